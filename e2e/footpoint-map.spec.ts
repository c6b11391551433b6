import { mean } from "d3-array";
import { isBlue, isRed } from "./support/app.ts";
import { expect, isSelectionGold, test } from "./support/editor.ts";
import { SUN, TWO_LOOPS } from "./support/loops.ts";
import { swipe } from "./support/touch.ts";

const KEY_HEIGHT = 22;

/** The middles of the map's spots of one colour, from left to right. */
async function spots(editor, colour) {
  const groups = [];
  const { y: top, height } = await editor.page.locator("canvas.map").boundingBox();
  for (const pixel of await editor.pixels("canvas.map", colour)) {
    if (pixel[1] > top + height - KEY_HEIGHT) continue;
    const group = groups.find(([first]) => Math.hypot(first[0] - pixel[0], first[1] - pixel[1]) < 18);
    if (group) group.push(pixel);
    else groups.push([pixel]);
  }
  return groups.map((group) => [0, 1].map((k) => mean(group, (pixel) => pixel[k]))).sort((a, b) => a[0] - b[0]);
}

const solid = (colour) => (r, g, b, a) => a > 250 && colour(r, g, b);
const closeTo = (pixel) => pixel.map((value) => expect.closeTo(value, -0.6));

async function openMap(app, editor, text, mode) {
  await app.open(text);
  await editor.button("Footpoint map").click();
  if (mode) await editor.field("Show on the map").selectOption({ label: mode });
  await app.drawn();
  return { sources: await spots(editor, solid(isRed)), sinks: await spots(editor, solid(isBlue)) };
}

test("on a plane, the map is x against y and shares the selection", async ({ app, editor, page }) => {
  const { sources, sinks } = await openMap(app, editor, TWO_LOOPS);
  const unit = (sinks[1][0] - sources[0][0]) / 4;
  expect(sources[1]).toEqual(closeTo([sources[0][0] + unit, sources[0][1] - unit]));
  await page.mouse.click(...sinks[0]);
  await expect(editor.field("Label")).toHaveValue("14");
  await app.drag([sources[0][0] - 12, sources[0][1] + 6], [sources[1][0] + 12, sources[1][1] - 6]);
  await expect(editor.panel).toContainText("2 concentrations");
  await editor.select(101);
  await expect.poll(() => spots(editor, isSelectionGold)).toEqual([closeTo(sources[0]), closeTo(sinks[1])]);
  await editor.keys("Shift+Digit2");
  await page.mouse.click(...sources[1]);
  await expect(editor.field("Label")).toHaveValue("102");
});

test("on a sphere, it is longitude against sine latitude, and takes the arrow keys", async ({ app, editor, page }) => {
  const { sources, sinks } = await openMap(app, editor, SUN, "Footpoints by polarity");
  const offset = (Math.atan2(0.6, 0.8) * 180) / Math.PI;
  const perDegree = (sinks[0][0] - sources[1][0]) / (2 * offset);
  expect(sources[0][0]).toBeCloseTo(sinks[0][0] - (180 + offset) * perDegree, -1);
  expect(sources[0][1]).toBeLessThan(sinks[0][1] - 40);
  await page.mouse.click(...sources[0]);
  await expect(editor.field("Label")).toHaveValue("13");
  await editor.keys("ArrowRight", "ArrowRight");
  await expect(editor.field("Label")).toHaveValue("12");
  await editor.select(1021);
  await expect.poll(() => spots(editor, isSelectionGold)).toEqual([closeTo(sources[0])]);

  await editor.field("Show on the map").selectOption({ label: "Footpoints, open and closed" });
  await expect.poll(() => spots(editor, solid(isRed))).toEqual([closeTo(sources[0])]);
  await editor.field("Show on the map").selectOption({ label: "Open ends by polarity" });
  await editor.keys("Escape");
  await page.mouse.click(...(await spots(editor, solid(isRed)))[0]);
  await expect(editor.field("Label")).toHaveValue("102");
});

test("the map follows right-drag, pinch, Ctrl+wheel, double-click, a move and its undo", async ({
  app,
  editor,
  page,
}) => {
  const { sources } = await openMap(app, editor, TWO_LOOPS);
  const showsSourcesAt = (pixels) => expect.poll(() => spots(editor, solid(isRed))).toEqual(pixels.map(closeTo));
  const [left, right] = sources;
  await app.drag(left, [left[0] + 60, left[1]], { button: "right" });
  await showsSourcesAt(sources.map(([x, y]) => [x + 60, y]));
  await page.mouse.dblclick(right[0] + 20, left[1]);
  await showsSourcesAt(sources);
  const halfway = left.map((value, k) => (value + right[k]) / 2);
  await swipe(page, [left, left], [right, halfway]);
  await showsSourcesAt([left, halfway]);
  await editor.selected(0);

  await page.mouse.dblclick(right[0] + 20, left[1]);
  await page.evaluate(() =>
    addEventListener("wheel", (event) => Object.assign(window, { keptFromPage: event.defaultPrevented })),
  );
  await page.mouse.move(...left);
  await editor.holding("Control", () => page.mouse.wheel(0, 400 * Math.LN2));
  await showsSourcesAt([left, halfway]);
  expect(await page.evaluate(() => window.keptFromPage)).toBe(true);

  const reds = () => editor.pixels("canvas.map", isRed);
  await editor.select(13);
  const before = await reds();
  await editor.transform("gx0.5");
  await expect.poll(reds).not.toEqual(before);
  await editor.keys("Control+z");
  await expect.poll(reds).toEqual(before);
});
