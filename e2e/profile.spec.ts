import { extent } from "d3-array";
import { expect, middleOf, test } from "./support/editor.ts";
import { TWO_LOOPS } from "./support/loops.ts";

const isWhite = (r, g, b, a) => Math.min(r, g, b, a) > 240;

test("the chart along a fluxon and the view point at the same vertex, both ways", async ({ app, editor, page }) => {
  await app.open(TWO_LOOPS);
  await editor.select(101);
  await app.menu("View", "Chart along the selected fluxons");
  await editor.field("Measure").selectOption("height");
  const chart = page.getByRole("img", { name: "Height along 1 fluxon" });
  const { x, y, width } = await chart.boundingBox();
  const readout = page.locator(".chart-readout");
  await page.mouse.move(x + width / 2 + 15, y + 30);
  await expect(readout).toHaveText(/^Fluxon 101 · Height 2 · Arc length 2\.943/);
  const ring = middleOf(await page.locator(".cursor-ring").boundingBox());
  const marked = () => editor.pixels("canvas.overlay", isWhite);
  await expect.poll(marked).not.toEqual([]);

  // The hovered vertex has a white ring in the view. Pointing at that brings the chart's cursor back.
  const [left, right] = extent(await marked(), ([across]) => across);
  const [top, bottom] = extent(await marked(), ([, down]) => down);
  await page.mouse.move(x + width / 2, y - 10);
  await expect(readout).toBeHidden();
  await page.mouse.move((left + right) / 2, (top + bottom) / 2);
  await expect(readout).toHaveText(/^Fluxon 101 · Height 2\s/);
  expect(middleOf(await page.locator(".cursor-ring").boundingBox())).toEqual(ring);

  await page.mouse.click(...ring);
  await app.type("Position z", 3);
  await page.mouse.move(ring[0], ring[1] + 1);
  await expect(readout).toHaveText(/^Fluxon 101 · Height 3\s/);
});
