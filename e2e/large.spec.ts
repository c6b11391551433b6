import { writeNormal } from "../src/format/normal.ts";
import { generate } from "../src/generate/generators.ts";
import { expect, pixelsWhere, test } from "./support/app.ts";
import { reload, restore, stored } from "./support/files.ts";

const corona = () =>
  Buffer.concat(writeNormal(generate("corona", { fluxons: 2000, vertices: 50, neighbors: 6 }))).toString("latin1");

/** After an orbit every fluxon is drawn again, merged or not, and then drawing stops. */
async function expectFullDetail(app, page) {
  await app.drag([300, 620], [340, 600]);
  const inkOf = (picture) => new Set(pixelsWhere(picture, (r, _g, b) => r + b > 170).map(String));
  const merged = inkOf(await app.scenePixels());

  // An edit, though undone, makes the scene draw each fluxel by itself.
  await page.getByRole("treeitem").first().click();
  await app.menu("Fluxon", "Smooth");
  await app.menu("Edit", "Undo");
  const exact = inkOf(await app.scenePixels());
  expect([...exact].filter((pixel) => merged.has(pixel)).length / exact.size).toBeGreaterThan(0.93);
  expect(merged.size / exact.size).toBeCloseTo(1, 1);

  const draws = await page.evaluate(async () => {
    let count = 0;
    const { drawArrays } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.drawArrays = () => count++;
    for (let frame = 0; frame < 30; frame++) await new Promise(requestAnimationFrame);
    WebGL2RenderingContext.prototype.drawArrays = drawArrays;
    return count;
  });
  expect(draws).toBe(0);
  await app.menu("Select", "Select none");
}

test("100,000 vertices are drawn in full after an orbit, take an edit, and export with that row alone changed", async ({
  app,
  page,
}) => {
  const text = corona();
  const rows = text.split("\n");
  const row = rows.filter((line) => line.includes("VERTEX"))[50 * 1234 + 25];
  await app.open(text);
  await expect(app.status).toContainText("2,000 fluxons · 100,000 vertices");
  await expectFullDetail(app, page);

  await app.find(row.trim().split(/\s+/)[2]);
  await app.drawn();
  const { x, y, width, height } = await app.view.boundingBox();
  await app.drag([x + width / 2, y + height / 2], [x + width / 2 + 30, y + height / 2 - 20]);
  await expect(page.getByText("Changes kept in this browser")).toBeVisible();

  const saved = (await app.exportText()).split("\n");
  expect(saved).toHaveLength(rows.length);
  expect(rows.filter((line, i) => line !== saved[i])).toEqual([row]);
});

test("a move of all 100,000 vertices is made in a worker, saved by a Ctrl+S that comes meanwhile, and recovered", async ({
  app,
  page,
}) => {
  const text = corona();
  const heightsOf = (saved) => saved.match(/^\s*VERTEX\s.*/gm).map((row) => Number(row.trim().split(/\s+/)[6]));
  await app.open(text);
  await app.menu("Edit", "Keep vertices on the legal side");
  await app.menu("Edit", "Crossings: ignore");
  await app.view.focus();
  await page.keyboard.press("Control+a");
  await page.keyboard.type("gz0.25");
  const { bytes } = await app.download(() => page.keyboard.press("Control+s"));
  const [before, after] = [text, String(bytes)].map(heightsOf);
  expect(after).toHaveLength(100_000);
  expect(after.filter((z, i) => Math.abs(z - before[i] - 0.25) > 1e-12)).toHaveLength(0);

  await app.menu("Edit", "Undo");
  await stored(app);
  await reload(app);
  await restore(app, "test.flux");
  await app.menu("Edit", "Redo");
  expect((await app.exportText()) === String(bytes)).toBe(true);
});
