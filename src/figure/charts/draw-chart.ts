import { drawAxis } from "../drawing/axes.ts";
import { drawKey, keyHeight } from "../drawing/colour-bar.ts";
import { type Drawing, group, polylines, rectangle, type Shape } from "../drawing/drawing.ts";
import { drawingOn, label, type Sheet } from "../drawing/page.ts";
import { shortened } from "../drawing/text.ts";
import type { Chart, Curve, Plot } from "./chart.ts";
import { type PlacedPlot, placePlots, positionIn } from "./layout.ts";

/** As fractions of the font size. */
const SIZES = { line: 0.125, faintLine: 0.07, dot: 0.19, leastStep: 0.02, dotSpacing: 0.7, markSpacing: 1.5 };

/** The unbroken stretches of a curve on the sheet, without points that could not be told from the one before. */
function stretchesOf(plot: PlacedPlot, curve: Curve, leastStep: number): number[][] {
  const stretches: number[][] = [[]];
  for (let i = 0; i < curve.x.length; i++) {
    const [x, y] = positionIn(plot, curve.x[i], curve.y[i]);
    const line = stretches[stretches.length - 1];
    if (!Number.isFinite(x + y)) stretches.push([]);
    else if (line.length === 0 || Math.hypot(x - line[line.length - 2], y - line[line.length - 1]) >= leastStep)
      line.push(x, y);
  }
  return stretches.filter((line) => line.length > 0);
}

function drawCurve({ fontSize }: Sheet, plot: PlacedPlot, curve: Curve): Shape[] {
  const { colour, isFaint } = curve;
  const stretches = stretchesOf(plot, curve, SIZES.leastStep * fontSize);
  const lineWidth = (isFaint ? SIZES.faintLine : SIZES.line) * fontSize;
  const line = polylines(stretches, { stroke: colour, lineWidth, opacity: isFaint ? 0.45 : undefined });
  const hasDots = curve.hasDots && plot.frame.width / curve.x.length > SIZES.dotSpacing * fontSize;
  // A point with no neighbour would not show at all without a dot.
  const centres = stretches.filter((stretch) => hasDots || stretch.length === 2).flat();
  const radius = isFaint ? lineWidth : SIZES.dot * fontSize;
  return centres.length > 0 ? [line, { kind: "dots", centres, radius, fill: colour }] : [line];
}

function drawPlot(sheet: Sheet, { marks }: Chart, { curves }: Plot, plot: PlacedPlot): Shape {
  const { frame, title } = plot;
  const { left, top, width, height } = frame;
  const { fontSize, ruleWidth } = sheet;
  const across = plot.y.ticks.filter((tick) => tick.label).map(({ value }) => positionIn(plot, 1, value)[1]);
  const upright = marks?.at.map((value) => positionIn(plot, value, 1)[0]) ?? [];
  // Whole lines would hide the curves where nearly every frame has one.
  const markLength = upright.length * SIZES.markSpacing * fontSize > width ? 0.5 * fontSize : height;
  const data = [
    polylines(
      across.map((y) => [left, y, left + width, y]),
      { stroke: sheet.faint, lineWidth: 0.7 * ruleWidth, flatEnds: true },
    ),
    polylines(
      upright.map((x) => [x, top, x, top + markLength]),
      { stroke: marks?.colour, lineWidth: 1.5 * ruleWidth, flatEnds: true },
    ),
    ...curves.flatMap((curve) => drawCurve(sheet, plot, curve)),
  ];
  const hasValues = curves.some(({ y }) => y.some(Number.isFinite));
  const middle = { anchor: "middle", baseline: "middle" } as const;
  return group("plot", [
    hasValues ? group("data", data, frame) : label(sheet, "No values", [left + width / 2, top + height / 2], middle),
    rectangle(frame, { stroke: sheet.ink, lineWidth: ruleWidth }),
    drawAxis(sheet, frame, "left", plot.y),
    drawAxis(sheet, frame, "bottom", plot.x),
    title.isAbove
      ? label(sheet, shortened(title.text, fontSize, width), [left, top - 0.4 * fontSize])
      : label(sheet, title.text, [title.left + 0.5 * fontSize, top + height / 2], { ...middle, angle: -90 }),
  ]);
}

export function drawChart(sheet: Sheet, chart: Chart, placed = placePlots(sheet, chart)): Drawing {
  const plots = chart.plots.map((plot, index) => drawPlot(sheet, chart, plot, placed[index]));
  // The key names the first plot's colours first, so it keeps to as few plots as it fits over.
  const fits = (width: number): boolean =>
    keyHeight(sheet, width, chart.key) <= keyHeight(sheet, sheet.width, chart.key);
  const [{ frame: first }] = placed;
  const overPlots = placed.map(({ frame }) => ({ left: first.left, width: frame.left + frame.width - first.left }));
  const span = overPlots.find(({ width }) => fits(width)) ?? { left: 0, width: sheet.width };
  const key = drawKey(sheet, { ...span, top: 0.3 * sheet.fontSize }, chart.key);
  return drawingOn(sheet, [...plots, key], chart.title);
}
