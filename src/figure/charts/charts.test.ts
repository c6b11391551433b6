import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { measure } from "../../analysis/measures/measures.ts";
import { readFlux } from "../../format/read.ts";
import { changeBetween, summariseFrame } from "../../series/summary.ts";
import { leavesOf } from "../drawing/drawing.ts";
import { presetPage, sheetOf } from "../drawing/page.ts";
import { writeSvg } from "../writers/svg.ts";
import { hasValuesOffScale } from "./chart.ts";
import { drawChart } from "./draw-chart.ts";
import { inUnit } from "./in-unit.ts";
import { placePlots, positionIn } from "./layout.ts";
import { nearestPoint } from "./nearest.ts";
import { profileChart, profileOf, profilePointAt } from "./profile-chart.ts";
import { hasRisingSteps, QUANTITIES, seriesChart } from "./series-chart.ts";

const SHEET = sheetOf(presetPage("one-column"));
const arenaOf = (text) => readFlux(new TextEncoder().encode(text)).arena;
const FEET = "NEW 1 -3 0 0 1\nNEW 2 3 0 0 -1\nNEW 3 3 0 0 -1\n";
const tent = (step, height, sink = 2) =>
  arenaOf(`GLOBAL RSTEP ${step}\n${FEET}LINE 4 1 ${sink} 1\nVERTEX 4 5 1 0 0 ${height}\n`);

const pointsOf = (arenas) =>
  arenas.map(
    (arena, i) =>
      arena && { summary: summariseFrame(arena), change: arenas[i - 1] ? changeBetween(arenas[i - 1], arena) : null },
  );
const chartOf = (arenas, quantities, against = "step") =>
  seriesChart(pointsOf(arenas), { quantities, against, isDark: false });
const shapesOf = (chart, sheet = SHEET) => leavesOf(drawChart(sheet, chart).shapes);

describe("a series", () => {
  it("has its points level with their tick labels, and its change of connectivity at its step", () => {
    const chart = chartOf([tent(0, 10), tent(100, 20, 3), tent(400, 50, 3)], ["height"]);
    const shapes = shapesOf(chart);
    const labelAt = (text) => shapes.find((shape) => shape.text === text).at;
    const [, , x, y] = shapes.find(({ kind }) => kind === "dots").centres;
    expect([x, y]).toEqual([expect.closeTo(labelAt("100")[0], 9), expect.closeTo(labelAt("20")[1], 9)]);
    const { lines } = shapes.find(({ stroke }) => stroke === chart.marks.colour);
    expect(lines.map(([left]) => left)).toEqual([x]);
    expect(labelAt("Connectivity changed")).toBeDefined();
  });

  it("breaks its line at a missing frame, and counts in whole numbers", () => {
    const chart = chartOf([tent(0, 1), tent(0, 2), null, tent(0, 3)], ["fluxons"], "frame");
    const shapes = shapesOf(chart);
    expect(
      shapes.find(({ stroke }) => stroke === chart.plots[0].curves[0].colour).lines.map((line) => line.length),
    ).toEqual([4, 2]);
    const [{ x, y }] = placePlots(SHEET, chart);
    expect([x, y].map(({ ticks }) => ticks.map(({ label }) => label).join(" "))).toEqual(["1 2 3 4", "0 1 2"]);
  });

  it("shows a decay on a log scale, unless a frame stood still", () => {
    const isLog = (heights) =>
      chartOf(
        heights.map((height, step) => tent(step, height)),
        ["displacement"],
      ).plots[0].y.isLog;
    expect([isLog([1, 2, 2.1, 2.11]), isLog([1, 2, 2.01, 2.01]), isLog([1, 2, 3])]).toEqual([true, false, false]);
  });

  it("goes by steps only if they rise", () => {
    const rises = (steps) => hasRisingSteps(pointsOf(steps.map((step) => tent(step, 1))));
    expect([rises([1, 61, 121]), rises([0, 0]), rises([1, 61, 1])]).toEqual([true, false, false]);
  });

  it("stacks on a column and spreads on a strip, and finds the frame under the pointer in any plot", () => {
    const chart = chartOf([tent(0, 1), tent(10, 2), tent(40, 5)], ["displacement", "length", "height"]);
    const distinct = (placed, side) => new Set(placed.map(({ frame }) => frame[side])).size;
    const [column, strip] = [SHEET, { ...SHEET, width: 800, height: 150 }].map((sheet) => placePlots(sheet, chart));
    expect([
      distinct(column, "left"),
      distinct(column, "top"),
      distinct(strip, "left"),
      distinct(strip, "top"),
    ]).toEqual([1, 3, 3, 1]);
    expect(nearestPoint(chart, strip, positionIn(strip[2], 30, 1), "x")).toMatchObject({ plot: 2, point: 2 });
    expect(nearestPoint(chart, strip, positionIn(strip[0], 2, 3), "x")).toMatchObject({ plot: 0, point: 0 });
  });
});

describe("along a fluxon", () => {
  const arena = tent(0, 4);
  const heights = { values: measure(arena, "height"), isOfFluxels: false };

  it("vertices stand at their arc length or radius, and fluxels at their middles", () => {
    expect(profileOf(arena, 0, heights, "length")).toMatchObject({ label: 4, x: [0, 5, 10], y: [0, 4, 0] });
    expect(profileOf(arena, 0, { ...heights, isOfFluxels: true }, "length")).toMatchObject({
      x: [2.5, 7.5],
      y: [0, 4],
    });
    const offCentre = {
      ...arena,
      settings: { ...arena.settings, boundary: { type: "sphere", center: [0, 0, -4], radius: 5 } },
    };
    expect(profileOf(offCentre, 0, heights, "radius").x).toEqual([5, 8, 5]);
    expect(profileOf(offCentre, 0, heights, "height").x).toEqual([0, 3, 0]);
  });

  it("a plasmoid goes round once", () => {
    const corners = ["0 0 1", "1 0 1", "1 0 2", "0 0 2"].map((point, i) => `VERTEX 4 ${i + 5} ${i + 1} ${point}\n`);
    const ring = arenaOf(`LINE 4 -3 -4 1\n${corners.join("")}`);
    const values = measure(ring, "height");
    expect(profileOf(ring, 0, { values, isOfFluxels: false }, "length").x).toEqual([0, 1, 2, 3, 4]);
    expect(profileOf(ring, 0, { values, isOfFluxels: true }, "length").x).toEqual([0.5, 1.5, 2.5, 3.5]);
  });

  it("a position on a fluxel finds the nearer of its ends", () => {
    const profile = profileOf(arena, 0, heights, "length");
    const [start] = profile.vertices;
    expect(profilePointAt([profile], start, [-2.7, 0, 0.4]).x).toBe(0);
    expect(profilePointAt([profile], start, [-0.3, 0, 3.6]).x).toBe(5);
    expect(profilePointAt([profile], 99)).toBeNull();
  });

  it("a unit scales each axis by its own power of length", () => {
    const scales = { x: { title: "Radius", lengthPower: 1 }, y: { title: "Curvature", lengthPower: -1, isLog: true } };
    const chart = inUnit(profileChart([{ label: 1, x: [2, 4], y: [8, 0] }], scales, false), {
      name: "Mm",
      perArenaUnit: 4,
    });
    expect(chart).toMatchObject({
      x: { title: "Radius (Mm)" },
      plots: [{ y: { title: "Curvature (Mm⁻¹)" }, curves: [{ x: [8, 16], y: [2, 0] }] }],
    });
    expect(hasValuesOffScale(chart)).toBe(true);
  });

  it("a long curve keeps its spike but few of its points", () => {
    const x = Array.from({ length: 100_000 }, (_, i) => i);
    const chart = profileChart(
      [{ label: 1, x, y: x.map((i) => +(i === 777)) }],
      { x: { title: "x" }, y: { title: "y" } },
      false,
    );
    const [line] = shapesOf(chart).find(({ stroke }) => stroke === chart.plots[0].curves[0].colour).lines;
    expect(line.length).toBeLessThan(4000);
    expect(line).toContain(positionIn(placePlots(SHEET, chart)[0], 777, 1)[1]);
  });
});

it("any values, on any scale, give a sound drawing with every point inside its plot", () => {
  const magnitude = fc
    .tuple(fc.integer({ min: -99, max: 99 }), fc.integer({ min: -30, max: 30 }))
    .map(([m, e]) => m * 10 ** e);
  const value = fc.oneof(magnitude, fc.constantFrom(0, 1, 1 + 1e-15, Number.NaN, Infinity));
  const property = fc.property(
    fc.array(fc.tuple(value, value), { maxLength: 6 }),
    fc.boolean(),
    fc.boolean(),
    (pairs, isLogX, isLogY) => {
      const profile = { label: 1, x: pairs.map(([x]) => x), y: pairs.map(([, y]) => y) };
      const chart = profileChart(
        [profile],
        { x: { title: "x", isLog: isLogX }, y: { title: "y", isLog: isLogY } },
        false,
      );
      expect(writeSvg(drawChart(SHEET, chart))).not.toMatch(/NaN|Infinity|undefined/);
      const [{ frame }] = placePlots(SHEET, chart);
      const centres = shapesOf(chart).find(({ kind }) => kind === "dots")?.centres ?? [];
      for (const [i, at] of centres.entries()) {
        const fraction = i % 2 ? (at - frame.top) / frame.height : (at - frame.left) / frame.width;
        expect(Math.abs(fraction - 0.5)).toBeLessThan(0.5);
      }
    },
  );
  fc.assert(property, { seed: 14, numRuns: 100 });
});

it("a series that has not been read yet can be drawn", () => {
  const svg = writeSvg(drawChart(SHEET, chartOf([null, null], Object.keys(QUANTITIES), "frame")));
  expect(svg).not.toMatch(/NaN|Infinity/);
  expect(svg.match(/No values/g)).toHaveLength(6);
});
