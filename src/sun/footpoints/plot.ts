import { extent, range } from "d3-array";
import { type ScaleLinear, scaleLinear } from "d3-scale";
import { type Axis, axisMargin, linearAxis } from "../../figure/drawing/axes.ts";
import type { Point, Rect } from "../../figure/drawing/drawing.ts";
import type { Sheet } from "../../figure/drawing/page.ts";
import type { Range } from "../../figure/view/arena-view.ts";
import type { Marks } from "./marks.ts";

/** Marks laid out on a sheet. */
export interface Plot extends Marks {
  frame: Rect;
  x: ScaleLinear<number, number>;
  y: ScaleLinear<number, number>;
  xAxis: Axis;
  yAxis: Axis;
}

/** The part of the map in view. */
export type MapWindow = [x: Range, y: Range];

/** In font sizes. The left one suits most tick labels, so that the frame keeps still during a zoom. */
const MARGIN = { left: 3.9, right: 0.7, top: 0.5 };
/** How many font sizes apart the ticks are, across and up. */
const TICK_SPACING = [7, 4];
/** A plane or cylinder shows this much more than its marks. */
const SURROUND = 1.2;

function wholeWindow({ projection, marks }: Marks, width: number, height: number): MapWindow {
  const turn: Range = [0, 360];
  if (projection.kind === "sphere") return [turn, [-1, 1]];
  const [[x0 = 0, x1 = 0], [y0 = 0, y1 = 0]] = [0, 1].map((axis) => extent(marks, ({ at }) => at[axis]));
  const around = (low: number, high: number, span: number): Range => [(low + high - span) / 2, (low + high + span) / 2];
  if (projection.kind === "cylinder") return [turn, around(y0, y1, SURROUND * (y1 - y0) || 1)];
  // A plane keeps its proportions.
  const unit = SURROUND * Math.max((x1 - x0) / width, (y1 - y0) / height) || 1 / height;
  return [around(x0, x1, unit * width), around(y0, y1, unit * height)];
}

/** `room` holds the frame and the axis on its left, but not the one below it. */
export function plotOf(marks: Marks, sheet: Sheet, room: Rect, window: MapWindow | null): Plot {
  const { fontSize } = sheet;
  const { kind, xLabel, yLabel } = marks.projection;
  const top = room.top + MARGIN.top * fontSize;
  const height = Math.max(1, room.top + room.height - top);
  const widthFrom = (left: number): number => Math.max(1, room.left + room.width - left - MARGIN.right * fontSize);
  const axisUp = ([, ys]: MapWindow): Axis => linearAxis(yLabel, ys, height / (TICK_SPACING[1] * fontSize));
  const windowFrom = (left: number): MapWindow => window ?? wholeWindow(marks, widthFrom(left), height);

  const usualLeft = room.left + MARGIN.left * fontSize;
  const left = Math.max(usualLeft, axisMargin(sheet, "left", axisUp(windowFrom(usualLeft))));
  const [width, [xs, ys]] = [widthFrom(left), windowFrom(left)];
  const xAxis = linearAxis(xLabel, xs, width / (TICK_SPACING[0] * fontSize));
  if (kind !== "plane" && xs[1] - xs[0] > 180) {
    xAxis.ticks = range(0, 361, 30).map((value) => ({ value, label: value % 60 === 0 ? String(value) : "" }));
  }
  const [x, y] = [scaleLinear(xs, [left, left + width]), scaleLinear(ys, [top + height, top])];
  return { ...marks, frame: { left, top, width, height }, x, y, xAxis, yAxis: axisUp([xs, ys]) };
}

export const pixelOf = ({ x, y }: Plot, at: [number, number]): Point => [x(at[0]), y(at[1])];

export const middleOf = ({ frame }: Plot): Point => [frame.left + frame.width / 2, frame.top + frame.height / 2];

export const windowOf = ({ x, y }: Plot): MapWindow => [x.domain(), y.domain()] as MapWindow;

/** A window stays wider than this share of its own coordinates, and narrower than this, or its numbers would fail. */
const SPANS = { least: 1e-9, most: 1e30 };

/** The window after zooming `window` by `factor` about a pixel, and carrying that pixel to `to`. */
export function zoomed({ x, y }: Plot, window: MapWindow, pixel: Point, factor: number, to = pixel): MapWindow {
  const next = [x, y].map((scale, axis) => {
    const now = scale.copy().domain(window[axis]);
    return window[axis].map((end) => now.invert(pixel[axis]) + (end - now.invert(to[axis])) * factor);
  }) as MapWindow;
  return next.every(([low, high]) => high - low > SPANS.least * Math.abs(low) && high - low < SPANS.most)
    ? next
    : window;
}
