import { expect, test } from "./support/editor.ts";
import { TWO_LOOPS } from "./support/loops.ts";

test("the history names each step, and a click jumps to it", async ({ app, editor }) => {
  await app.open(TWO_LOOPS);
  await editor.tab("History");
  await editor.select(1013);
  await editor.transform("gz1");
  const afterMove = await app.exportText();
  await editor.select(102);
  await editor.keys("u", "Delete");
  const steps = editor.panel.getByRole("listitem");
  await expect(steps).toHaveText(["As opened", /Move vertex 1013.*saved/, "Subdivide fluxon 102", "Delete fluxon 102"]);
  await steps.first().click();
  expect(await app.exportText()).toBe(TWO_LOOPS);
  await steps.last().click();
  await expect(app.status).toContainText("1 fluxon ·");
  await steps.nth(1).click();
  expect(await app.exportText()).toBe(afterMove);
  await editor.select(101);
  await editor.keys("w");
  await expect(steps).toHaveCount(3);
});

test("the source view shows the selection's rows as the export will have them", async ({ app, editor, page }) => {
  await app.open(TWO_LOOPS);
  await editor.button("Source rows").click();
  await editor.select(1022);
  const rows = page.locator(".source div");
  await expect(rows).toHaveText(["VERTEX 102 1022 2 0 1 0.75"]);
  await app.type("Position z", 0.875);
  await expect(page.locator(".source .changed")).toContainText("0.875");
  await editor.select(102);
  await editor.keys("u");
  await expect(rows).toHaveCount(8);
  expect(await app.exportText()).toContain((await rows.allTextContents()).join("\n"));
});
