import { expect, test } from "vitest";
import { measure } from "../../analysis/measures/measures.ts";
import { totals } from "../../analysis/measures/totals.ts";
import { createColouring } from "../../figure/colouring/colouring.ts";
import { COLOUR_MAPS, packColour } from "../../figure/colouring/colours.ts";
import { leavesOf } from "../../figure/drawing/drawing.ts";
import { presetPage, sheetOf } from "../../figure/drawing/page.ts";
import { generate } from "../../generate/generators.ts";
import { mapOf, spot } from "../../testing/sun-fits.ts";
import { DEGREE, unitVector } from "../map/magnetogram.ts";
import { paintMap } from "../map/picture.ts";
import { defaultMapSettings } from "../map/settings.ts";
import { drawFootpointMap } from "./map-drawing.ts";
import { footpointMarks, isOpenCorona, openEndMarks, showsOpenEnds, valueAtOpenEnd } from "./marks.ts";
import { pixelOf, windowOf, zoomed } from "./plot.ts";

const TILT = 30;
const corona = generate("corona", { fluxons: 500, tilt: TILT });
const sheet = sheetOf({ ...presetPage("two-column"), height: 100, dpi: 144 });

function magneticLatitude([longitude, sine]) {
  const [x, , z] = unitVector(longitude * DEGREE, sine);
  return Math.asin(x * Math.sin(TILT * DEGREE) + z * Math.cos(TILT * DEGREE)) / DEGREE;
}

function drawn(mode, changes = {}, window = null) {
  const marks = (showsOpenEnds(mode) ? openEndMarks : footpointMarks)(corona);
  const subject = { arena: corona, mode, marks, shows: () => true, map: null, expansion: null, swapPolarity: false };
  const expansionRamp = { colour: COLOUR_MAPS.viridis };
  const { plot, drawing } = drawFootpointMap({ ...subject, expansionRamp, ...changes }, sheet, window);
  const layer = (name) => leavesOf(drawing.shapes.filter((shape) => shape.name === name));
  return { plot, layer, shapes: leavesOf(drawing.shapes) };
}

test("a dipole's coronal holes lie beyond magnetic latitude 40.3°", () => {
  expect([corona, generate("arcade")].map(isOpenCorona)).toEqual([true, false]);
  for (const { at, isOpen, isPositive } of footpointMarks(corona).marks) {
    const latitude = magneticLatitude(at);
    expect([isOpen, isPositive]).toEqual([Math.abs(latitude) > 40.3, latitude > 0]);
  }
  const { kinds } = totals(corona);
  const counts = drawn("openness")
    .layer("marks")
    .map(({ centres }) => centres.length / 2);
  expect(counts).toEqual([2 * kinds.closed, kinds["open-out"], kinds["open-in"]]);
});

test("its current sheet is the magnetic equator, all the way round", () => {
  const { marks, currentSheet } = openEndMarks(corona);
  expect(marks.every(({ at, isPositive }) => isPositive === magneticLatitude(at) > 0)).toBe(true);
  expect(Math.max(...currentSheet.map((segment) => Math.abs(magneticLatitude(segment))))).toBeLessThan(4);
  expect(currentSheet.reduce((sum, [from, , to]) => sum + Math.abs(to - from), 0)).toBeCloseTo(360, 6);
});

test("open ends expand most beside the current sheet, and have no colour until they are measured", () => {
  const expansion = measure(corona, "expansion");
  const meanWithin = (low, high) => {
    const marks = openEndMarks(corona).marks.filter(
      ({ at }) => Math.abs(magneticLatitude(at)) > low && Math.abs(magneticLatitude(at)) < high,
    );
    return marks.reduce((sum, mark) => sum + valueAtOpenEnd(corona, mark, expansion), 0) / marks.length;
  };
  // At the pole it is (2R³ + 1) / 3R².
  expect(Math.abs(meanWithin(65, 90) / 1.72 - 1)).toBeLessThan(0.25);
  expect(meanWithin(10, 25)).toBeGreaterThan(2 * meanWithin(65, 90));
  expect(drawn("expansion").layer("marks")).toHaveLength(1);
  expect(drawn("expansion", { expansion }).layer("marks").length).toBeGreaterThan(20);
});

test("an open end has the colour of its outermost cell in the view, on any scale", () => {
  const expansion = measure(corona, "expansion");
  const choices = { colourBy: "expansion", colourMap: "plasma", colourScale: "linear", dips: "none", range: [1, 4] };
  const { legend, colourOf } = createColouring({ ...choices, arena: corona, fluxonColours: {} });
  for (const mark of openEndMarks(corona).marks.filter((_, index) => index % 25 === 0)) {
    const shows = (index) => index === mark.index;
    const [dot] = drawn("expansion", { expansion, expansionRamp: legend.ramp, shows }).layer("marks");
    expect(packColour(dot.fill)).toBe(colourOf(expansion.indexOf(valueAtOpenEnd(corona, mark, expansion))));
  }
});

test("the magnetogram lies under the footpoints in any window, and not under the open ends", () => {
  const magnetogram = mapOf(spot(100, 30, 50, 4), { left: 250 });
  const map = { map: magnetogram, settings: { ...defaultMapSettings(magnetogram, corona), saturation: 60 } };
  for (const window of [
    null,
    [
      [80, 140],
      [0.2, 0.6],
    ],
  ]) {
    const { plot, shapes } = drawn("polarity", { map }, window);
    const { image, frame } = shapes.find(({ kind }) => kind === "image");
    const reds = image.data.filter((_, index) => index % 4 === 0);
    const bright = [...reds.keys()].filter((index) => reds[index] > 200);
    const mean = (along) => bright.reduce((sum, index) => sum + along(index) + 0.5, 0) / bright.length;
    const x = frame.left + (frame.width * mean((index) => index % image.width)) / image.width;
    const y = frame.top + (frame.height * mean((index) => Math.floor(index / image.width))) / image.height;
    expect([plot.x.invert(x), plot.y.invert(y)]).toEqual([expect.closeTo(100, 0.5), expect.closeTo(0.5, 2)]);
  }
  expect(drawn("openEnds", { map }).shapes.some(({ kind }) => kind === "image")).toBe(false);
});

test("the magnetogram is the one that a lookup for each pixel gives, even where the window's middle is off it", () => {
  const magnetogram = mapOf((x, y) => 40 * Math.sin(3 * x) * Math.cos(5 * y), { left: 250 });
  const map = { map: magnetogram, settings: { realisation: 1, saturation: 60, scale: 1000, offset: [3, -1] } };
  for (const [arena, ...window] of [
    [corona, [300, 500], [0.7, 1.6]],
    [generate("arcade"), [-4, 2], [-0.5, 3]],
  ]) {
    const { plot, shapes } = drawn("polarity", { arena, marks: footpointMarks(arena), map }, window);
    const { width, height, data } = shapes.find(({ kind }) => kind === "image").image;
    const [[left, right], [bottom, top]] = window;
    const { pixels } = paintMap(map, arena.settings.boundary, [width, height], (x, y) =>
      plot.projection.unproject(left + ((right - left) * x) / width, top + ((bottom - top) * y) / height),
    );
    expect(new Set(pixels).size).toBeGreaterThan(50);
    expect(data.every((level, index) => Math.abs(level - pixels[index]) <= 1)).toBe(true);
  }
});

test("a zoom keeps the point under the pointer, leaves out what is hidden, and stops before the numbers fail", () => {
  const { plot } = drawn("polarity");
  const { at, index } = plot.marks[5];
  let window = windowOf(plot);
  for (let step = 0; step < 200; step++) window = zoomed(plot, window, pixelOf(plot, at), 0.5);
  expect(window.every(([low, high], axis) => low < at[axis] && at[axis] < high && high - low < 1e-5)).toBe(true);
  expect(
    drawn("polarity", {}, window)
      .layer("marks")
      .flatMap(({ centres }) => centres),
  ).toHaveLength(2);
  expect(drawn("polarity", { shows: (other) => other !== index }, window).layer("marks")).toEqual([]);
});
