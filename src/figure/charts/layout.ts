import { least, max, nice, range, sum } from "d3-array";
import { type Axis, axisMargin, linearAxis, logAxis } from "../drawing/axes.ts";
import { keyHeight } from "../drawing/colour-bar.ts";
import type { Point, Rect } from "../drawing/drawing.ts";
import type { Sheet } from "../drawing/page.ts";
import { textWidth } from "../drawing/text.ts";
import type { Chart, Scale } from "./chart.ts";

export interface PlacedPlot {
  frame: Rect;
  /** A plot with another below it has no labels on its x axis. */
  x: Axis;
  y: Axis;
  /** The y axis's title is kept apart, so that those of a column line up. It goes above a plot too low for it. */
  title: { text: string; isAbove: boolean; left: number };
}

/** Room beyond the data at each end of an axis, as a fraction of their span. */
const PADDING = { x: 0.03, y: 0.08 };
/** Values this close, relative to their size, differ only by rounding. */
const CONSTANT = 1e-9;
/** In font sizes: the distance between ticks, and the room round and between plots. */
const SPACING = { xTicks: 4.5, yTicks: 2.2, edge: 0.4, columns: 1.2, rows: 0.8, heading: 1.3 };
const BEST_ASPECT = 2.4;

function extentOf({ isLog, includes = [] }: Scale, lists: (readonly number[])[]): [number, number] | null {
  let [low, high] = [Infinity, -Infinity];
  for (const values of [...lists, includes]) {
    for (const value of values) {
      if (!Number.isFinite(value) || (isLog && value <= 0)) continue;
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  return low <= high ? [low, high] : null;
}

/** The range of an axis: a little more than its data, and never a single value. */
function rangeOf(scale: Scale, lists: (readonly number[])[], padding: number): [number, number] {
  const [low, high] = extentOf(scale, lists) ?? (scale.isLog ? [1, 10] : [0, 1]);
  const isConstant = high - low <= CONSTANT * Math.abs(high);
  if (scale.isLog) {
    const factor = isConstant ? 2 : (high / low) ** padding;
    return [low / factor, high * factor];
  }
  if (!isConstant) return [low - padding * (high - low), high + padding * (high - low)];
  if (high === 0) return [-padding, 1 + padding];
  return scale.isWhole ? [low - 1.5, high + 1.5] : nice(low - Math.abs(low) / 10, high + Math.abs(high) / 10, 4);
}

function axisOf(scale: Scale, span: [number, number], count: number): Axis {
  const axis = (scale.isLog ? logAxis : linearAxis)(scale.title, span, Math.max(2, count));
  if (!scale.isWhole || axis.ticks.every(({ value }) => Number.isInteger(value))) return axis;
  const ticks = range(Math.ceil(span[0]), span[1]).map((value) => ({ value, label: String(value) }));
  return { ...axis, title: scale.title, ticks };
}

function columnsFor({ width, height }: Sheet, plots: number): number {
  const badness = (columns: number): number => {
    const rows = Math.ceil(plots / columns);
    return Math.abs(Math.log(width / columns / (height / rows) / BEST_ASPECT)) + (rows * columns - plots) / 2;
  };
  return least(range(1, plots + 1), badness) ?? 1;
}

/** Puts the plots in a grid that suits the sheet: stacked on a journal's column, side by side on a wide strip. */
export function placePlots(sheet: Sheet, chart: Chart): PlacedPlot[] {
  const { plots } = chart;
  const room = (name: keyof typeof SPACING): number => SPACING[name] * sheet.fontSize;
  const columns = columnsFor(sheet, plots.length);
  const rows = Math.ceil(plots.length / columns);
  const xValues = plots.flatMap(({ curves }) => curves.map(({ x }) => x));
  const xRange = rangeOf(chart.x, xValues, PADDING.x);

  // There is always a line for the key, which on screen also holds the values under the cursor.
  const top = 2 * room("edge") + Math.max(room("heading"), keyHeight(sheet, sheet.width, chart.key));
  const bottom = axisMargin(sheet, "bottom", axisOf(chart.x, xRange, 2)) + room("edge");
  const fullHeight = (sheet.height - top - bottom - (rows - 1) * room("rows")) / rows;
  const yAxes = plots.map(({ y, curves }) => {
    const values = curves.map((curve) => curve.y);
    return axisOf(y, rangeOf(y, values, PADDING.y), Math.min(6, fullHeight / room("yTicks")));
  });
  const hasHeadings = yAxes.some(({ title }) => textWidth(title, sheet.fontSize) > fullHeight + room("rows") / 2);
  const headingRoom = hasHeadings ? room("heading") : 0;
  const shownAxes = yAxes.map((axis) => (hasHeadings ? { ...axis, title: "" } : axis));

  const inColumn = (column: number): Axis[] => shownAxes.filter((_, index) => index % columns === column);
  const margins = range(columns).map((column) => max(inColumn(column), (axis) => axisMargin(sheet, "left", axis)) ?? 0);
  // The last label on the x axis may stand half outside its plot.
  const widestLabel = max(axisOf(chart.x, xRange, 5).ticks, ({ label }) => textWidth(label, sheet.fontSize)) ?? 0;
  const overhang = Math.max(0, widestLabel / 2 + room("edge") - room("columns"));
  const width = Math.max(1, (sheet.width - room("edge") - sum(margins) - overhang) / columns - room("columns"));
  const x = axisOf(chart.x, xRange, Math.min(8, width / room("xTicks")));
  const bareX = { ...x, title: "", ticks: x.ticks.map(({ value }) => ({ value, label: "" })) };

  return plots.map((_, index) => {
    const [column, row] = [index % columns, Math.floor(index / columns)];
    const frame = {
      left: room("edge") + sum(margins.slice(0, column + 1)) + column * (width + room("columns")),
      top: top + row * (fullHeight + room("rows")) + headingRoom,
      width,
      height: Math.max(1, fullHeight - headingRoom),
    };
    const title = {
      text: yAxes[index].title,
      isAbove: hasHeadings,
      left: frame.left - (hasHeadings ? 0 : margins[column]),
    };
    return { frame, x: index + columns < plots.length ? bareX : x, y: { ...yAxes[index], title: "" }, title };
  });
}

/** Where a pair of values lies on the sheet. It is not finite for a value that the axis cannot show. */
export function positionIn({ frame, x, y }: PlacedPlot, xValue: number, yValue: number): Point {
  return [frame.left + x.fractionOf(xValue) * frame.width, frame.top + (1 - y.fractionOf(yValue)) * frame.height];
}
