import { expect, middleOf, near, test } from "./support/editor.ts";
import { ONE_LOOP, path } from "./support/loops.ts";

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

test("the options bar and the keys set a plasmoid's depths, and a concentration's flux", async ({
  app,
  editor,
  page,
}) => {
  await editor.open(ONE_LOOP);
  await editor.keys("d");
  await editor.field("Kind of fluxon").selectOption("plasmoid");
  const ring = path("-0.5 0 0.5, 0.5 0 0.5, 0.5 0 1.2, -0.5 0 1.2");
  await app.type("Depth behind the last point", 0.5);
  await editor.click(ring[0]);
  await editor.keys("ArrowUp", "ArrowUp");
  await expect(editor.readout).toContainText("0.2 behind the last point");
  await editor.click(ring[1], [1, 0, 1]);
  await editor.keys("Backspace");
  await editor.holding("Shift", () => page.mouse.wheel(0, 100));
  await expect(editor.field("Depth behind the last point")).toHaveValue("-0.1");
  await editor.click(ring[2]);
  await editor.field("Place points by").selectOption("height");
  await app.type("Height of the next point", 1.4);
  await editor.click(ring[3]);
  await editor.button("Finish").click();
  await editor.keys("c");
  await app.type("Flux of the new concentration", -2.5);
  await editor.click([1, 0, 0]);
  const { fluxons, concentrations } = (await editor.saved()).json;
  const drawn = path("-0.5 0.5 0.5, 0.5 0.7 0.5, 0.5 0.6 1.2, -0.5 0.6 1.4");
  expect(fluxons[1].points.slice(1, -1)).toEqual(drawn.map((point) => near(point)));
  expect(concentrations[2].flux).toBe(-2.5);
});
