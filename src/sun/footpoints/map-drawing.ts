import { rangeOf } from "../../analysis/measures/histogram.ts";
import { MEASURES } from "../../analysis/measures/measures.ts";
import type { Arena } from "../../arena/arena.ts";
import type { Vec3 } from "../../arena/vector.ts";
import { type BarMaker, mapBar, rampBar } from "../../figure/annotations/bars.ts";
import { layOut } from "../../figure/annotations/margins.ts";
import { type ColourRamp, RAMP_STEPS } from "../../figure/colouring/colouring.ts";
import { NO_VALUE, polarityColours } from "../../figure/colouring/colours.ts";
import { fractionOf, positiveRange } from "../../figure/colouring/scale.ts";
import { drawAxis } from "../../figure/drawing/axes.ts";
import type { Swatch } from "../../figure/drawing/colour-bar.ts";
import {
  type Drawing,
  group,
  type Point,
  polylines,
  type Rect,
  rectangle,
  type Shape,
} from "../../figure/drawing/drawing.ts";
import { drawingOn, pixelSize, type Sheet } from "../../figure/drawing/page.ts";
import { paintMap, paintSquareMap } from "../map/picture.ts";
import type { ShownMap } from "../map/settings.ts";
import { MAP_MODES, type MapMode, type Mark, type Marks, showsOpenEnds, valueAtOpenEnd } from "./marks.ts";
import { type MapWindow, type Plot, plotOf, windowOf } from "./plot.ts";

/** All that decides the picture, but for its size. */
export interface FootpointMap {
  arena: Arena;
  mode: MapMode;
  marks: Marks;
  /** The marks that hiding and filters leave. */
  shows: (index: number) => boolean;
  map: ShownMap | null;
  /** The expansion factor by vertex, once it is known. */
  expansion: Float64Array | null;
  /** The expansion factor's colours. With no scale, a logarithmic one is fitted to the open ends. */
  expansionRamp: Pick<ColourRamp, "colour"> & Partial<Pick<ColourRamp, "scale" | "range">>;
  swapPolarity: boolean;
}

interface MarkColours {
  colourOf: (mark: Mark) => string;
  key: Swatch[];
  bars: BarMaker[];
}

/** On a magnetogram, a green that is clear on black, white and grey. Elsewhere a grey that stays in the background. */
const CLOSED = { onMap: "#b5e061", onDark: "#7d8aa0", onLight: "#9aa5b6" };
const LONGEST_IMAGE_SIDE = 2400;
/** In font sizes: the height of the longitude axis's labels and title. */
const AXIS_ROOM = 2.8;

/** The magnetogram is of the surface, so it says nothing about the open ends. */
const mapUnder = ({ map, mode, marks }: FootpointMap): ShownMap | null =>
  showsOpenEnds(mode) || marks.projection.kind === "cylinder" ? null : map;

function expansionColours({ arena, marks, expansion, expansionRamp }: FootpointMap): MarkColours {
  const valueAt = (mark: Mark): number => (expansion ? valueAtOpenEnd(arena, mark, expansion) : Number.NaN);
  const values = marks.marks.map(valueAt);
  const { colour, scale = "log", range = positiveRange(values, values.length) } = expansionRamp;
  const [least, most] = values.some(Number.isFinite) ? rangeOf(values, values.length) : range;
  const ramp: ColourRamp = { colour, scale, range, overflows: [least < range[0], most > range[1]], lengthPower: 0 };
  const colourOf = (mark: Mark): string => {
    const step = Math.round((RAMP_STEPS - 1) * fractionOf(ramp, valueAt(mark)));
    return Number.isNaN(step) ? NO_VALUE : colour(step / (RAMP_STEPS - 1));
  };
  const missing = { colour: NO_VALUE, title: expansion ? "No value" : "Not yet measured", isDot: true };
  return { colourOf, key: values.some(Number.isNaN) ? [missing] : [], bars: [rampBar(ramp, MEASURES.expansion.title)] };
}

function coloursOf(subject: FootpointMap, { isDark }: Sheet): MarkColours {
  if (subject.mode === "expansion") return expansionColours(subject);
  const { positive, negative } = polarityColours(subject.swapPolarity);
  const map = mapUnder(subject);
  const closed = map ? CLOSED.onMap : isDark ? CLOSED.onDark : CLOSED.onLight;
  const titles = {
    polarity: ["Positive", "Negative"],
    openness: ["Open, positive", "Open, negative", "Closed"],
    openEnds: ["Outward", "Inward"],
  }[subject.mode];
  return {
    colourOf: ({ isOpen, isPositive }) =>
      subject.mode === "openness" && !isOpen ? closed : isPositive ? positive : negative,
    key: titles.map((title, index) => ({ title, colour: [positive, negative, closed][index], isDot: true })),
    bars: map ? [mapBar(map)] : [],
  };
}

/** Dots shrink as they multiply. Open ends are spread evenly, so theirs can nearly touch. */
export function markRadius({ kind, marks, frame }: Plot, { fontSize }: Sheet): number {
  const spacing = Math.sqrt((frame.width * frame.height) / Math.max(1, marks.length));
  return Math.max(0.05 * fontSize, Math.min(0.32 * fontSize, (kind === "fluxon" ? 0.3 : 0.24) * spacing));
}

/** The frame, with room for a dot that lies on its edge. */
export function frameWithRoom({ frame: { left, top, width, height } }: Plot, room: number): Rect {
  return { left: left - room, top: top - room, width: width + 2 * room, height: height + 2 * room };
}

function mapImage(map: ShownMap, arena: Arena, { frame, x, y, projection }: Plot, dpi: number): Shape {
  const [width, height] = pixelSize(
    frame,
    Math.min(dpi, (72 * LONGEST_IMAGE_SIDE) / Math.max(frame.width, frame.height)),
  );
  const [[left, right], [bottom, top]] = [x.domain(), y.domain()];
  const pointAt = (column: number, row: number): Vec3 | null =>
    projection.unproject(left + ((right - left) * column) / width, top + ((bottom - top) * row) / height);
  // A whole-Sun map and a flat one lie square to the plot. A patch on a sphere is tilted.
  const isSquare = projection.kind === "plane" || map.map.grid.isGlobal;
  const [middleX, middleY] = projection.kind === "plane" ? map.settings.offset : [180, 0];
  const middle: Point = [(width * (middleX - left)) / (right - left), (height * (middleY - top)) / (bottom - top)];
  const { boundary } = arena.settings;
  const { pixels } = isSquare
    ? paintSquareMap(map, boundary, [width, height], pointAt, middle)
    : paintMap(map, boundary, [width, height], pointAt);
  return { kind: "image", image: { width, height, data: pixels }, frame };
}

function gridOf({ frame, x, y, xAxis, yAxis }: Plot, sheet: Sheet): Shape {
  const { left, top, width, height } = frame;
  const [across, up] = [xAxis, yAxis].map(({ ticks }) => ticks.flatMap(({ value, label }) => (label ? value : [])));
  const lines = [
    ...across.map((tick) => [x(tick), top, x(tick), top + height]),
    ...up.map((tick) => [left, y(tick), left + width, y(tick)]),
  ];
  return group("grid", [polylines(lines, { stroke: sheet.faint, lineWidth: sheet.ruleWidth })], frame);
}

function currentSheetOf({ currentSheet, x, y, frame }: Plot, sheet: Sheet): Shape {
  const lines = currentSheet.map((segment) => segment.map((value, index) => (index % 2 === 0 ? x : y)(value)));
  return group("current-sheet", [polylines(lines, { stroke: sheet.ink, lineWidth: 1.8 * sheet.ruleWidth })], frame);
}

function dotsOf({ shows, mode }: FootpointMap, plot: Plot, sheet: Sheet, { colourOf }: MarkColours): Shape {
  const radius = markRadius(plot, sheet);
  const clip = frameWithRoom(plot, radius);
  // The plot's own scales are too slow for tens of thousands of marks.
  const { left, top, width, height } = plot.frame;
  const [[west, east], [south, north]] = windowOf(plot);
  const dots = (marks: Mark[], size: number): Shape[] => {
    const centresByColour = new Map<string, number[]>();
    for (const mark of marks) {
      const x = left + (width * (mark.at[0] - west)) / (east - west);
      const y = top + (height * (north - mark.at[1])) / (north - south);
      if (!(x >= clip.left && x <= clip.left + clip.width && y >= clip.top && y <= clip.top + clip.height)) continue;
      const colour = colourOf(mark);
      if (!centresByColour.has(colour)) centresByColour.set(colour, []);
      centresByColour.get(colour)?.push(x, y);
    }
    return Array.from(centresByColour, ([fill, centres]) => ({ kind: "dots", centres, radius: size, fill }));
  };
  const shown = plot.marks.filter((mark) => shows(mark.index));
  if (mode !== "openness") return group("marks", dots(shown, radius), clip);
  // Closed footpoints are small and underneath, so that the coronal holes stand out.
  const [closed, open] = [false, true].map((isOpen) => shown.filter((mark) => mark.isOpen === isOpen));
  return group("marks", [...dots(closed, 0.5 * radius), ...dots(open, 1.25 * radius)], clip);
}

/** The footpoint map, for the screen and for figures alike. The plot says where each mark lies. */
export function drawFootpointMap(
  subject: FootpointMap,
  sheet: Sheet,
  window: MapWindow | null,
): { plot: Plot; drawing: Drawing } {
  const colours = coloursOf(subject, sheet);
  const { currentSheet } = subject.marks;
  const key = [...colours.key, ...(currentSheet.length > 0 ? [{ title: "Current sheet", colour: sheet.ink }] : [])];
  const margins = layOut(sheet, {
    hasHeading: false,
    bars: colours.bars,
    barSide: "right",
    swatches: key,
    axisRoom: AXIS_ROOM * sheet.fontSize,
  });
  const plot = plotOf(subject.marks, sheet, margins.plot, window);
  const { frame } = plot;
  const map = mapUnder(subject);
  const shapes = [
    gridOf(plot, sheet),
    ...(map ? [mapImage(map, subject.arena, plot, sheet.dpi)] : []),
    rectangle(frame, { stroke: sheet.ink, lineWidth: sheet.ruleWidth }),
    currentSheetOf(plot, sheet),
    drawAxis(sheet, frame, "bottom", plot.xAxis),
    drawAxis(sheet, frame, "left", plot.yAxis),
    ...margins.shapes,
    // Last, so that a screen which paints them in slices shows the rest at once.
    dotsOf(subject, plot, sheet, colours),
  ];
  return { plot, drawing: drawingOn(sheet, shapes, MAP_MODES[subject.mode]) };
}
