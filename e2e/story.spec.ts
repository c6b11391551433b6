import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fluxonKind, liveRows } from "../src/arena/query.ts";
import { documentOf, readFlux } from "../src/format/read.ts";
import { saveFlux } from "../src/format/save.ts";
import { generate } from "../src/generate/generators.ts";
import { addPlasmoid, createArena, linking, pointAt, verticesOf } from "../src/index.ts";
import { expectFluxLoads } from "../src/testing/flux-loads.ts";
import { hasShared, sharedDirectory } from "../src/testing/shared.ts";
import { pixelsWhere } from "./support/app.ts";
import { expect, middleOf, parsed, test } from "./support/editor.ts";
import { selectSinksOnMap } from "./support/footpoints.ts";

async function story({ app, editor, page }, original) {
  await app.open(Buffer.from(original, "latin1"));
  const [x, y] = middleOf(await app.view.boundingBox());
  const first = await app.scenePixels();
  await app.drag([x - 300, y - 200], [x - 220, y - 170]);
  expect((await app.scenePixels()).data.equals(first.data)).toBe(false);

  // Framing puts a vertex in the middle of the view, where the click finds it or one in front of it.
  const before = parsed(original);
  const { vertexLabels } = before.json.fluxons.at(-1);
  await app.find(vertexLabels[vertexLabels.length >> 1]);
  await editor.keys("Escape");
  await editor.selected(0);
  await page.mouse.click(x, y);
  await expect(editor.panel.getByRole("heading", { name: "Vertex" })).toBeVisible();
  const label = await editor.field("Label").inputValue();
  const position = () => Promise.all([..."xyz"].map(async (k) => +(await editor.field(`Position ${k}`).inputValue())));

  await app.drag([x, y], [x + 50, y - 40]);
  const moved = await position();
  expect(moved).not.toEqual(before.vertex[label]);
  await editor.keys("Control+z");
  expect(await position()).toEqual(before.vertex[label]);
  expect(await app.exportText()).toBe(original);
  await editor.keys("Control+Shift+z");
  const exported = await app.exportText();

  const rows = original.split("\n");
  expect(exported.split("\n").filter((row, i) => row !== rows[i])).toEqual([expect.stringContaining(label)]);
  before.vertex[label].splice(0, 3, ...moved);
  expect(parsed(exported).json).toEqual(before.json);
  await app.open(Buffer.from(exported, "latin1"), "again.flux");
  await app.find(label);
  expect(await position()).toEqual(moved);
  expect(await app.exportText()).toBe(exported);
}

test("a real arena: drop, orbit, drag a vertex, undo, redo, export, drop again", async ({ app, editor, page }) => {
  test.skip(!hasShared, "needs the reference files");
  await story({ app, editor, page }, readFileSync(join(sharedDirectory, "corpus/twisted.saved.flux"), "latin1"));
});

test("the same on a generated rope", async ({ app, editor, page }) => {
  const { chunks } = saveFlux(documentOf(generate("rope", { fluxons: 12, vertices: 21 })));
  await story({ app, editor, page }, Buffer.concat(chunks).toString("latin1"));
});

/** Each fluxon as a ring, closed below the boundary at a depth of its own, so that linking is a whole number. */
function closedUnderground(arena, fluxons) {
  const rings = createArena();
  for (const fluxon of fluxons) {
    const path = verticesOf(arena, fluxon).map((vertex) => pointAt(arena.vertices.position, vertex));
    addPlasmoid(rings, [...path, ...[path.at(-1), path[0]].map(([x, y]) => [x, y, -1 - fluxon])]);
  }
  return rings;
}

test("a snapshot: draw a plasmoid round the rope, twist a full turn, colour by field, export", async ({
  app,
  editor,
  page,
}) => {
  test.skip(!hasShared, "needs the reference files");
  const path = join(sharedDirectory, "relaxed/rope.flux.gz");
  await app.drop(path);
  await app.shows("rope.flux.gz");
  // Seen along the rope, from just outside its apex.
  await editor.keys("5", "3", "Home", "d");
  await editor.field("Kind of fluxon").selectOption("plasmoid");
  const [x, y] = middleOf(await app.view.boundingBox());
  for (const [right, down] of [
    [-230, 160],
    [-230, -250],
    [230, -250],
    [230, 160],
  ])
    await page.mouse.click(x + right, y + down);
  await editor.button("Finish").click();
  await expect(app.status).toContainText("20 fluxons");
  await editor.keys("Escape", "Escape");

  await selectSinksOnMap(editor);
  await editor.button("Soft").click();
  await expect(editor.panel).toContainText(/Mean linking-?\d/);
  await editor.transform("t360");
  await expect(editor.panel).toContainText("→");
  await expect(editor.messages).toBeEmpty();
  await editor.keys("Escape");
  await editor.tab("View");
  const byDirection = await app.scenePixels();
  await editor.field("Colour by").selectOption("field");
  const isViridisGreen = (r, g, b, a) => a > 250 && g > 130 && g > 1.5 * r && g > 1.1 * b;
  expect(pixelsWhere(byDirection, isViridisGreen)).toEqual([]);
  await expect.poll(async () => pixelsWhere(await app.scenePixels(), isViridisGreen).length).toBeGreaterThan(200);

  const { bytes } = await app.download(() => editor.button("Export").click());
  const [before, after] = [readFileSync(path), bytes].map((content) => readFlux(new Uint8Array(content)));
  expect(expectFluxLoads(after)).toEqual([]);
  expect(after.arena.settings.state).toBe(3);
  const [ring] = liveRows(after.arena.fluxons).filter((fluxon) => fluxonKind(after.arena, fluxon) === "plasmoid");
  expect(after.arena.neighbors.from.some((vertex) => after.arena.vertices.fluxon[vertex] === ring)).toBe(true);
  const rope = liveRows(before.arena.fluxons);
  expect(rope.filter((fluxon) => Math.abs(linking(after.arena, ring, fluxon)) > 0.5).length).toBeGreaterThan(15);
  const pairs = rope.flatMap((a) => rope.filter((b) => b > a).map((b) => [a, b]));
  const [was, now] = [before, after].map(({ arena }) => closedUnderground(arena, rope));
  const gained = pairs.map(([a, b]) => linking(now, a, b) - linking(was, a, b));
  expect(gained).toEqual(pairs.map(() => expect.closeTo(-1, 6)));
});
