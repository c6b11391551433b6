import { describe, expect, it } from "vitest";
import { createArena } from "../../arena/arena.ts";
import { edit } from "../../edit/edit.ts";
import { fluxonLength } from "../../geometry/polyline.ts";
import { isArenaName, naturalOrder } from "../../series/names.ts";
import { mapProjection } from "../../sun/footpoints/projection.ts";
import { appendVertex, arenaOf, line, loop, moveVertices, ring, unlinkVertex } from "../../testing/analysis-arenas.ts";
import { findDips } from "./dips.ts";
import { histogram, rangeOf } from "./histogram.ts";
import { MEASURES, measure } from "./measures.ts";
import { totals } from "./totals.ts";

const { cos, sin, PI } = Math;
const near = (values) => values.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 10)));
const sun = { type: "sphere", center: [1, 0, 0], radius: 2, inside: false };
const pipe = { type: "cylinder", center: [0, 0, 1], axis: [0, 0, 5] };

describe("measure", () => {
  it("gives a circle's length and curvature", () => {
    const circle = (count) => arenaOf([ring(loop(count, (a) => [3 * cos(a), 1.8 * sin(a), 2.4 * sin(a)]))]);
    expect(fluxonLength(circle(12), 0)).toBeCloseTo(72 * sin(PI / 12), 10);
    expect(fluxonLength(circle(10_000), 0)).toBeCloseTo(6 * PI, 6);
    expect([...measure(circle(12), "curvature")]).toEqual(near(Array(14).fill(1 / 3)));
  });

  it("gives each measure of an arch", () => {
    const arena = arenaOf([{ ...line([0, 0, 0], [0, 0, 3], [4, 0, 3], [4, 0, 0]), flux: 2 }]);
    expect(Object.fromEntries(Object.keys(MEASURES).map((name) => [name, [...measure(arena, name)]]))).toEqual({
      along: [0, 0.3, 0.7, 1],
      label: [101, 101, 101, 101],
      flux: [2, 2, 2, 2],
      length: [10, 10, 10, 10],
      height: [0, 3, 3, 0],
      curvature: near([NaN, 0.4, 0.4, NaN]),
      inclination: near([0, 45, 135, 180]),
      polarity: [1, 1, -1, -1],
      area: [NaN, NaN, NaN, NaN],
      field: [NaN, NaN, NaN, NaN],
      expansion: [NaN, NaN, NaN, NaN],
    });
  });

  it("takes height and the vertical from the boundary", () => {
    const ray = line([1, 2, 0], [1, 3, 0]);
    const on = (boundary, name) => [...measure(arenaOf([ray], { boundary }), name)];
    expect(on(sun, "height")).toEqual([0, 1]);
    expect(on(sun, "inclination")).toEqual([0, 0]);
    expect(on({ ...sun, inside: true }, "polarity")).toEqual([-1, -1]);
    expect(on({ ...pipe, center: [1, 0, 7] }, "inclination")).toEqual([180, 180]);
  });

  it("bridges repeated points and leaves out deleted and non-finite ones", () => {
    const arena = arenaOf([line([0, 0, 0], [0, 0, 3], [0, 0, 3], [9, 9, 9], [4, 0, 3], [NaN, 0, 0])]);
    edit(arena, "", (draft) => unlinkVertex(draft, 3));
    expect([...measure(arena, "curvature").slice(0, 6)]).toEqual(near([NaN, 0.4, 0.4, NaN, NaN, NaN]));
    expect([...measure(arena, "along")]).toEqual(near([0, 3 / 7, 3 / 7, NaN, 1, NaN]));
    for (const name of Object.keys(MEASURES)) expect(measure(createArena(), name)).toHaveLength(0);
  });

  it("updates only the fluxons given, and grows with the arena", () => {
    const arena = arenaOf([0, 1].map((y) => line([0, y, 0], [1, y, 1], [2, y, 0])));
    const heights = measure(arena, "height");
    moveVertices(arena, [1, 4], ([x, y]) => [x, y, 5]);
    expect(measure(arena, "height", heights, [1])).toBe(heights);
    edit(arena, "", (draft) => void appendVertex(draft, 1, 4, [0, 0, 7]));
    expect([...measure(arena, "height", heights, [1])]).toEqual([0, 1, 0, 0, 5, 0, 7]);
  });
});

it("finds a range and a histogram among finite values", () => {
  const values = [NaN, 1, 2, Infinity, 2.5, 5, 99];
  expect(rangeOf(values, 6)).toEqual([1, 5]);
  expect(rangeOf(values, 1)).toEqual([0, 1]);
  expect([...histogram(values, 7, [1, 5], 4)]).toEqual([1, 2, 0, 1]);
  expect([...histogram(values, 7, [2, 2], 2)]).toEqual([1, 0]);
});

describe("findDips", () => {
  const profile = (...heights) => heights.map((z, x) => [x, 0, z]);
  const dips = (shape, extent) => [...findDips(arenaOf([shape]), extent)];

  it("gives the bottom of each dip, or all below its lower lip", () => {
    const shape = line(...profile(0, 5, 4, 2, 1, 1, 2.5, 3, 2, 6, 0));
    expect(dips(shape, "lowest")).toEqual([4, 5, 8]);
    expect(dips(shape, "whole")).toEqual([3, 4, 5, 6, 8]);
    expect(dips(line(...profile(0, 1, 1, 2, 2, 1, 0)), "whole")).toEqual([]);
  });

  it("goes round a plasmoid, and takes rounding for level", () => {
    expect(dips(ring(profile(0, 1, 2, 1)), "lowest")).toEqual([1]);
    const level = ring(loop(100, (a) => [1 + 3 * cos(a), 3 * sin(a), 0]));
    expect(findDips(arenaOf([level], { boundary: sun }), "lowest")).toHaveLength(0);
  });
});

it("totals flux by kind", () => {
  const unit = line([0, 0, 0], [0, 0, 1]);
  const shapes = [{}, { openEnd: true }, { openStart: true }, { openStart: true, openEnd: true }, { ring: true }];
  expect(totals(arenaOf(shapes.map((shape, i) => ({ ...unit, ...shape, flux: 2 ** i }))))).toEqual({
    kinds: { closed: 1, "open-out": 1, "open-in": 1, "open-both": 1, plasmoid: 1 },
    positiveFlux: 3,
    negativeFlux: -5,
    closedFlux: 1,
    openFlux: { out: 10, in: 12, unsigned: 22 },
    length: 6,
  });
});

it("lays each boundary flat", () => {
  expect(mapProjection(null).project([1, 2, 3])).toEqual([1, 2]);
  expect(mapProjection({ type: "plane", origin: [0, 1, 0], normal: [2, 0, 0] }).project([9, 3, 4])).toEqual([2, 4]);
  expect(mapProjection(sun).project([1, -Math.sqrt(3), 1])).toEqual(near([270, 0.5]));
  expect(mapProjection(pipe).project([0, 5, 4])).toEqual([90, 3]);
});

it("orders a series by its numbers", () => {
  const names = ["a.flux", "run-rlx07.flux", "run-rlx7.flux", "Run-rlx8.flux", "run-rlx100.flux"];
  expect(names.toReversed().sort(naturalOrder)).toEqual(names);
  expect(["a.flux", "A.FLUX.GZ", "a.flux.tmp", "a.gz"].map(isArenaName)).toEqual([true, true, false, false]);
});
