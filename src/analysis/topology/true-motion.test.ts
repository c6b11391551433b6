import { readFileSync } from "node:fs";
import { join } from "node:path";
import { range } from "d3-array";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { liveRows } from "../../arena/query.ts";
import { finishWork } from "../../arena/stepwise.ts";
import { applyChange, invertChange, isEmptyChange, onlyMoves } from "../../edit/change.ts";
import { History } from "../../edit/history.ts";
import { addPlasmoid } from "../../edit/operations.ts";
import { poseAt } from "../../edit/transform/path.ts";
import { prepareTransform, transform } from "../../edit/transform/transform.ts";
import { readFlux } from "../../format/read.ts";
import { generate } from "../../generate/generators.ts";
import { FluxelIndex } from "../../geometry/fluxel-index.ts";
import { loop, ring, arenaOf as shapesOf } from "../../testing/analysis-arenas.ts";
import { arenaOf, expectRefusal, pathOf, SPHERE, SUN, snapshotOf } from "../../testing/edit-arenas.ts";
import { hasShared, sharedDirectory } from "../../testing/shared.ts";
import { crossingsOf, searchPath } from "./crossings.ts";
import { linking } from "./linking.ts";

const TURN = 2 * Math.PI;
const pairsOf = (list) => list.flatMap((a, i) => list.slice(i + 1).map((b) => [a, b]));
const sinksOf = ({ concentrations }) => liveRows(concentrations).filter((index) => concentrations.flux[index] < 0);
const readShared = (name) => readFlux(readFileSync(join(sharedDirectory, name))).arena;

function twistSinks(arena, turns, options) {
  const { pivot, apply } = prepareTransform(arena, { concentrations: sinksOf(arena) }, options);
  return apply({ kind: "twist", pivot, angle: turns * TURN });
}

function signedCrossings(crossings, a, b) {
  const between = crossings.filter(
    ({ fluxon, other }) => (fluxon === a && other === b) || (fluxon === b && other === a),
  );
  return between.reduce((sum, { sign }) => sum + sign, 0);
}

/** The linking of two loops that are each closed beneath the plane, which makes it a whole number. */
function closedLinking(arena, a, b) {
  const closed = (fluxon) => {
    const path = pathOf(arena, fluxon);
    const below = ([x, y]) => [x, y, -1 - fluxon];
    return ring([...path, below(path.at(-1)), below(path[0])]);
  };
  return linking(shapesOf([closed(a), closed(b)]), 0, 1);
}

function expectWholeTwist(arena, turns, falloff) {
  const pairs = pairsOf(liveRows(arena.fluxons));
  const before = pairs.map(([a, b]) => linking(arena, a, b));
  expect(crossingsOf(arena, twistSinks(arena, turns, { falloff }))).toEqual([]);
  const errors = pairs.map(([a, b], i) => Math.abs(linking(arena, a, b) - before[i] + turns));
  expect(Math.max(...errors)).toBeLessThan(0.05);
}

describe.each([
  [1, 0.5],
  [1, 3],
  [-2, 1.5],
])(
  "a twist of %d turns with a falloff of %d changes each pair's linking by that, with no crossing",
  (turns, falloff) => {
    test("in a thin arch", () => {
      expectWholeTwist(generate("rope", { fluxons: 9, vertices: 19, turns: 0, radius: 0.025 }), turns, falloff);
    });

    test.skipIf(!hasShared)("in potential.flux", () => {
      expectWholeTwist(readShared("corpus/potential.flux"), turns, falloff);
    });
  },
);

test("for n whole turns and any falloff, the linking changes by −n plus the signed crossings", () => {
  const coordinate = fc.integer({ min: -100, max: 100 }).map((n) => n / 100);
  const bends = fc.array(fc.tuple(coordinate, coordinate, coordinate), { minLength: 1, maxLength: 5 });
  const tangle = fc.array(fc.tuple(coordinate, coordinate, bends), { minLength: 2, maxLength: 3 });
  const falloffs = fc.oneof(
    fc.constantFrom(0, 1e-3, 100),
    fc.integer({ min: 1, max: 1600 }).map((n) => n / 100),
  );
  let [crossed, clean] = [0, 0];
  const property = fc.property(tangle, fc.constantFrom(-2, -1, 1, 2), falloffs, (fluxons, turns, falloff) => {
    // Offsets that depend on position keep shrunken cases from touching, where linking has no value.
    const arena = arenaOf(
      fluxons.map(([x, y, points], f) => {
        const jitter = (salt) => 0.1 * Math.sin(7.3 * (f + 1) * (salt + 1.7));
        const inner = points.map((p, i) => [2 * p[0] + jitter(i), p[1] + jitter(i + 9), 9 + p[2] + jitter(i + 20)]);
        const leg = (a, b) => [0, 7].map((z) => [a + jitter(30 + z), b + jitter(40 + z), z]);
        const path = [...leg(-2, f), ...inner, ...leg(2 + x, y).reverse()];
        return path.map((point) => point.join(" ")).join(",");
      }),
    );
    const pairs = pairsOf(liveRows(arena.fluxons));
    const before = pairs.map(([a, b]) => closedLinking(arena, a, b));
    const change = twistSinks(arena, turns, { falloff });
    // A fluxon that swung beneath the plane could meet the closing paths.
    const isAbove = (time) => poseAt(change.path, time).points.every((value, i) => i % 3 !== 2 || value >= 0);
    fc.pre(range(1, 49).every((step) => isAbove(step / 48)));
    const crossings = crossingsOf(arena, change);
    pairs.forEach(([a, b], i) => {
      expect(closedLinking(arena, a, b) - before[i]).toBeCloseTo(signedCrossings(crossings, a, b) - turns, 2);
    });

    const undo = invertChange(structuredClone(change));
    applyChange(arena, undo);
    const back = crossingsOf(arena, undo);
    for (const [a, b] of pairs) expect(signedCrossings(back, a, b) + signedCrossings(crossings, a, b)).toBe(0);
    if (crossings.length > 0) crossed++;
    else clean++;
  });
  fc.assert(property, { seed: 11, numRuns: Number(process.env.FLUX_RUNS ?? 30), endOnFailure: true });
  expect(Math.min(crossed, clean)).toBeGreaterThan(5);
});

describe("the guard follows a rotation's arc", () => {
  const post = (x, y) => `${x} ${y} 0, ${x} ${y} 3, ${x} ${y + 9} 3, ${x} ${y + 9} 0`;
  const RING = "ring: 2 0 1, 3 0 1, 3 0 2, 2 0 2";
  const turnRing = (arena, turns) =>
    transform(arena, { fluxons: [0] }, { kind: "rotate", pivot: [0, 0, 0], axis: [0, 0, 1], angle: turns * TURN });

  test("it meets what lies on the arc, and not what lies on the chord", () => {
    const rail = (x, y) => `${x} ${y} 0, ${x} ${y} 1.5, ${x + 0.1} ${y} 1.5, ${x + 0.1} ${y} 0`;
    const arena = arenaOf([RING, rail(1.2, 1.3), rail(2.05, 2.1)]);
    expect(new Set(crossingsOf(arena, turnRing(arena, 0.25)).map(({ other }) => other))).toEqual(new Set([2]));
  });

  test("a rigid turn inserts nothing, and a whole one changes no bit", () => {
    const arena = arenaOf([RING, post(0, 7)]);
    expect(onlyMoves(turnRing(arena, 0.4))).toBe(true);
    expect(isEmptyChange(turnRing(arena, -3))).toBe(true);
  });

  test("it finds the same before the motion is applied as after", () => {
    const arena = generate("rope", { fluxons: 6, vertices: 15 });
    const { pivot, pathOf: planned, apply } = prepareTransform(arena, { concentrations: [0, 2, 5] }, { falloff: 1 });
    const motion = { kind: "rotate", pivot, axis: [1, 2, 3], angle: 5 };
    const foreseen = finishWork(searchPath(new FluxelIndex(arena), planned(motion), Infinity));
    expect(foreseen.length).toBeGreaterThan(0);
    const found = crossingsOf(arena, apply(motion));
    expect(found).toHaveLength(foreseen.length);
    expect(found).toEqual(expect.arrayContaining(foreseen));
  });

  test("fluxons that share a footpoint do not cross there as it goes round", () => {
    const arena = readFlux(
      Buffer.from(`NEW 11 1 0 0 2\nNEW 12 0 0 9 -2\nLINE 21 11 12 1\nLINE 22 11 12 1
VERTEX 21 31 1 1.1 0 1\nVERTEX 21 32 2 0.1 0 8\nVERTEX 22 33 1 0.9 0 1\nVERTEX 22 34 2 -0.1 0 8\n`),
    ).arena;
    const change = transform(arena, { concentrations: [0] }, { kind: "twist", pivot: [0, 0, 0], angle: 4 });
    expect(crossingsOf(arena, change)).toEqual([]);
  });

  test("a whole corona turns about its centre without a crossing, open ends and all", () => {
    const arena = generate("corona", { fluxons: 60 });
    const motion = { kind: "rotate", pivot: [0, 0, 0], axis: [1, 1, 0], angle: 4 };
    const change = transform(arena, { fluxons: liveRows(arena.fluxons) }, motion, { keepInside: true });
    expect([change.created, crossingsOf(arena, change)]).toEqual([[], []]);
  });
});

describe("inserted vertices", () => {
  const ARCH = "-1 0 0, -1 0 1, 0 0 2, 1 0 1, 1 0 0";
  const about = (pivot, angle) => ({ kind: "rotate", pivot, axis: [0, 1, 0], angle });

  test("are not needed for a slight turn, nor for a vertex that turns about itself", () => {
    const arena = arenaOf([ARCH]);
    expect(isEmptyChange(transform(arena, { vertices: [2] }, about([0, 0, 2], 3)))).toBe(true);
    expect(transform(arena, { vertices: [2] }, about([0, 0, 1], 0.2)).created).toEqual([]);
  });

  test("go away again on undo, and the history keeps no path", () => {
    const arena = arenaOf([ARCH]);
    const [before, history] = [snapshotOf(arena), new History(arena)];
    const change = transform(arena, { vertices: [2] }, about([0, 0, 1], Math.PI / 2));
    expect(change.created).toHaveLength(10);
    expect(new Set(arena.vertices.label.subarray(0, arena.vertices.count)).size).toBe(15);
    history.record(change);
    expect(history.steps[0]).not.toHaveProperty("path");
    history.jumpTo(0);
    expect(snapshotOf(arena)).toBe(before);
  });

  test("go into every fluxel of a plasmoid, the closing one too", () => {
    for (const vertex of [1, 4]) {
      const arena = arenaOf(["ring: 1 0 1, 2 0 1, 2 0 2, 1 0 2"]);
      const change = transform(arena, { vertices: [vertex] }, { kind: "twist", pivot: [0, 0, 0], angle: Math.PI / 4 });
      const path = pathOf(arena, 0);
      expect([change.created.length, path[0], path[1]]).toEqual([4, path.at(-2), path.at(-1)]);
    }
  });

  test("let open ends be twisted round each other", () => {
    const arena = arenaOf(["out: .1 0 1, .2 0 3, .3 0 6", "out: -.1 0 1, -.2 0 3, -.3 0 6"], { ...SUN, ...SPHERE });
    const before = linking(arena, 0, 1);
    const ends = [0, 1].map((fluxon) => arena.fluxons.last[fluxon]);
    transform(arena, { vertices: ends }, { kind: "twist", pivot: [0, 0, 10], angle: TURN }, { falloff: 3 });
    expect(linking(arena, 0, 1) - before).toBeCloseTo(1, 1);
  });

  test("have a limit", () => {
    const arena = arenaOf([ARCH]);
    expectRefusal(arena, () => transform(arena, { vertices: [2] }, about([0, 0, 1], 1e9)), /2,000,000 new vertices/);
  });
});

test.skipIf(!hasShared)("a relaxed rope takes a full turn inside a plasmoid", () => {
  const arena = readShared("relaxed/rope.flux.gz");
  const pairs = pairsOf(liveRows(arena.fluxons));
  const before = pairs.map(([a, b]) => closedLinking(arena, a, b));
  addPlasmoid(
    arena,
    loop(16, (angle) => [0, 2 * Math.cos(angle), 2.05 + 2 * Math.sin(angle)]),
  );
  expect(crossingsOf(arena, twistSinks(arena, 1, { falloff: 1, keepInside: true }))).toEqual([]);
  for (const [i, [a, b]] of pairs.entries()) expect(closedLinking(arena, a, b) - before[i]).toBeCloseTo(-1, 6);
});
