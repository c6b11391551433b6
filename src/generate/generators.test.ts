import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkDocument } from "../analysis/checks/check.ts";
import { linking } from "../analysis/topology/linking.ts";
import { countArena, fluxonKind, liveRows } from "../arena/query.ts";
import { add, cross, distance, lerp, norm, normalize, subtract } from "../arena/vector.ts";
import { rebuildNeighbors } from "../edit/neighbors/neighbors.ts";
import { joinChunks } from "../format/bytes.ts";
import { writeNormal } from "../format/normal.ts";
import { documentOf, readFlux } from "../format/read.ts";
import { pathOf } from "../testing/edit-arenas.ts";
import { brokenRules } from "../testing/edit-invariants.ts";
import { EFFORT } from "../testing/format-random.ts";
import { arcadeField } from "./arcade.ts";
import { GENERATORS, generate } from "./generators.ts";

/** Any value in a parameter's range, with its two limits made likely. */
function valuesOf({ min, max, step }) {
  const within = step === 1 ? fc.integer({ min, max }) : fc.double({ min, max, noNaN: true });
  return fc.oneof(fc.constantFrom(min, max), within);
}

/** The greatest angle, for small ones, between a fluxon's fluxels and a field. */
function misalignment(path, field) {
  const angles = path.slice(1).map((point, i) => {
    const direction = normalize(field(lerp(path[i], point, 0.5)));
    return distance(normalize(subtract(point, path[i])), direction);
  });
  return Math.max(...angles);
}

describe.each(Object.entries(GENERATORS))("%s", (kind, { parameters }) => {
  test("has nothing wrong with it by default, nor once written and read", () => {
    const arena = generate(kind);
    expect(checkDocument(documentOf(arena))).toEqual([]);
    expect(checkDocument(readFlux(joinChunks(writeNormal(arena))))).toEqual([]);
  });

  test("has nothing wrong with it, and the counts asked for, over its whole range", () => {
    const choices = fc.record(Object.fromEntries(Object.entries(parameters).map(([name, p]) => [name, valuesOf(p)])));
    const property = fc.property(choices, fc.boolean(), (values, manyFluxons) => {
      // Both counts at their limits would take many seconds, so one of them gives way.
      const yielding = manyFluxons ? "vertices" : "fluxons";
      const other = values[manyFluxons ? "fluxons" : "vertices"] * (values.rings ?? 1);
      const room = Math.max(parameters[yielding].min, Math.floor(8000 / other));
      const fitted = { ...values, [yielding]: Math.min(values[yielding], room) };
      // Cells take seconds to find among many very long fluxels.
      if (fitted.neighbors && fitted.fluxons > 300) fitted.neighbors = 0;
      fitted.fluxons = Math.min(fitted.fluxons, 2000);
      const arena = generate(kind, fitted);
      const fluxons = fitted.fluxons * (fitted.rings ?? 1);
      const vertices = fluxons * fitted.vertices;
      expect(countArena(arena)).toMatchObject({ fluxons, vertices });
      expect(arena.neighbors.count).toBeLessThanOrEqual((vertices + fluxons) * (fitted.neighbors ?? 0));
      expect(arena.neighbors.count).toBeGreaterThanOrEqual(fitted.neighbors ? vertices : 0);
      expect(checkDocument(documentOf(arena))).toEqual([]);
      if (vertices <= 8000) expect(brokenRules(arena)).toEqual([]);
    });
    fc.assert(property, { seed: 6, numRuns: 15 * EFFORT });
  });
});

test("the arcade's field has no curl and no divergence, and its fluxons follow it", () => {
  const field = arcadeField(4, 0.5);
  const [point, step] = [[0.3, -0.7, 0.4], 1e-5];
  const axes = [0, 1, 2].map((axis) => [0, 1, 2].map((k) => (k === axis ? step : 0)));
  const slopes = axes.map((axis) => subtract(field(add(point, axis)), field(subtract(point, axis))));
  const curl = axes.map((axis, k) => cross(normalize(axis), slopes[k])).reduce(add);
  expect(norm(curl) / step).toBeLessThan(1e-7);
  expect(Math.abs(slopes[0][0] + slopes[1][1] + slopes[2][2]) / step).toBeLessThan(1e-7);

  const arena = generate("arcade", { length: 4, shear: 0.5 });
  for (const fluxon of liveRows(arena.fluxons)) expect(misalignment(pathOf(arena, fluxon), field)).toBeLessThan(0.01);
});

test("the corona follows a source-surface dipole, and opens the share of flux that theory gives", () => {
  const arena = generate("corona", { fluxons: 172, vertices: 200, surface: 2, tilt: 90 });
  // A dipole along x, plus the uniform field that makes it radial at r = 2.
  const field = (point) => {
    const r = norm(point);
    return point.map((x, k) => (3 * point[0] * x) / r ** 5 + (k === 0 ? 1 / 8 - 1 / r ** 3 : 0));
  };
  for (const fluxon of liveRows(arena.fluxons)) expect(misalignment(pathOf(arena, fluxon), field)).toBeLessThan(0.02);
  const kinds = liveRows(arena.fluxons).map((fluxon) => fluxonKind(arena, fluxon));
  const count = (kind) => kinds.filter((other) => other === kind).length;
  // 3R² / (2R³ + 1) = 12/17 of each hemisphere's 101 footpoints.
  expect([count("open-out"), count("closed"), count("open-in")]).toEqual([71, 30, 71]);
});

test("a corona out to 250 still has short fluxels at the Sun", () => {
  const arena = generate("corona", { fluxons: 500, surface: 250 });
  const paths = liveRows(arena.fluxons).map((fluxon) => pathOf(arena, fluxon));
  expect(norm(paths[0].at(-1))).toBeCloseTo(250, 9);
  expect(Math.max(...paths.flatMap((path) => (norm(path[0]) < 1.001 ? distance(path[0], path[1]) : [])))).toBeLessThan(
    0.7,
  );
});

test("the corona's links are the nearest neighbours of each cell, up to the number asked for", () => {
  const linksOf = ({ neighbors }) => liveRows(neighbors).map((link) => `${neighbors.from[link]} ${neighbors.to[link]}`);
  const [all, two] = [0, 2].map((neighbors) => generate("corona", { fluxons: 60, vertices: 8, neighbors }));
  rebuildNeighbors(all);
  const real = new Set(linksOf(all));
  expect(linksOf(two).filter((link) => !real.has(link))).toEqual([]);
  expect(two.neighbors.count / (60 * 9)).toBeCloseTo(2, 0);
});

test("a rope's fluxons wind right-handedly, once more for each turn", () => {
  const linkingAt = (turns) => linking(generate("rope", { fluxons: 2, vertices: 400, radius: 0.02, turns }), 0, 1);
  expect(linkingAt(2) - linkingAt(0)).toBeCloseTo(2, 1);
});

test("each ring links once with the next and not with the one beyond, and within a ring by its turns", () => {
  const arena = generate("plasmoids", { rings: 3, fluxons: 2, turns: 2 });
  expect(Math.abs(linking(arena, 0, 3))).toBeCloseTo(1, 9);
  expect(Math.abs(linking(arena, 2, 5))).toBeCloseTo(1, 9);
  expect(linking(arena, 1, 4)).toBeCloseTo(0, 9);
  expect(linking(arena, 0, 1)).toBeCloseTo(2, 9);
  expect(linking(arena, 2, 3)).toBeCloseTo(2, 9);
});

test.each([
  ["torus", {}, /no generator "torus". Choose from arcade, rope, corona, plasmoids/],
  ["toString", {}, /no generator/],
  ["rope", { twist: 1 }, /no parameter "twist"/],
  ["rope", { fluxons: 1.5 }, /"fluxons" must be a whole number from 1 to 2000, not 1.5/],
  ["corona", { surface: 1 }, /"surface" must be a number from 1.5 to 250/],
  ["rope", null, /parameters must be an object of numbers, not null/],
  ["rope", { fluxons: "12" }, /whole number from 1 to 2000, not "12"/],
  ["corona", { tilt: Number.NaN }, /not NaN/],
])("%s %j is refused", (kind, parameters, message) => {
  expect(() => generate(kind, parameters)).toThrow(message);
});
