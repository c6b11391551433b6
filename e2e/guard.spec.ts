import { expect, isCrossingPink, test } from "./support/editor.ts";
import { ARCH, UNDERPASS } from "./support/loops.ts";

const CROSSING = [0.2, 0, 1];
const pullDown = (editor) => editor.pull(...[ARCH[3], [0, 0, 1.5], [0, 0, 0.3]].map(editor.at));

test("a crossing is marked and named during the drag, and can be undone or blocked", async ({ app, editor, page }) => {
  await editor.open(UNDERPASS);
  await pullDown(editor);
  await expect(editor.readout).toContainText("Fluxon 101 pulled through fluxon 102");
  await editor.marks(CROSSING, isCrossingPink);
  await page.mouse.move(...editor.at([0, 0, 1.5]));
  await editor.marks(CROSSING, isCrossingPink, false);
  await page.mouse.move(...editor.at([0, 0, 0.3]));
  await page.mouse.up();
  await expect(editor.field("Position z")).toHaveValue(/^0\.[23]/);
  await editor.button("Undo that").click();
  await editor.marks(CROSSING, isCrossingPink, false);
  expect(await app.exportText()).toBe(UNDERPASS);

  await editor.field("Crossing guard").selectOption("block");
  await app.type("Position z", 0.5);
  await expect(editor.messages).toContainText("Blocked: fluxon 101 would pass through fluxon 102");
  await expect(editor.field("Position z")).toHaveValue("2");
  await app.menu("Edit", "Keep vertices");
  await editor.field("Crossing guard").selectOption("off");
  await editor.transform("gz-3");
  await expect(editor.field("Position z")).toHaveValue("-1");
  await expect(editor.messages).toBeEmpty();
});
