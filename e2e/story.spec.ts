import { readFileSync } from "node:fs";
import { join } from "node:path";
import { documentOf } from "../src/format/read.ts";
import { saveFlux } from "../src/format/save.ts";
import { generate } from "../src/generate/generators.ts";
import { hasShared, sharedDirectory } from "../src/testing/shared.ts";
import { expect, middleOf, parsed, test } from "./support/editor.ts";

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
