import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fluxPathsOf, helicityOf } from "../src/analysis/topology/helicity.ts";
import { linking } from "../src/analysis/topology/linking.ts";
import { fluxonKind, liveRows } from "../src/arena/query.ts";
import { readFlux } from "../src/format/read.ts";
import { hasShared, sharedDirectory } from "../src/testing/shared.ts";
import { expect, middleOf, test } from "./support/editor.ts";

test("a relaxed rope gets a plasmoid round it and a full turn, and the export keeps both", async ({
  app,
  editor,
  page,
}) => {
  test.skip(!hasShared, "needs FLUX_SHARED");
  const file = readFileSync(join(sharedDirectory, "relaxed/rope.flux.gz"));
  const before = readFlux(file).arena;
  const rope = liveRows(before.fluxons);
  await app.open(file, "rope.flux.gz");
  await app.view.focus();
  const [x, y] = middleOf(await app.view.boundingBox());

  // Seen along the rope, the points of a drawing lie in the sheet that cuts it at its apex.
  await editor.keys("5", "3", "Home", "d");
  await editor.field("Kind of fluxon").selectOption("plasmoid");
  for (let corner = 0; corner <= 10; corner++) {
    await page.mouse.click(x + 200 * Math.sin(corner * 0.2 * Math.PI), y - 30 + 205 * Math.cos(corner * 0.2 * Math.PI));
  }
  await expect(app.status).toContainText("20 fluxons");

  await editor.keys("1", "b", "Shift+Digit3", "o");
  await app.drag([x + 100, y + 100], [x + 330, y + 260]);
  await editor.selected(19);
  await expect(editor.panel).toContainText(/Mean linking\d/);
  await editor.keys("t", ..."360");
  await editor.keys("Enter");
  await expect(editor.panel).toContainText("→");
  await expect(editor.messages).toBeEmpty();

  const { arena } = readFlux(Buffer.from(await app.exportText(), "latin1"));
  const plasmoid = liveRows(arena.fluxons).find((fluxon) => fluxonKind(arena, fluxon) === "plasmoid");
  for (const fluxon of rope) expect(Math.abs(linking(arena, plasmoid, fluxon))).toBeGreaterThan(0.5);
  expect(arena.neighbors.from.some((vertex) => arena.vertices.fluxon[vertex] === plasmoid)).toBe(true);
  const meanLinking = (of) => helicityOf(fluxPathsOf(of, rope)).meanLinking;
  // The rope is as wide as the falloff is long, so its open curves show less than the whole turn.
  expect(Math.round(meanLinking(arena) - meanLinking(before))).toBe(-1);
});
