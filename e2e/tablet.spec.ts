import { isBlue, isRed, pixelsWhere } from "./support/app.ts";
import { expect, near, test } from "./support/editor.ts";
import { ARCH, TWO_LOOPS } from "./support/loops.ts";
import { swipe } from "./support/touch.ts";

test.use({ viewport: { width: 1024, height: 768 }, hasTouch: true, isMobile: true });
test.beforeEach(({ editor }) => editor.open(TWO_LOOPS));

test("a tap selects, a drag moves or orbits, and a box is drawn", async ({ app, editor, page }) => {
  const stroke = (from, to) => swipe(page, [editor.at(from), editor.at(to)]);
  await page.touchscreen.tap(...editor.at([0.05, 0, 2.05]));
  await expect(editor.field("Label")).toHaveValue("1013");
  await stroke(ARCH[3], [0.3, 0, 1.3]);
  expect((await editor.saved()).vertex[1013]).toEqual(near([0.3, 0, 1.3]));
  await editor.button("Undo").tap();
  await editor.button("Box select").tap();
  await stroke([-1.8, 0, 2.3], [1.8, 0, 0.9]);
  await editor.selected(5);
  for (const [mode, count] of [
    ["remove", 4],
    ["add", 5],
  ]) {
    await page.getByLabel("What a touch does").selectOption(mode);
    await page.touchscreen.tap(...editor.at([0, 0, 2]));
    await editor.selected(count);
  }
  await page.getByLabel("What a touch does").selectOption("replace");
  await editor.button("Select and move").tap();
  const before = await app.scenePixels();
  await stroke([-1.8, 0, 2], [-1, 0, 2.3]);
  expect((await app.scenePixels()).data.equals(before.data)).toBe(false);
  expect(await app.exportText()).toBe(TWO_LOOPS);
});

test("a pinch zooms, also from a vertex and with the box tool, and nothing is cramped either way up", async ({
  app,
  editor,
  page,
}) => {
  const span = async () => {
    const picture = await app.scenePixels();
    const across = (colour) => pixelsWhere(picture, colour).map(([x]) => x);
    return Math.max(...across(isBlue)) - Math.min(...across(isRed));
  };
  const fingers = [-1, 1].map((side) => [editor.at([1.5 * side, 0, 1]), editor.at([1.1 * side, 0, 1])]);
  for (const tool of ["Select and move", "Box select"]) {
    await editor.button(tool).tap();
    await expect(editor.button(tool)).toHaveAttribute("aria-pressed", "true");
    const before = await span();
    await swipe(page, ...fingers);
    expect((await span()) / before).toBeCloseTo(1.1 / 1.5, 1);
  }
  await editor.selected(0);
  expect(await app.exportText()).toBe(TWO_LOOPS);

  await editor.select(101);
  await editor.button("Soft").tap();
  await editor.button("Snap").tap();
  const bar = await page.locator(".tool-options").boundingBox();
  expect(bar.height, "the options stay on one line").toBeLessThan(
    1.5 * (await editor.button("Soft").boundingBox()).height,
  );
  await editor.button("More options").tap();
  await expect(editor.field("Falloff length")).toBeVisible();
  await editor.button("More options").tap();
  await editor.button("Footpoint map").tap();
  for (const viewport of [
    { width: 1024, height: 768 },
    { width: 820, height: 1180 },
  ]) {
    await page.setViewportSize(viewport);
    await app.drawn();
    const view = await app.view.boundingBox();
    expect(Math.min(view.width - 560, view.height - 400)).toBeGreaterThanOrEqual(0);
    const overflowing = await page
      .locator(".toolbar, .file-name bdi, .status-bar, [role=status], .side-panel .scroller, .tool-options")
      .evaluateAll((all) =>
        all.filter((one) => one.scrollWidth > one.clientWidth + 1).map((one) => one.outerHTML.slice(0, 60)),
      );
    expect(overflowing).toEqual([]);
  }
});
