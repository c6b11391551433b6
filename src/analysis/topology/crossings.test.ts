import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { OPEN_END } from "../../arena/arena.ts";
import { interiorOf } from "../../arena/query.ts";
import { add, lerp } from "../../arena/vector.ts";
import { applyChange, invertChange } from "../../edit/change.ts";
import { edit } from "../../edit/edit.ts";
import { resample, simplify, smooth, subdivide } from "../../edit/operations.ts";
import { FluxelIndex } from "../../geometry/fluxel-index.ts";
import {
  addShape,
  appendVertex,
  arenaOf,
  line,
  loop,
  moveVertices,
  reshape,
  ring,
  unlinkVertex,
} from "../../testing/analysis-arenas.ts";
import { findCrossings } from "./crossings.ts";
import { linking } from "./linking.ts";

const { cos, sin } = Math;

const net = (crossings) => crossings.reduce((sum, c) => sum + (c.fluxon === c.other ? 0 : c.sign), 0);

function guarded(arena, makeChange, limit?) {
  const index = new FluxelIndex(arena);
  const change = makeChange();
  index.update(change);
  return findCrossings(index, change, limit);
}

const arch = line([-1, 0, 0], [0, 0, 1], [1, 0, 0]);
const rail = (z, x = 0) => line([x, -1, z], [x, 0, z], [x, 1, z]);

describe("the signed crossings of two rings equal the change in their linking number", () => {
  // Offsetting whole numbers by index keeps shrunken cases from touching, where linking has no value.
  const coordinate = fc.integer({ min: -1000, max: 1000 });
  const points = (salt) =>
    fc
      .array(fc.tuple(coordinate, coordinate, coordinate), { minLength: 4, maxLength: 9 })
      .map((list) => list.map((p, i) => p.map((x, k) => x / 1000 + 0.1 * sin(salt * (i + 1) * (k + 2) ** 2))));
  const edits = {
    "one vertex moves": (arena, to) => moveVertices(arena, interiorOf(arena, 0).slice(0, 1), () => to[0]),
    "both rings move": (arena, to) =>
      moveVertices(arena, [...interiorOf(arena, 0), ...interiorOf(arena, 1)], (p, i) => add(p, to[i % to.length])),
    "a vertex is deleted": (arena, to) =>
      edit(arena, "", (draft) => unlinkVertex(draft, interiorOf(arena, 0).at(-(to.length % 4)))),
    "a vertex is inserted": (arena, to) =>
      edit(arena, "", (draft) => void appendVertex(draft, 0, to.length % 4, to[0])),
    "all vertices are replaced": (arena, to) => reshape(arena, 0, to),
  };
  it.each(Object.keys(edits))("when %s", (name) => {
    let changed = 0;
    const property = fc.property(points(1.1), points(2.3), points(3.7), (a, b, to) => {
      const arena = arenaOf([ring(a), ring(b)]);
      const index = new FluxelIndex(arena);
      const before = linking(arena, 0, 1);
      const change = edits[name](arena, to);
      index.update(change);
      const difference = Math.round(linking(arena, 0, 1) - before) + 0;
      expect(net(findCrossings(index, change))).toBe(difference);
      const undo = invertChange(change);
      applyChange(arena, undo);
      index.update(undo);
      expect(net(findCrossings(index, undo))).toBe(0 - difference);
      if (difference !== 0) changed++;
    });
    fc.assert(property, { seed: 5, numRuns: 300 });
    expect(changed).toBeGreaterThan(20);
  });

  it("on a coarse grid, where paths keep hitting vertices and edges exactly", () => {
    const whole = fc.integer({ min: -2, max: 2 });
    const step = fc.array(fc.tuple(fc.nat(7), fc.tuple(whole, whole, whole)), { minLength: 1, maxLength: 12 });
    const start = [
      [0, 0, 1],
      [0, 0, -1],
      [2, 0, -1],
      [2, 0, 1],
      [1, 1, 0],
      [-1, 1, 0],
      [-1, -1, 0],
      [1, -1, 0],
    ];
    const property = fc.property(fc.array(step, { minLength: 3, maxLength: 5 }), (steps) => {
      const arena = arenaOf([ring(start.slice(0, 4)), ring(start.slice(4))]);
      const indices = [...interiorOf(arena, 0), ...interiorOf(arena, 1)];
      let sum = 0;
      for (const moves of [...steps, [...start.entries()]]) {
        const moved = moves.map(([i]) => indices[i]);
        sum += net(guarded(arena, () => moveVertices(arena, moved, (_, n) => moves[n][1])));
      }
      expect(sum).toBe(0);
    });
    fc.assert(property, { seed: 7, numRuns: 1500 });
  });

  const operations = {
    resample: (arena, n) => resample(arena, [0, 1], 3 + n),
    simplify: (arena, n) => simplify(arena, { fluxons: [0, 1] }, n / 10),
    smooth: (arena, n) => smooth(arena, { fluxons: [0, 1] }, { passes: 1 + n }),
    subdivide: (arena) => subdivide(arena, { fluxons: [0, 1] }),
  };
  it.each(Object.keys(operations))("under %s", (name) => {
    let changed = 0;
    const property = fc.property(points(1.1), points(2.3), fc.nat(8), (a, b, n) => {
      const arena = arenaOf([ring(a), ring(b)]);
      const before = linking(arena, 0, 1);
      const crossings = guarded(arena, () => operations[name](arena, n));
      const difference = Math.round(linking(arena, 0, 1) - before) + 0;
      expect(net(crossings)).toBe(difference);
      if (difference !== 0) changed++;
    });
    fc.assert(property, { seed: 9, numRuns: 300 });
    // Subdividing leaves the path as it is.
    expect(changed > 10).toBe(name !== "subdivide");
  });
});

describe("findCrossings", () => {
  it("counts a vertex that passes exactly through a vertex once, and says where", () => {
    const arena = arenaOf([arch, rail(2)]);
    const crossings = guarded(arena, () => moveVertices(arena, [1], () => [0, 0, 3]));
    const point = [0, 0, 2].map((x) => expect.closeTo(x, 6));
    expect(crossings).toEqual([{ fluxon: 0, other: 1, sign: 1, point }]);
  });

  it("counts once over a stop exactly on the other fluxon", () => {
    const arena = arenaOf([arch, rail(2)]);
    const steps = [2, 3].flatMap((z) => guarded(arena, () => moveVertices(arena, [1], () => [0, 0, z])));
    expect(steps).toHaveLength(1);
  });

  it("finds each rail of a grid, up to the limit", () => {
    const rails = [2, 3, 4].flatMap((z) => [-0.25, 0, 0.25].map((x) => rail(z, x)));
    const lift = (limit?) => {
      const arena = arenaOf([arch, ...rails]);
      return guarded(arena, () => moveVertices(arena, [1], () => [0, 0, 8]), limit).map(({ other }) => other);
    };
    expect(lift().sort()).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
    expect(lift(2)).toHaveLength(2);
  });

  it("finds a fluxon pulled through itself", () => {
    const arena = arenaOf([line([-1, 0, 0], [0, 0, 1], [1, 0, 0], [3, 3, 0], [0.1, 1, 2], [0.1, -1, 2])]);
    expect(guarded(arena, () => moveVertices(arena, [1], () => [0, 0, 3]))).toMatchObject([{ fluxon: 0, other: 0 }]);
  });

  it("does not count fluxels that share a footpoint", () => {
    const arena = arenaOf([line([0, 0, 0], [0, -1, 1], [5, -1, 0]), line([0, 0, 0], [0, 0, 1], [-5, 0, 0])]);
    const swing = (to) => guarded(arena, () => moveVertices(arena, [1], () => to));
    expect(
      [
        [0.5, 0, 2],
        [0, 1, 1],
        [0.3, -1, 0.4],
      ].flatMap(swing),
    ).toEqual([]);
  });

  it.each([
    ["a shift", (p) => add(p, [1, 0.2, 0])],
    ["a quarter turn", ([x, y, z]) => [-y, x, z]],
    ["a half turn", ([x, y, z]) => [-x, -y, z]],
    ["a tilted half turn", ([x, y, z]) => [y + 0.3, x, -z]],
    ["scaling", (p) => p.map((x) => 3 * x)],
  ])("finds nothing in %s of a whole tangle", (_, to) => {
    const strand = (phase) =>
      ring(loop(30, (a) => [(2 + cos(3 * a + phase)) * cos(a), 2 * sin(a), sin(3 * a + phase)]));
    const arena = arenaOf([0, 2, 4].map(strand));
    const indices = [0, 1, 2].flatMap((fluxon) => interiorOf(arena, fluxon));
    expect(guarded(arena, () => moveVertices(arena, indices, to))).toEqual([]);
  });

  it("finds two fluxons that swap heights", () => {
    const arena = arenaOf([
      line([-1, 0, 0], [-0.5, 0, 1], [0.5, 0, 1], [1, 0, 0]),
      line([0, -1, 0], [0, -0.5, 2], [0, 0.5, 2], [0, 1, 0]),
    ]);
    expect(guarded(arena, () => moveVertices(arena, [1, 2, 5, 6], ([x, y, z]) => [x, y, 3 - z]))).toHaveLength(1);
  });

  it("finds the corner that a deleted vertex cuts", () => {
    const arena = arenaOf([arch, rail(0.5)]);
    expect(guarded(arena, () => edit(arena, "", (draft) => unlinkVertex(draft, 1)))).toMatchObject([{ sign: -1 }]);
  });

  it("finds nothing when vertices are only respaced along a fluxon", () => {
    const corners = [
      [-1, 0, 0],
      [-1, 0, 2],
      [1, 0, 2],
      [1, 0, 0],
    ];
    const at = (s) => lerp(corners[Math.floor(s)], corners[Math.floor(s) + 1], s % 1);
    const build = () =>
      arenaOf([line(corners[0], ...[0.1, 0.2, 1, 2].map(at), corners[3]), rail(1.5, -0.7), rail(1.5, 0.7)]);
    const [moved, replaced] = [build(), build()];
    expect(guarded(moved, () => moveVertices(moved, [1, 2, 3, 4], (_, i) => at([1, 2, 2.5, 2.9][i])))).toEqual([]);
    expect(guarded(replaced, () => reshape(replaced, 0, [0.5, 1, 1.5, 2, 2.2, 2.7].map(at)))).toEqual([]);
  });

  it("finds nothing when a linked ring is only reversed or begun elsewhere", () => {
    const points = loop(12, (a) => [cos(a), sin(a), 0]);
    const arena = arenaOf([ring(points), ring(loop(12, (a) => [1 + cos(a), 0, sin(a)]))]);
    expect(guarded(arena, () => reshape(arena, 0, [...points.slice(5), ...points.slice(0, 5)]))).toEqual([]);
    expect(guarded(arena, () => reshape(arena, 0, points.toReversed()))).toEqual([]);
  });

  it("sweeps an end that is reattached or opened, or that follows the open sphere", () => {
    const sphere = (center) => ({ openSphere: { center, radius: 10, autoOpen: false } });
    const arena = arenaOf([arch, rail(0.5, 0.8), rail(5, 1), line([9, 9, 0], [4, 0, 0])], sphere([0, 0, 0]));
    const others = (body) => guarded(arena, () => edit(arena, "", body)).map(({ other }) => other);
    expect(others((draft) => draft.set("fluxons", "to", 0, 7))).toEqual([1]);
    expect(others((draft) => draft.set("fluxons", "to", 0, OPEN_END))).toEqual([2]);
    expect(others((draft) => draft.setSettings(sphere([-1, 0, 0])))).toEqual([2]);
  });

  it("reports nothing for new or reconnected fluxons, nor for points that are not finite", () => {
    const arena = arenaOf([arch, line([-1, 2, 0], [0, 2, 1], [1, 2, 0]), line([-3, 1, 0.5], [3, 1, 0.5])]);
    expect(guarded(arena, () => edit(arena, "", (draft) => addShape(draft, rail(0.5))))).toEqual([]);
    const swapTails = (draft) => {
      for (const [fluxon, vertex, tail, end] of [
        [0, 1, 5, 3],
        [1, 4, 2, 1],
      ]) {
        draft.set("vertices", "next", vertex, tail);
        draft.set("vertices", "previous", tail, vertex);
        draft.set("vertices", "fluxon", tail, fluxon);
        draft.set("fluxons", "last", fluxon, tail);
        draft.set("fluxons", "to", fluxon, end);
      }
    };
    expect(guarded(arena, () => edit(arena, "", swapTails))).toEqual([]);
    expect(guarded(arena, () => moveVertices(arena, [1], () => [NaN, 0, -Infinity]))).toEqual([]);
  });
});
