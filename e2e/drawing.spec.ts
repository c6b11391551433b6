import { expect, middleOf, near, test } from "./support/editor.ts";
import { ARCH, ONE_LOOP, path } from "./support/loops.ts";

test("a two-fluxon arena is built from nothing and exported", async ({ app, editor, page }) => {
  await page.getByRole("button", { name: /New arena/ }).click();
  await app.shows("untitled.flux");
  const [x, y] = middleOf(await app.view.boundingBox());
  await page.mouse.click(x - 150, y + 20);
  await page.mouse.click(x - 80, y - 120);
  await page.mouse.click(x + 80, y - 120);
  await page.mouse.dblclick(x + 150, y + 20);
  await expect(app.status).toContainText("1 fluxon · 2 vertices · 2 concentrations");

  await editor.keys("c");
  await page.mouse.click(x - 100, y + 120);
  await editor.holding("Shift", () => page.mouse.click(x + 100, y + 120));
  await editor.keys("d");
  await page.mouse.click(x - 100, y + 120);
  await page.mouse.click(x, y + 30);
  // A double-click on the last concentration must not begin a third fluxon.
  await page.mouse.dblclick(x + 100, y + 120);
  await expect(editor.button("Finish")).toBeDisabled();
  await page.mouse.click(x, y + 170);
  await expect(editor.button("Finish")).toBeDisabled();

  const { json, concentration } = await editor.saved();
  expect(json.fluxons.map(({ points }) => points.map((point) => Math.sign(point[2])))).toEqual([
    [0, 1, 1, 0],
    [0, 1, 0],
  ]);
  expect(json.fluxons.map(({ from, to }) => [concentration[from].flux, concentration[to].flux])).toEqual([
    [1, -1],
    [1, -1],
  ]);
  await expect(editor.button("No problems")).toBeVisible();
});

test("seen from the side, the boundary's line takes the feet; Backspace takes back a point", async ({ editor }) => {
  await editor.open(ONE_LOOP);
  const points = path("-1 0 0, 0 0 1, 1 0 0");
  await editor.keys("d");
  await editor.click(...points, [1, 0, 0.8]);
  await editor.keys("Backspace", "Enter", "Backspace");
  expect((await editor.saved()).json.fluxons[1].points).toEqual(points.map((point) => near(point)));
});

test("an open fluxon and a plasmoid are drawn, and Esc drops a half-drawn one", async ({ editor }) => {
  await editor.open(ONE_LOOP);
  await editor.keys("d");
  await editor.field("Kind of fluxon").selectOption("open");
  await editor.click(ARCH[0], [-2, 0, 1]);
  await editor.keys("Escape");
  await expect(editor.button("Finish")).toBeDisabled();
  await editor.click(ARCH[6], [2, 0, 1.5]);
  await editor.button("Finish").click();
  await editor.field("Kind of fluxon").selectOption("plasmoid");
  const ring = path("-0.5 0 0.5, 0.5 0 0.5, 0 0 1.2");
  await editor.click(...ring, ring[0]);
  const [, open, plasmoid] = (await editor.saved()).json.fluxons;
  expect([open.from, open.to, plasmoid.from, plasmoid.to]).toEqual([-1, 12, -3, -4]);
  expect(open.points[1]).toEqual(near([2, 0, 1.5]));
  expect(plasmoid.points.slice(1, -1)).toEqual(ring.map((point) => near(point)));
});

test("a concentration gets the flux asked for", async ({ app, editor }) => {
  await editor.open(ONE_LOOP, "top");
  await editor.keys("c");
  await app.type("Flux of the new concentration", -2.5);
  await editor.click([1, 1, 0]);
  expect((await editor.saved()).json.concentrations[2]).toMatchObject({ flux: -2.5, position: near([1, 1, 0]) });
});

test("Undo while drawing takes back a point, and leaves the arena alone", async ({ app, editor }) => {
  await editor.open(ONE_LOOP);
  await editor.select(1013);
  await editor.transform("gz0.1");
  await editor.keys("d");
  await editor.click(ARCH[0], [-1, 0, 0.5], [0, 0, 1]);
  await editor.keys("Control+z");
  await editor.click(ARCH.at(-1));
  await expect(app.status).toContainText("2 fluxons · 6 vertices");
  expect((await editor.saved()).vertex[1013]).toEqual([0, 0, 2.1]);
});
