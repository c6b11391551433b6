import { expect, isCrossingPink, test } from "./support/editor.ts";
import { ARCH, loopRows, ONE_LOOP, UNDERPASS } from "./support/loops.ts";

const CROSSING = [0.2, 0, 1];
const pullDown = (editor) => editor.pull(...[ARCH[3], [0, 0, 1.5], [0, 0, 0.3]].map(editor.at));

test("warn: a crossing is marked and named during the drag, and can be undone", async ({ app, editor, page }) => {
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
});

test("block: a drag stops short, and a typed value is refused whole", async ({ app, editor, page }) => {
  await editor.open(UNDERPASS);
  await editor.field("Crossing guard").selectOption("block");
  await pullDown(editor);
  await page.mouse.up();
  await expect(editor.messages).toContainText("Blocked: fluxon 101 would pass through fluxon 102");
  const height = (await editor.saved()).vertex[1013][2];
  expect(height > 0.875 && height < 1.6).toBe(true);
  await editor.keys("Control+z");
  await editor.transform("gz-1.5");
  await app.type("Position z", 0.5);
  await expect(editor.field("Position z")).toHaveValue("2");
  expect(await app.exportText()).toBe(UNDERPASS);
});

test("off: nothing is said, and picking follows the moved vertex", async ({ editor, page }) => {
  await editor.open(UNDERPASS);
  await editor.field("Crossing guard").selectOption("off");
  await pullDown(editor);
  await editor.marks(CROSSING, isCrossingPink, false);
  await page.mouse.up();
  await expect(editor.messages).toBeEmpty();
  await editor.keys("Escape");
  await editor.click([0, 0, 0.3]);
  await expect(editor.field("Label")).toHaveValue("1013");
});

test("a large drag is checked when the pointer rests, and on release", async ({ app, editor, page }) => {
  const span = Array.from({ length: 2500 }, (_, i) => [0.2, i / 1250 - 1, 1]);
  const text = ONE_LOOP + loopRows(9000, 13, [[0.2, -1, 0], ...span, [0.2, 1, 0]]);
  await page.clock.install();
  await editor.open(text);
  await editor.field("Crossing guard").selectOption("block");
  await editor.select(9000);
  const [x, y] = await editor.handle("z");
  const stopTime = async () => page.clock.pauseAt((await page.evaluate(() => Date.now())) + 60_000);
  await stopTime();
  await editor.pull([x, y], [x, y - 220]);
  expect(await editor.readout.textContent()).toMatch(/^Move[^B]*$/);
  await page.clock.runFor(400);
  await expect(editor.readout).toContainText("Blocked");
  await page.mouse.move(x, y - 230);
  expect(await editor.readout.textContent()).not.toContain("Blocked");
  await page.mouse.up();
  await page.clock.resume();
  await expect(editor.messages).toContainText("Blocked: fluxon 9000 would pass through fluxon 101");
  expect(await app.exportText()).toBe(text);
});
