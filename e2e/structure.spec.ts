import { expect, near, test } from "./support/editor.ts";
import { ARCH, LOW, ONE_LOOP, TWO_LOOPS } from "./support/loops.ts";

const endsOf = ({ json }) => json.fluxons.map(({ from, to }) => [from, to]);

test("a vertex is inserted and deleted, a fluxon is duplicated with its feet, and a concentration takes its fluxon", async ({
  app,
  editor,
}) => {
  await editor.open(ONE_LOOP);
  await editor.keys("i");
  await editor.click([0.5, 0, 1.75]);
  expect((await editor.saved()).fluxon[101].points).toEqual(ARCH.toSpliced(4, 0, near([0.5, 0, 1.75])));
  await editor.keys("Delete");
  expect(await app.exportText()).toBe(ONE_LOOP);

  await editor.select(101);
  await editor.keys("Shift+D");
  await editor.transform("gy1");
  await editor.select(11);
  await editor.keys("Delete");
  const { fluxons, concentrations } = (await editor.saved()).json;
  expect(fluxons.map(({ points }) => points)).toEqual([ARCH.map(([x, , z]) => near([x + 0.2, 1, z], 9))]);
  expect(concentrations).toHaveLength(3);
});

test("subdivide, simplify, smooth, resample and reverse", async ({ app, editor, page }) => {
  await app.open(ONE_LOOP);
  const points = async () => (await editor.saved()).fluxon[101].points;
  await editor.select(101);
  await editor.button("Subdivide").click();
  expect(await points()).toHaveLength(13);
  await editor.button("Simplify…").click();
  await app.type("Tolerance", 1e-6);
  expect(await points()).toEqual(ARCH);
  await editor.keys("w");
  expect((await points())[3]).toEqual([0, 0, 1.75]);
  await editor.keys("Control+z");
  await app.menu("Fluxon", "Reverse");
  expect((await points()).slice(1, -1)).toEqual(ARCH.slice(1, -1).reverse());
  await editor.keys("Control+z");
  await editor.button("Resample…").click();
  await editor.field("Vertices").fill("0");
  await editor.button("Resample").click();
  await expect(page.getByRole("dialog")).toContainText("whole number from 1");
  await app.type("Vertices", 1);
  expect(await points()).toEqual([ARCH[0], near(ARCH[3], 12), ARCH[6]]);

  // With one vertex left, reversing changes nothing, says so, and is no step to undo.
  await app.menu("Fluxon", "Reverse");
  await expect(editor.messages).toContainText("changes nothing");
  await editor.keys("Control+z");
  expect(await points()).toEqual(ARCH);
});

test("an end is reattached, but not to the wrong polarity, and opened", async ({ app, editor }) => {
  await editor.open(TWO_LOOPS);
  await editor.keys("e");
  await editor.click([1.75, 0, 0.5], LOW[0]);
  await expect(editor.messages).toContainText("must end at a sink");
  await editor.click([1.75, 0, 0.5], LOW[4]);
  expect(endsOf(await editor.saved())).toEqual([
    [11, 14],
    [13, 14],
  ]);
  await app.menu("Fluxon", "Open the start");
  await editor.select(102);
  await app.menu("Fluxon", "Open the end");
  expect(endsOf(await editor.saved())).toEqual([
    [-1, 14],
    [13, -2],
  ]);
});

test("two fluxons reconnect at the clicked fluxels", async ({ editor }) => {
  await editor.open(TWO_LOOPS);
  await editor.keys("j");
  await editor.click([0.5, 0, 1.75], [0.25, 1, 0.625]);
  const { fluxon } = await editor.saved();
  expect(fluxon[101].points).toEqual([...ARCH.slice(0, 4), ...LOW.slice(3)]);
  expect(fluxon[102].points).toEqual([...LOW.slice(0, 3), ...ARCH.slice(4)]);
});

test("neighbour links are added, removed and cleared, and never left dangling", async ({ app, editor }) => {
  await editor.open(`${TWO_LOOPS}VNEIGHBOR 1011 1021\nVNEIGHBOR 1015 1023\nVNEIGHBOR 1014 1023\n`);
  const links = async () => (await editor.saved()).json.neighbors.map((pair) => pair.join(">")).join(" ");
  await editor.keys("k");
  await editor.click(ARCH[3], LOW[2], ARCH[1], LOW[1]);
  expect(await links()).toBe("1013>1022 1014>1023 1015>1023");
  await editor.select(1014);
  await editor.button("Unlink 1023").click();
  await editor.select(1023);
  await editor.keys("Delete");
  await editor.select(1012, 1021);
  await app.menu("Fluxon", "Link as neighbours");
  expect(await links()).toBe("1012>1021 1013>1022 1021>1012");
  await app.menu("Fluxon", "Unlink neighbours");
  expect(await links()).toBe("1013>1022");
  await editor.keys("Control+z");
  await app.menu("Fluxon", "Clear the selection's neighbours");
  expect(await links()).toBe("1013>1022");
  await app.menu("Fluxon", "Clear all neighbours");
  expect(await links()).toBe("");
});
