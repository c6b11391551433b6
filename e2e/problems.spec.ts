import { expect, middleOf, near, parsed, test } from "./support/editor.ts";
import { ONE_LOOP, TWO_LOOPS } from "./support/loops.ts";

async function openProblems({ app, page }, text) {
  await app.open(text);
  const panel = page.getByRole("region", { name: "Problems" });
  if (await panel.isHidden()) await page.getByRole("button", { name: /^Problems:/ }).click();
  return panel;
}

test("a click on a problem selects and frames it, and its fix can be undone", async ({ app, editor, page }) => {
  const sunken = TWO_LOOPS.replace("1023 3 0.5 1 0.5", "1023 3 0.5 1 -0.5");
  const panel = await openProblems({ app, page }, sunken);
  await expect(panel).toContainText("Effect: FLUX");
  await editor.keys("Shift+R");
  await panel.getByRole("button", { name: /Line 15.*VERTEX 102 1023/ }).click();
  await expect(editor.field("Label")).toHaveValue("1023");
  expect(await editor.handlesCentre()).toEqual(near(middleOf(await app.view.boundingBox()), -0.5));
  await panel.getByRole("button", { name: /^Fix/ }).click();
  await expect(panel).toContainText("Nothing is wrong");
  expect((await editor.saved()).vertex[1023][2]).toBeGreaterThan(0);
  await editor.keys("Control+z");
  await expect(panel).toContainText("Line 15");
  expect(await app.exportText()).toBe(sunken);
});

test("an export tells which rows it rewrote", async ({ app, editor, page }) => {
  const panel = await openProblems({ app, page }, `${TWO_LOOPS}<b>not a row</b>\n`);
  await expect(panel).toContainText("<b>not a row</b>");
  const exported = await app.exportText();
  expect(exported).toMatch(/^#.*<b>not a row<\/b>$/m);
  expect(parsed(exported).json).toEqual(parsed(TWO_LOOPS).json);
  await expect(editor.messages).toContainText(/Exported.*line 16/s);
});

test("a million bad rows make one short list, and editing goes on", async ({ app, editor, page }) => {
  const panel = await openProblems({ app, page }, TWO_LOOPS + "VERTEX 1\n".repeat(1_000_000));
  await expect(panel.locator("summary")).toContainText("1,000,000");
  expect(await panel.getByRole("listitem").count()).toBeLessThanOrEqual(200);
  await editor.select(1013);
  await editor.transform("gz1");
  await expect(editor.field("Position z")).toHaveValue("3");
});

test("export names a force that FLUX may not know", async ({ app, editor }) => {
  await app.open(`GLOBAL FORCES f_presure\n${ONE_LOOP}`);
  await app.exportText();
  await expect(editor.messages).toContainText(/"f_presure".*FLUX stops/);
});
