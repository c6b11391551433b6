import { describe, expect, test } from "vitest";
import { countArena, verticesOf } from "../../arena/query.ts";
import { appendLine, arenaFor } from "../../generate/builder.ts";
import { arenaOf, expectPath, expectRefusal, SPHERE } from "../../testing/edit-arenas.ts";
import { insertVertex, resample, simplify, smooth, subdivide } from "../operations.ts";

const LOOP = "0 0 0, 0 0 2, 2 0 2, 2 0 0";
const SQUARE = "ring: 0 0 1, 2 0 1, 2 2 1, 0 2 1";
const whole = { fluxons: [0] };

describe("insertVertex", () => {
  test("divides a fluxel and takes the next label", () => {
    const arena = arenaOf([LOOP]);
    expect(insertVertex(arena, 1, 0.25).created).toEqual([4]);
    expectPath(arena, 0, "0 0 0, 0 0 2, .5 0 2, 2 0 2, 2 0 0");
    expect(arena.vertices.label[4]).toBe(103);
  });

  test("divides a plasmoid's closing fluxel", () => {
    const arena = arenaOf([SQUARE]);
    insertVertex(arena, 0);
    expectPath(arena, 0, "0 2 1, 0 1 1, 0 0 1, 2 0 1, 2 2 1, 0 2 1, 0 1 1");
  });

  test("refuses what would put two vertices in one place", () => {
    const arena = arenaOf(["out: 0 0 0, 0 0 1"]);
    expectRefusal(arena, () => insertVertex(arena, 0, 1), /between/);
    expectRefusal(arena, () => insertVertex(arena, 1), /no length/);
    expectRefusal(arena, () => insertVertex(arena, 2), /No fluxel/);
  });
});

describe("subdivide", () => {
  test.each([
    [whole, "0 0 0, 0 0 1, 0 0 2, 1 0 2, 2 0 2, 2 0 1, 2 0 0"],
    [{ vertices: [1, 2] }, "0 0 0, 0 0 2, 1 0 2, 2 0 2, 2 0 0"],
    [{ vertices: [1] }, "0 0 0, 0 0 1, 0 0 2, 1 0 2, 2 0 2, 2 0 0"],
  ])("%j", (selection, path) => {
    const arena = arenaOf([LOOP]);
    subdivide(arena, selection);
    expectPath(arena, 0, path);
  });

  test("halves a plasmoid's closing fluxel once", () => {
    const arena = arenaOf([SQUARE]);
    expect(subdivide(arena, whole).created).toHaveLength(4);
    expectPath(arena, 0, "0 1 1, 0 0 1, 1 0 1, 2 0 1, 2 1 1, 2 2 1, 1 2 1, 0 2 1, 0 1 1, 0 0 1");
  });
});

describe("smooth", () => {
  test("eases a kink by its strength on each pass", () => {
    const arena = arenaOf(["0 0 0, 1 0 8, 2 0 0"]);
    smooth(arena, whole);
    expectPath(arena, 0, "0 0 0, 1 0 4, 2 0 0");
    smooth(arena, whole, { strength: 0.75, passes: 2 });
    expectPath(arena, 0, "0 0 0, 1 0 .25, 2 0 0");
    expectRefusal(arena, () => smooth(arena, whole, { strength: 2 }), /strength/);
    expectRefusal(arena, () => smooth(arena, whole, { passes: 0 }), /passes/);
  });

  test("treats every vertex of a plasmoid alike", () => {
    const arena = arenaOf([SQUARE]);
    smooth(arena, whole);
    expectPath(arena, 0, ".5 1.5 1, .5 .5 1, 1.5 .5 1, 1.5 1.5 1, .5 1.5 1, .5 .5 1");
  });

  test("does not drag a vertex towards a distant open end", () => {
    const arena = arenaOf(["out: 0 0 1, 0 0 2"], SPHERE);
    smooth(arena, whole, { strength: 1 });
    expectPath(arena, 0, "0 0 1, 0 0 2, 0 0 10");
  });
});

describe("simplify", () => {
  const WOBBLY = "0 0 0, 0 .1 1, 0 0 2, 1 0 2, 2 0 2, 2 0 0";
  test.each([
    [whole, 0.05, "0 0 0, 0 .1 1, 0 0 2, 2 0 2, 2 0 0"],
    [whole, 0.2, LOOP],
    [whole, 9, "0 0 0, 2 0 0"],
    [{ vertices: [1] }, 9, "0 0 0, 0 0 2, 1 0 2, 2 0 2, 2 0 0"],
  ])("%j within %d", (selection, tolerance, path) => {
    const arena = arenaOf([WOBBLY]);
    simplify(arena, selection, tolerance);
    expectPath(arena, 0, path);
  });

  test("leaves a plasmoid three vertices, and an open end where it was", () => {
    const arena = arenaOf([SQUARE, "out: 1 0 0, 1 0 1, 3 0 4"], SPHERE);
    simplify(arena, { fluxons: [0, 1] }, 99);
    expectPath(arena, 0, "2 2 1, 0 0 1, 2 0 1, 2 2 1, 0 0 1");
    expectPath(arena, 1, "1 0 0, 3 0 4, 6 0 8");
  });

  test("copes with a long zigzag, the worst case for depth", () => {
    const arena = arenaFor(1, 30_000);
    appendLine(
      arena,
      Array.from({ length: 30_002 }, (_, i) => [i, 0, i % 2]),
    );
    simplify(arena, whole, 0.1);
    expect(countArena(arena).vertices).toBe(30_000);
  });
});

describe("resample", () => {
  test("spaces vertices evenly and reuses the rows that it has", () => {
    const arena = arenaOf([LOOP]);
    expect(resample(arena, [0], 5).created).toEqual([4, 5, 6]);
    expectPath(arena, 0, "0 0 0, 0 0 1, 0 0 2, 1 0 2, 2 0 2, 2 0 1, 2 0 0");
    expect(verticesOf(arena, 0)).toEqual([0, 4, 1, 5, 2, 6, 3]);
    resample(arena, [0], 1);
    expectPath(arena, 0, "0 0 0, 1 0 2, 2 0 0");
    expect(countArena(arena).vertices).toBe(1);
  });

  test("goes once round a plasmoid", () => {
    const arena = arenaOf([SQUARE]);
    resample(arena, [0], 8);
    expectPath(arena, 0, "0 1 1, 0 0 1, 1 0 1, 2 0 1, 2 1 1, 2 2 1, 1 2 1, 0 2 1, 0 1 1, 0 0 1");
    expectRefusal(arena, () => resample(arena, [0], 2), /plasmoid needs 3/);
  });

  test("spends no vertices on the run to the open sphere", () => {
    const arena = arenaOf(["out: 0 0 1, 0 0 1.1, 0 0 4", "in: 4 0 0, 1 0 0"], SPHERE);
    resample(arena, [0, 1], 3);
    expectPath(arena, 0, "0 0 1, 0 0 2, 0 0 3, 0 0 4, 0 0 10");
    expectPath(arena, 1, "10 0 0, 4 0 0, 3 0 0, 2 0 0, 1 0 0");
    expectRefusal(arena, () => resample(arena, [0], 0), /open fluxon needs/);
  });
});
