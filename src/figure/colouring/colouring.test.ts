import { expect, test } from "vitest";
import { MEASURE_NAMES, measure } from "../../analysis/measures/measures.ts";
import { NONE } from "../../arena/arena.ts";
import { startsFluxel } from "../../arena/query.ts";
import { applyChange, invertChange } from "../../edit/change.ts";
import * as operations from "../../edit/operations.ts";
import { generate } from "../../generate/generators.ts";
import { latticeArena } from "../../testing/cell-arenas.ts";
import { EMPTY_VIEW } from "../view/arena-view.ts";
import { createVisibility } from "../view/visibility.ts";
import { ArenaValues, touchedBy } from "./arena-values.ts";
import { createColouring, OFF_RAMP } from "./colouring.ts";
import { NO_VALUE, packColour } from "./colours.ts";
import { fractionOf, positiveRange, roundedOutwards, scaleOver, valueAtFraction } from "./scale.ts";

const DEFAULTS = {
  ...EMPTY_VIEW,
  colourMap: "viridis",
  colourScale: "auto",
  dips: "none",
  reference: null,
  linking: null,
};
const colour = (arena, choices) => createColouring({ ...DEFAULTS, arena, ...choices });
const rope = () => generate("rope", { fluxons: 12, vertices: 12 });

test("scales place values, hold those beyond their range at the ends, and invert", () => {
  const log = scaleOver("log", [0.01, 100]);
  expect([-1, 0, 0.01, 0.1, 1, 100, 1e9, NaN].map((value) => fractionOf(log, value))).toEqual([
    0,
    0,
    0,
    expect.closeTo(0.25),
    expect.closeTo(0.5),
    1,
    1,
    NaN,
  ]);
  expect(valueAtFraction(log, 0.75)).toBeCloseTo(10);
  expect(scaleOver("symmetric", [-1, 3]).range).toEqual([-3, 3]);
  expect(scaleOver("log", [0, 10]).range).toEqual([0.01, 10]);
  expect([1, 2, 3].map((value) => fractionOf(scaleOver("linear", [2, 2]), value))).toEqual([0, 0.5, 1]);
});

test("a bar of heights starts at zero where footpoints miss the boundary by rounding, and not where one is sunk", () => {
  const arena = generate("corona", { fluxons: 60, vertices: 12 });
  expect(Math.min(...measure(arena, "height"))).toBeLessThan(0);
  const barOver = (range) => colour(arena, { colourBy: "height", range }).legend.ramp;
  expect([barOver(null).range[0], barOver(null).overflows[0]]).toEqual([0, false]);
  operations.moveVertex(arena, arena.vertices.next[arena.fluxons.first[0]], [0, 0, 0.999]);
  expect([barOver(null).range[0], barOver([0, 1]).overflows[0]]).toEqual([expect.closeTo(-0.001, 6), true]);
});

test.each([
  ["linear", [-3.3e-16, 1.4987], [-0.0001, 1.5]],
  ["linear", [-2e-7, 198.6], [-0.01, 199]],
  ["linear", [1.234567, 198.6], [1.23, 199]],
  ["linear", [1000.123, 1000.456], [1000.122, 1000.456]],
  ["linear", [0.7, 0.7], [0.7, 0.7]],
  ["log", [0.00123456, 98765], [0.00123, 99000]],
])("a %s range of %j is rounded outwards to %j", (scale, range, rounded) => {
  expect(roundedOutwards({ scale, range })).toEqual(rounded);
});

test("a fitted log range leaves out stray values, and rounding that should be zero", () => {
  const values = [
    1e-6,
    1e6,
    ...Array(300).fill(1e-17),
    ...Array.from({ length: 300 }, (_, i) => 1 + (i % 10)),
    NaN,
    -4,
  ];
  expect(positiveRange(values, values.length)).toEqual([1, 10]);
});

test.each(["linear", "log", "symmetric"])("each vertex has exactly its value's colour on a %s bar", (colourScale) => {
  const arena = rope();
  for (const colourBy of ["height", "curvature", "field"]) {
    const { legend, colourOf } = colour(arena, { colourBy, colourScale });
    expect(legend.ramp.scale).toBe(colourScale);
    for (const [vertex, value] of measure(arena, colourBy).entries()) {
      if (colourBy === "field" && !startsFluxel(arena, vertex)) continue;
      const expected = Number.isNaN(value) ? NO_VALUE : legend.ramp.colour(fractionOf(legend.ramp, value));
      expect(colourOf(vertex)).toBe(packColour(expected));
    }
  }
});

test("the legend gives the unit, and tells of missing values and values beyond the range", () => {
  const arena = latticeArena();
  const values = new ArenaValues(arena, 50);
  const field = colour(arena, { colourBy: "field", values });
  expect(field.legend).toMatchObject({
    title: "Field strength (G)",
    ramp: { scale: "log", range: [100, 100] },
    swatches: [{ title: "No value" }],
  });
  const last = arena.fluxons.last[24];
  expect([field.stepOf(0), field.stepOf(last)]).toEqual([OFF_RAMP, field.stepOf(last - 1)]);
  expect(colour(arena, { colourBy: "height", range: [0, 2] }).legend).toMatchObject({
    ramp: { overflows: [false, true] },
    swatches: [],
  });
});

test("in a wide corona the range fits the Sun and its loops, and says that there is more", () => {
  const arena = generate("corona", { fluxons: 60 });
  expect(colour(arena, { colourBy: "height" }).legend.ramp.range[1]).toBeCloseTo(1.5);
  const wide = generate("corona", { fluxons: 60 });
  operations.changeSettings(wide, { openSphere: { center: [0, 0, 0], radius: 200, autoOpen: false } });
  operations.subdivide(wide, { fluxons: [0, 59] });
  const { range, overflows } = colour(wide, { colourBy: "height" }).legend.ramp;
  expect([range[1] < 4, ...overflows]).toEqual([true, false, true]);
  expect(colour(wide, { colourBy: "length" }).legend.ramp.range[1]).toBeGreaterThan(199);
});

test("a filter on a cell measure keeps just the fluxels whose values pass", () => {
  const arena = rope();
  const area = measure(arena, "area");
  const range = [0, area.filter((value) => value > 0).sort()[30]];
  const { showsFluxel, showsVertex } = createVisibility(arena, { ...EMPTY_VIEW, filter: { measure: "area", range } });
  const shown = [...area.keys()].filter(showsFluxel);
  expect(shown).toEqual([...area.keys()].filter((vertex) => area[vertex] <= range[1]));
  expect([...area.keys()].filter(showsVertex)).toEqual([...new Set(shown.flatMap((vertex) => [vertex, vertex + 1]))]);
});

test.each([...MEASURE_NAMES, "dips", "displacement"])(
  "kept values of %s follow each kind of edit and its undo",
  (name) => {
    const [arena, reference] = [rope(), rope()];
    const read = (values) => {
      const all =
        name === "dips"
          ? values.dips("whole")
          : name === "displacement"
            ? values.displacement(reference)
            : values.measure(name);
      const isCompared = (vertex) => name !== "dips" || arena.vertices.fluxon[vertex] !== NONE;
      return [...all.subarray(0, arena.vertices.count)].filter((_, vertex) => isCompared(vertex));
    };
    const kept = new ArenaValues(arena);
    read(kept);
    const check = (change) => {
      kept.follow(touchedBy(arena, [change]));
      expect(read(kept), change.name).toEqual(read(new ArenaValues(arena)));
      return change;
    };
    const changes = [
      () => operations.moveVertex(arena, 6, [0, 0, 0.3]),
      () => operations.subdivide(arena, { fluxons: [1] }),
      () => operations.duplicateFluxons(arena, [2], [0, 0.5, 0]),
      () => operations.deleteItems(arena, { fluxons: [3], vertices: [4] }),
      () => operations.reconnect(arena, arena.fluxons.first[4] + 3, arena.fluxons.first[5] + 7),
      () => operations.relabel(arena, "fluxon", 6, 9999),
      () => operations.setFluxonFlux(arena, [7], 3),
      () => operations.reverseFluxons(arena, [8]),
      () => operations.changeSettings(arena, { boundary: { type: "plane", origin: [0, 0, -1], normal: [0, 0, 1] } }),
    ].map((make) => check(make()));
    for (const change of changes.reverse().map(invertChange)) {
      applyChange(arena, change);
      check(change);
    }
  },
);

test("an edit measures again only the fluxons that it touched", () => {
  const arena = rope();
  const change = operations.subdivide(arena, { fluxons: [1] });
  expect([...touchedBy(arena, [change]).fluxons]).toEqual([1]);
});
