import { expect, near, test } from "./support/editor.ts";
import { ARCH, FLOOR, loopRows, ONE_LOOP, path, TWO_LOOPS } from "./support/loops.ts";

const shifted = ([x, y], dx, dy) => [x + dx, y + dy];

/** Drags from a pixel a quarter turn anticlockwise about another. */
async function quarterTurn(editor, from, [x, y]) {
  const [dx, dy] = [from[0] - x, from[1] - y];
  await editor.pull(from, [x + dx + dy, y + dy - dx], [x + dy, y - dx]);
  await editor.page.mouse.up();
}

test("the move handles keep to their axis or plane", async ({ app, editor }) => {
  await editor.open(ONE_LOOP);
  const unit = editor.at([1, 0, 0])[0] - editor.at([0, 0, 0])[0];
  await editor.select(1012);
  const arrow = await editor.handle("x");
  await app.drag(arrow, shifted(arrow, unit / 2, 40));
  expect((await editor.saved()).vertex[1012]).toEqual([expect.closeTo(-0.5, 1), 0, 1.5]);
  const square = await editor.handle("y", { plane: true });
  await app.drag(square, shifted(square, -unit / 2, unit / 2));
  expect((await editor.saved()).vertex[1012]).toEqual([expect.closeTo(-1, 1), 0, expect.closeTo(1, 1)]);
});

test("the rotate and scale handles turn and stretch about the centre", async ({ app, editor }) => {
  await editor.open(ONE_LOOP);
  await editor.select(1012, 1014);
  const centre = editor.at([0, 0, 1.5]);
  await editor.button("Rotate handles").click();
  await quarterTurn(editor, await editor.handle("y", { along: 0.125 }), centre);
  expect((await editor.saved()).vertex[1014]).toEqual(near([0, 0, 2.5]));
  await editor.keys("Control+z", "Shift+S");
  const handle = await editor.handle("x");
  await app.drag(handle, shifted(handle, handle[0] - centre[0], 0));
  expect((await editor.saved()).vertex[1014]).toEqual(near([2, 0, 1.5]));
});

test("G, R and S take locks and typed values", async ({ editor }) => {
  await editor.open(ONE_LOOP);
  await editor.select(1012, 1014);
  for (const [keys, expected] of [
    ["gz0.25", [1, 0, 1.75]],
    ["g1,-2,3", [2, -2, 4.5]],
    [
      ["g", "Shift+X", ..."1,29", "Backspace"],
      [1, 1, 3.5],
    ],
    ["rz90", [0, 1, 1.5]],
    ["sx1.5", [1.5, 0, 1.5]],
    ["s3,1,1", [3, 0, 1.5]],
  ]) {
    await editor.transform(keys);
    expect((await editor.saved()).vertex[1014], String(keys)).toEqual(near(expected, 12));
    await editor.keys("Control+z");
  }
});

test("G follows the pointer until a click; Esc or the other button cancels", async ({ app, editor, page }) => {
  await editor.open(ONE_LOOP);
  await editor.click(ARCH[3]);
  for (const cancel of [() => editor.keys("Escape"), () => page.mouse.down({ button: "right" })]) {
    await editor.pull(editor.at(ARCH[3]), editor.at([1, 0, 1]));
    await expect(editor.readout).toContainText("Move");
    await cancel();
    await page.mouse.up();
    await page.mouse.up({ button: "right" });
    expect(await app.exportText()).toBe(ONE_LOOP);
  }
  await page.mouse.move(...editor.at(ARCH[3]));
  await editor.keys("g", "z");
  await editor.click([1, 0, 1.5]);
  expect((await editor.saved()).vertex[1013]).toEqual([0, 0, expect.closeTo(1.5, 1)]);
});

test("the inspector follows a drag, and shows the stored value again after Esc", async ({ editor, page }) => {
  await editor.open(ONE_LOOP);
  await editor.pull(editor.at(ARCH[3]), editor.at([0, 0, 1.25]));
  await expect(editor.field("Position z")).toHaveValue(/^1\.2[45]/);
  await editor.keys("Escape");
  await page.mouse.up();
  await editor.field("Position x").fill("0.5");
  expect((await editor.saved()).vertex[1013]).toEqual([0.5, 0, 2]);
});

test("a lock to a plane seen edge-on, or an axis seen end-on, sends nothing far away", async ({ editor }) => {
  await editor.open(ONE_LOOP);
  await editor.click(ARCH[3]);
  await editor.keys("g", "y");
  await editor.click([0.5, 0, 1.5]);
  await editor.keys("g", "Shift+Z");
  await editor.click([1, 0, 1]);
  expect((await editor.saved()).vertex[1013]).toEqual(near([0.5, 0, 2]));
});

test("snapping goes by the step, and holding Ctrl turns it off", async ({ app, editor, page }) => {
  await editor.open(ONE_LOOP);
  await editor.button("Snap").click();
  await app.type("Snap step", 0.5);
  await editor.drag(ARCH[3], [0.4, 0, 1.4]);
  expect((await editor.saved()).vertex[1013]).toEqual([0.5, 0, 1.5]);
  await editor.pull(editor.at([0.5, 0, 1.5]), editor.at([0.4, 0, 1.4]));
  await editor.holding("Control", () => page.mouse.move(...editor.at([0.25, 0, 1.25])));
  await page.mouse.up();
  expect((await editor.saved()).vertex[1013]).toEqual(near([0.25, 0, 1.25]));
});

test("twisting footpoints winds their bundle, less with height", async ({ app, editor }) => {
  const leg = (x) => path(`${x} 0 0, ${x} 0 1, ${x} 0 2, ${x} 0 4, ${x} 3 4, ${x} 3 0`);
  await editor.open(FLOOR + loopRows(101, 11, leg(-0.5).with(5, [2, 3, 0])) + loopRows(102, 13, leg(0.5)), "top");
  await editor.select(11, 13);
  await editor.keys("o", "Shift+T");
  await app.type("Falloff length", 3);
  await quarterTurn(editor, await editor.handle(null, { along: 0.1 }), editor.at([0, 0, 0]));
  const turns = async () => (await editor.saved()).fluxon[102].points.slice(0, 4).map(([x, y]) => Math.atan2(y, x));
  const dragged = await turns();
  expect([dragged[0], dragged[3]]).toEqual(near([Math.PI / 2, 0]));
  expect(dragged[0] > dragged[1] && dragged[1] > dragged[2] && dragged[2] > 0).toBe(true);
  await editor.keys("Control+z");
  await editor.transform("t90");
  expect(await turns()).toEqual(near(dragged));
});

test("the inspector applies a typed transform, but not over a faulty field", async ({ app, editor }) => {
  await app.open(TWO_LOOPS);
  await editor.select(102);
  await app.type("Move by x", 1);
  await editor.field("Move by y").fill("two");
  await editor.button("Apply").click();
  await expect(editor.button("Undo")).toBeDisabled();
  await editor.field("Move by y").fill("2");
  await editor.button("Apply").click();
  const { fluxon } = await editor.saved();
  expect([fluxon[102].points[0], fluxon[102].points[2], fluxon[101].points]).toEqual([[0, 3, 0], [1, 3, 0.75], ARCH]);
});

test("the steps of a drag render no React tree", async ({ app, editor, page }) => {
  // React tells its developer tools of every commit, in a production build too.
  await page.addInitScript(() => {
    window.commits = 0;
    window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
      supportsFiber: true,
      inject: () => 1,
      onCommitFiberRoot: () => window.commits++,
    };
  });
  await page.reload();
  await expect(app.status).toBeVisible();
  await editor.open(TWO_LOOPS);
  const commits = () => page.evaluate(() => window.commits);
  await editor.pull(editor.at(ARCH[3]), editor.at([0.3, 0, 2]));
  // Timers left by the opening may still render, so one quiet stretch of the drag is the proof.
  await expect(async () => {
    const [picture, before] = [await app.scenePixels(), await commits()];
    await page.mouse.move(...editor.at([-0.5, 0, 1 + (before % 7) / 7]), { steps: 10 });
    expect((await app.scenePixels()).data.equals(picture.data)).toBe(false);
    expect(before).toBeGreaterThan(0);
    expect(await commits()).toBe(before);
  }).toPass({ timeout: 15_000 });
});

test("the usual falloff reaches the next vertices of a coarse fluxon", async ({ editor }) => {
  await editor.open(ONE_LOOP);
  await editor.select(1013);
  await editor.keys("o");
  await editor.transform("gz1");
  expect((await editor.saved()).vertex[1012][2]).toBeGreaterThan(1.8);
});
