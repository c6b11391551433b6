import { expect, isBlue, isRed, pixelsWhere, test } from "./support/app.ts";

test("a dropped file is counted, drawn and exported unchanged", async ({ app }) => {
  const text = "# one loop\nNEW 5 -1 0 0 1\nNEW 6 1 0 0 -1\nLINE 7 5 6 1\nVERTEX 7 8 1 0 0 1\n";
  await app.open(text);
  await expect(app.status).toContainText("1 fluxon · 1 vertex · 2 concentrations");
  const picture = await app.scenePixels();
  const across = (colour) => pixelsWhere(picture, colour).map(([x]) => x);
  expect(across(isRed).length).toBeGreaterThan(100);
  expect(across(isBlue).length).toBeGreaterThan(100);
  expect(Math.max(...across(isRed))).toBeLessThan(Math.min(...across(isBlue)));
  expect(await app.exportText()).toBe(text);
});
