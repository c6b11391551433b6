import { expect, test } from "vitest";
import { arenaOf, expectPath, expectRefusal, SPHERE } from "../../testing/edit-arenas.ts";
import { onlyMoves } from "../change.ts";
import { addFluxon, deleteItems, moveConcentration, moveVertex } from "../operations.ts";

test("an interior vertex moves alone", () => {
  const arena = arenaOf(["0 0 0, 1 0 1, 2 0 0"]);
  const change = moveVertex(arena, 1, [0.1, 0.2, 0.3]);
  expectPath(arena, 0, "0 0 0, .1 .2 .3, 2 0 0");
  expect(change.name).toBe("Move vertex 101");
  expect(change.patches.map((patch) => [...patch.rows])).toEqual([[1]]);
  expect(onlyMoves(change)).toBe(true);
});

test("a footpoint moves its concentration and every fluxon tied there", () => {
  const arena = arenaOf(["0 0 0, 1 0 1, 2 0 0"]);
  addFluxon(arena, { from: 0, to: 1, points: [[1, 0, 2]] });
  expect(moveVertex(arena, 0, [-1, 0, 0]).name).toBe("Move concentration 101");
  moveConcentration(arena, 1, [3, 0, 1]);
  expectPath(arena, 0, "-1 0 0, 1 0 1, 3 0 1");
  expectPath(arena, 1, "-1 0 0, 1 0 2, 3 0 1");
});

test("a plasmoid's ends move the vertices that they lie on", () => {
  const arena = arenaOf(["ring: 0 0 1, 1 0 1, 0 1 1"]);
  moveVertex(arena, 0, [0, 5, 1]);
  moveVertex(arena, 4, [0, 0, 7]);
  expectPath(arena, 0, "0 5 1, 0 0 7, 1 0 1, 0 5 1, 0 0 7");
});

test("an end on the open sphere swings the adjacent vertex at its radius", () => {
  const arena = arenaOf(["out: 0 0 1, 0 0 5"], SPHERE);
  moveVertex(arena, 2, [30, 0, 40]);
  expectPath(arena, 0, "0 0 1, 3 0 4, 6 0 8");
  expectRefusal(arena, () => moveVertex(arena, 2, [0, 0, 0]), /centre/);
});

test("a free end lies on its neighbour until it is moved", () => {
  const arena = arenaOf(["out: 0 0 0, 0 0 1"]);
  moveVertex(arena, 1, [0, 0, 2]);
  expectPath(arena, 0, "0 0 0, 0 0 2, 0 0 2");
  moveVertex(arena, 2, [0, 0, 3]);
  moveVertex(arena, 1, [0, 0, 1]);
  expectPath(arena, 0, "0 0 0, 0 0 1, 0 0 3");
});

test("bad rows and positions are refused", () => {
  const arena = arenaOf(["0 0 0, 1 0 1, 2 0 0"]);
  deleteItems(arena, { vertices: [1] });
  for (const index of [1, -1, 3, 0.5, Number.NaN]) {
    expectRefusal(arena, () => moveVertex(arena, index, [0, 0, 0]), /not in the arena/);
  }
  expectRefusal(arena, () => moveVertex(arena, 0, [0, Number.NaN, 0]), /finite/);
  expectRefusal(arena, () => moveConcentration(arena, 2, [0, 0, 0]), /not in the arena/);
});
