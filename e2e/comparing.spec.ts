import { PNG } from "pngjs";
import { expect, pixelsWhere, test } from "./support/app.ts";
import { button, choose, colourBy, compareWith, difference, loop, notices, raise } from "./support/files.ts";

const SECOND_PAIR = "NEW 15 -1 1 0 1\nNEW 16 1 1 0 -1\n";

test("what was added, removed, reconnected and moved is listed, and drawn over the arena", async ({ app, page }) => {
  await app.open(`${loop()}${SECOND_PAIR}LINE 17 15 16 1\nLINE 27 15 6 1\n`);
  await colourBy(app, "Length");
  await choose(app, () => app.menu("File", "Compare with a file"), app.file("empty.flux", ""));
  await expect(notices(app)).toContainText("There is no FLUX arena");
  await compareWith(app, "before.flux", `${loop(0.5)}${SECOND_PAIR}LINE 17 5 16 1\nLINE 37 15 6 1\n`);
  const list = page.locator(".comparison");
  for (const entry of ["added (1)27", "removed (1)37", "reconnected (1)17", "farthest first (2)177"])
    await expect(list).toContainText(entry);
  await expect(page.getByLabel("Colour by")).toHaveValue("displacement");

  await page.getByLabel("Colour by").selectOption({ label: "One colour" });
  const overlaid = await app.scenePixels();
  await compareWith(app, "nothing.flux", SECOND_PAIR);
  await page.getByLabel("Colour by").selectOption({ label: "One colour" });
  expect(difference(await app.scenePixels(), overlaid)).toBeGreaterThan(0.001);
});

test("side by side, dragging either pane turns both", async ({ app, page }) => {
  await app.open(loop());
  await compareWith(app, "twin.flux", loop());
  await expect(page.getByText("Nothing differs yet.")).toBeVisible();
  await page.getByLabel("Layout").selectOption("side-by-side");
  await expect(page.locator('canvas[data-drawn="1"]')).toHaveCount(2);
  const inked = async (pane) => {
    const { width, height, data } = await app.scenePixels(pane);
    return { width, height, data: data.map((_, i) => Number(i % 4 === 2 && data[i] > data[2] + 25)) };
  };
  for (const pane of [0, 1]) {
    const before = await inked(0);
    const { x, y } = await page.locator("canvas[data-drawn]").nth(pane).boundingBox();
    await app.drag([x + 120, y + 90], [x + 170, y + 110]);
    const moved = difference(await inked(0), before);
    expect(moved).toBeGreaterThan(0.005);
    expect(difference(await inked(0), await inked(1))).toBeLessThan(moved / 4);
  }

  await app.menu("File", "Figure");
  const figure = PNG.sync.read((await app.download(() => button(app, "Save PNG").click())).bytes);
  const names = pixelsWhere(figure, (...rgb) => Math.min(...rgb) > 215).filter(([, y]) => y < 56);
  expect(new Set(names.map(([x]) => Math.floor((2 * x) / figure.width)))).toEqual(new Set([0, 1]));
});

test("a snapshot shows later edits and settings, and stopping brings back the colours from before", async ({
  app,
  page,
}) => {
  await app.open(loop());
  await colourBy(app, "Height");
  await app.menu("File", "Compare with the arena as it is now");
  await raise(app, 3);
  await expect(page.locator(".comparison")).toContainText("largest 2,");
  await page.getByRole("tab", { name: "View" }).click();
  await expect(page.getByLabel("Colour range to")).toHaveValue("2");
  await compareWith(app, "later.flux", `GLOBAL RSTEP 30\n${loop()}`);
  await expect(page.locator(".comparison")).toContainText("Setting RSTEP30 → 0");
  await button(app, "Stop comparing").click();
  await expect(page.getByLabel("Colour by")).toHaveValue("height");
});
