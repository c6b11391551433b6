import { expect, test } from "vitest";
import { startsFluxel, verticesOf } from "../../arena/query.ts";
import { lerp, norm, pointAt, scale } from "../../arena/vector.ts";
import { arenaToJson } from "../../export/json.ts";
import { documentOf } from "../../format/read.ts";
import { generate } from "../../generate/generators.ts";
import { arenaOf, line } from "../../testing/analysis-arenas.ts";
import { latticeArena } from "../../testing/cell-arenas.ts";
import { diffArenas } from "../compare/diff.ts";
import { measure, measureAll } from "./measures.ts";
import { totals } from "./totals.ts";

const along = (arena, name, fluxon) => {
  const values = measure(arena, name);
  return verticesOf(arena, fluxon).map((vertex) => values[vertex]);
};
const near = (values) => values.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 9)));

test("field strength is flux over area, and belongs to the fluxel that starts at a vertex", () => {
  expect(along(latticeArena({ place: ([x, y, z]) => [2 * x, 2 * y, z] }), "field", 24)).toEqual([
    0.5,
    0.5,
    0.5,
    0.5,
    NaN,
  ]);
});

test("the dipole corona's field is near its closed form", () => {
  const [fluxons, surface] = [500, 2.5];
  const arena = generate("corona", { fluxons, surface, tilt: 0 });
  const fluxWithin = (r) => 2 / r + r ** 2 / surface ** 3;
  const fluxOfOne = (2 * Math.PI * (fluxWithin(1) + fluxWithin(surface))) / fluxons;
  const { next, position } = arena.vertices;
  const field = measure(arena, "field");
  const ratios = [...field.keys()]
    .filter((vertex) => startsFluxel(arena, vertex))
    .map((vertex) => {
      const middle = lerp(pointAt(position, vertex), pointAt(position, next[vertex]), 0.5);
      const r = norm(middle);
      const cosine = middle[2] / r;
      const radial = 2 * cosine * (2 / r ** 3 + 1 / surface ** 3);
      const southward = 2 * Math.sqrt(1 - cosine ** 2) * (1 / r ** 3 - 1 / surface ** 3);
      return (field[vertex] * fluxOfOne) / Math.hypot(radial, southward);
    });
  const share = ratios.filter((ratio) => Math.abs(ratio - 1) <= 0.2).length / ratios.length;
  expect(share).toBeGreaterThan(0.85);
});

/** Straight rays from the origin through a square lattice on z = 1. Fluxon 4 is the middle one. */
function rays(heights, shape, settings) {
  const shapes = Array.from({ length: 9 }, (_, i) => {
    const through = [0.1 * ((i % 3) - 1), 0.1 * (Math.floor(i / 3) - 1), 1];
    return { ...line(...heights.map((z) => scale(through, z))), ...shape };
  });
  return arenaOf(shapes, settings);
}

test.each([
  ["a closed fluxon from its source", [1, 3, 5, 7], {}, [1, 4, 9, NaN]],
  ["a fluxon that leaves", [1, 3, 5, 7], { openEnd: true }, [1, 4, 9, NaN]],
  ["a fluxon that enters, from its end", [7, 5, 3, 1], { openStart: true }, [9, 4, 1, NaN]],
  ["no fluxon without a footpoint", [1, 3, 5, 7], { openStart: true, openEnd: true }, [NaN, NaN, NaN, NaN]],
])("the expansion factor measures %s", (_what, heights, shape, expected) => {
  expect(along(rays(heights, shape), "expansion", 4)).toEqual(near(expected));
});

test("over a sphere, a radial tube does not expand, and a buried cell is passed over", () => {
  const boundary = { type: "sphere", center: [0, 0, 0], radius: 2.5, inside: false };
  expect(along(rays([1, 3, 5, 7, 9], {}, { boundary }), "expansion", 4)).toEqual(near([NaN, 1, 1, 1, NaN]));
});

test("measuring some fluxons, or several measures at once, gives the same values", () => {
  const arena = generate("rope", { fluxons: 20, vertices: 12 });
  const [area, expansion] = measureAll(arena, ["area", "expansion"]);
  expect(area).toEqual(measure(arena, "area"));
  const some = measure(arena, "expansion", new Float64Array(arena.vertices.count).fill(-1), [2]);
  const own = verticesOf(arena, 2);
  expect([...some]).toEqual(near([...expansion].map((value, vertex) => (own.includes(vertex) ? value : -1))));
  expect(own.filter((vertex) => some[vertex] > 0).length).toBeGreaterThan(5);
});

test("a caller's mistake is named", () => {
  const arena = latticeArena();
  const document = documentOf(arena);
  expect(() => measure(arena, "curvture")).toThrow(/no measure "curvture". Choose from along, .*expansion/);
  expect(() => measure(arena, "toString")).toThrow(RangeError);
  expect(() => measure(arena, "height", [])).toThrow(/Float64Array/);
  expect(() => measure(arena, "height", undefined, [-1])).toThrow(/fluxon's index .* not -1/);
  expect(() => measure(arena, "height", undefined, 3)).toThrow(/a list/);
  for (const call of [() => measure(document, "height"), () => totals(document), () => arenaToJson(document)]) {
    expect(call).toThrow(/Pass document.arena/);
  }
  expect(() => diffArenas(arena)).toThrow(/The second arena/);
});
