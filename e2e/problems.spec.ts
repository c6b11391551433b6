import { expect, middleOf, near, parsed, test } from "./support/editor.ts";
import { TWO_LOOPS } from "./support/loops.ts";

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

test("an export tells which rows it rewrote, and names a force that FLUX may not know", async ({
  app,
  editor,
  page,
}) => {
  const sound = `${TWO_LOOPS}GLOBAL FORCES f_presure\n`;
  const panel = await openProblems({ app, page }, `${sound}<b>not a row</b>\n`);
  await expect(panel).toContainText("<b>not a row</b>");
  const exported = await app.exportText();
  expect(exported).toMatch(/^#.*<b>not a row<\/b>$/m);
  expect(parsed(exported).json).toEqual(parsed(sound).json);
  await expect(editor.messages).toContainText(/Exported.*line 17/s);
  await expect(editor.messages).toContainText(/"f_presure".*FLUX stops/);
});

test("a typo is told of, retyped with its error live, undone and saved", async ({ app, editor, page }) => {
  await app.open(TWO_LOOPS.replace("1022 2 0 1 0.75", "1022 2 0 1 0.7S"));
  await expect(editor.messages).toContainText(/has 1 error\. Part of it could not be read.*Line 14/s);
  await editor.button("Show problems").click();
  await editor.button("Retype line 14").click();
  const row = editor.field("Line 14");
  await page.keyboard.type("0,7,5");
  await editor.keys("Enter");
  await expect(row).toHaveAccessibleDescription(/The z must be a number, not "0,7,5"/);
  await editor.keys("Backspace", "Backspace", "Backspace", "Backspace");
  await page.keyboard.type(".75");
  await expect(row).toHaveAccessibleDescription("This row can be read.");
  await editor.keys("Enter");
  const panel = page.getByRole("region", { name: "Problems" });
  await expect(panel).toContainText("Nothing is wrong");
  await editor.keys("Control+z");
  await expect(panel).toContainText("0.7S");
  await editor.keys("Control+Shift+z");
  await expect(panel).toContainText("Nothing is wrong");
  expect(await app.exportText()).toBe(TWO_LOOPS);

  await editor.button("Source rows").click();
  await editor.select(1012);
  await page.getByRole("button", { name: /^Retype line/ }).click();
  await page.keyboard.type("0 # checked");
  await editor.keys("Enter");
  expect(await app.exportText()).toMatch(/^VERTEX 101 1012 .*0 # checked$/m);
});

test("a slipped label is fixed with the concentration that fits, or typed in From", async ({ app, editor, page }) => {
  const [row, label, from] = /LINE (\d+) (\d+)/.exec(TWO_LOOPS);
  const panel = await openProblems({ app, page }, TWO_LOOPS.replace(row, `LINE ${label} 999`));
  await panel.getByRole("button", { name: `Fix: Use the unused concentration ${from} in place of 999` }).click();
  expect(await app.exportText()).toBe(TWO_LOOPS);
  await editor.keys("Control+z");
  await editor.select(label);
  await app.type("From", 998);
  await expect(editor.field("From")).toHaveAccessibleDescription("There is no concentration 998.");
  await app.type("From", from);
  expect(await app.exportText()).toBe(TWO_LOOPS);
});

test("a million bad rows make one short list, and editing goes on", async ({ app, editor, page }) => {
  const panel = await openProblems({ app, page }, TWO_LOOPS + "VERTEX 1\n".repeat(1_000_000));
  await expect(panel.locator("summary")).toContainText("1,000,000");
  expect(await panel.getByRole("listitem").count()).toBeLessThanOrEqual(200);
  await editor.select(1013);
  await editor.transform("gz1");
  await expect(editor.field("Position z")).toHaveValue("3");
});
