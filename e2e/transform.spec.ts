import { linking } from "../src/analysis/topology/linking.ts";
import { readFlux } from "../src/format/read.ts";
import { expect, near, test } from "./support/editor.ts";
import { ARCH, FLOOR, loopRows, ONE_LOOP, path, TWO_LOOPS } from "./support/loops.ts";

const linkingIn = (text) => linking(readFlux(Buffer.from(text)).arena, 0, 1);
const shifted = ([x, y], dx, dy) => [x + dx, y + dy];

/** Drags from a pixel a quarter turn anticlockwise about another. */
async function quarterTurn(editor, from, [x, y]) {
  const [dx, dy] = [from[0] - x, from[1] - y];
  await editor.pull(from, [x + dx + dy, y + dy - dx], [x + dy, y - dx]);
  await editor.page.mouse.up();
}

test("the handles keep to their axis or plane, and turn and stretch about the centre", async ({ app, editor }) => {
  await editor.open(ONE_LOOP);
  const unit = editor.at([1, 0, 0])[0] - editor.at([0, 0, 0])[0];
  await editor.select(1012);
  const arrow = await editor.handle("x");
  await app.drag(arrow, shifted(arrow, unit / 2, 40));
  expect((await editor.saved()).vertex[1012]).toEqual([expect.closeTo(-0.5, 1), 0, 1.5]);
  const square = await editor.handle("y", { plane: true });
  await app.drag(square, shifted(square, -unit / 2, unit / 2));
  expect((await editor.saved()).vertex[1012]).toEqual([expect.closeTo(-1, 1), 0, expect.closeTo(1, 1)]);

  await editor.keys("Control+z", "Control+z");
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

test("a drag is followed by the inspector, and can be cancelled, snapped, locked or typed", async ({
  app,
  editor,
  page,
}) => {
  await editor.open(ONE_LOOP);
  await editor.click(ARCH[3]);
  for (const cancel of [() => editor.keys("Escape"), () => page.mouse.down({ button: "right" })]) {
    await editor.pull(editor.at(ARCH[3]), editor.at([1, 0, 1]));
    await expect(editor.readout).toContainText("Move");
    await expect(editor.field("Position z")).toHaveValue(/^(1|1\.0\d*|0\.9\d*)$/);
    await cancel();
    await page.mouse.up();
    await page.mouse.up({ button: "right" });
    await expect(editor.field("Position z")).toHaveValue("2");
    expect(await app.exportText()).toBe(ONE_LOOP);
  }
  await editor.field("Position x").fill("1/2");
  await expect(editor.panel).toContainText("= 0.5");
  expect((await editor.saved()).vertex[1013]).toEqual([0.5, 0, 2]);
  await editor.keys("Control+z");

  await page.mouse.move(...editor.at(ARCH[3]));
  await editor.keys("g", "z");
  await editor.click([1, 0, 1.5]);
  expect((await editor.saved()).vertex[1013]).toEqual([0, 0, expect.closeTo(1.5, 1)]);

  await editor.button("Snap").click();
  await app.type("Snap step", 0.5);
  await editor.keys("Escape");
  await editor.drag(ARCH[2], [-0.6, 0, 0.9]);
  await editor.transform(["g", "Shift+X", ..."1E-3,1/49", "Backspace"]);
  expect((await editor.saved()).vertex[1012]).toEqual([-0.5, 0.001, 1.25]);
});

test("footpoints are twisted by handle, key or form, and the inspector shows their winding", async ({
  app,
  editor,
}) => {
  const leg = (x, far) => path(`${x} 0 0, ${x} 0 1, ${x} 0 2, ${x} 0 4, ${x} 3 4, ${far} 3 0`);
  await editor.open(FLOOR + loopRows(101, 11, leg(-0.5, 2)) + loopRows(102, 13, leg(0.5, 0.5)), "top");
  await editor.select(11, 13);
  await editor.button("Soft").click();
  await editor.button("Twist handle").click();
  await app.type("Falloff length", 3);
  await quarterTurn(editor, await editor.handle(null, { along: 0.1 }), editor.at([0, 0, 0]));
  const turns = async () => {
    const { vertex, concentration } = await editor.saved();
    return [concentration[13].position, vertex[1021], vertex[1022], vertex[1023]].map(([x, y]) => Math.atan2(y, x));
  };
  const dragged = await turns();
  expect([dragged[0], dragged[3]]).toEqual(near([Math.PI / 2, 0]));
  expect(dragged[0] > dragged[1] && dragged[1] > dragged[2] && dragged[2] > 0).toBe(true);
  await editor.keys("Control+z");
  await editor.transform("t90");
  expect(await turns()).toEqual(near(dragged));

  await editor.keys("Control+z");
  const meanLinking = editor.panel.locator(".row", { hasText: "Mean linking" }).locator(".value > span").last();
  const before = linkingIn(await app.exportText());
  await expect(meanLinking).toHaveText(String(Number(before.toFixed(4))));
  await editor.field("Degrees").fill("two");
  await editor.button("Apply").click();
  await expect(editor.button("Undo")).toBeDisabled();
  await editor.field("Degrees").fill("360");
  await editor.button("Apply").click();
  const after = linkingIn(await app.exportText());
  expect(Math.round(after - before)).toBe(-1);
  await expect(meanLinking).toHaveText(String(Number(after.toPrecision(4))));

  await editor.select(102);
  await editor.keys("Shift+G");
  const unmoved = (await editor.saved()).fluxon;
  await app.type("Move by x", 1);
  await editor.field("Move by y").fill("2");
  await editor.button("Apply").click();
  const { fluxon } = await editor.saved();
  expect(fluxon[101]).toEqual(unmoved[101]);
  expect(fluxon[102].points).toEqual(unmoved[102].points.map(([x, y, z]) => [x + 1, y + 2, z]));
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
