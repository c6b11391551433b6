import { least } from "d3-array";
import type { Point, Rect } from "../drawing/drawing.ts";
import type { Chart } from "./chart.ts";
import { type PlacedPlot, positionIn } from "./layout.ts";

/** One point of a chart, by its indices. */
export interface ChartPoint {
  plot: number;
  curve: number;
  point: number;
}

function distanceTo({ left, top, width, height }: Rect, [x, y]: Point): number {
  return Math.hypot(Math.max(0, left - x, x - left - width), Math.max(0, top - y, y - top - height));
}

/** The point nearest to a position on the sheet, in the nearest plot. By x alone, a point needs no y. */
export function nearestPoint(chart: Chart, placed: PlacedPlot[], at: Point, by: "x" | "distance"): ChartPoint | null {
  const plot = least(placed.keys(), (index) => distanceTo(placed[index].frame, at));
  if (plot === undefined) return null;
  let nearest: ChartPoint | null = null;
  let leastMiss = Infinity;
  for (const [curve, { x, y }] of chart.plots[plot].curves.entries()) {
    for (let point = 0; point < x.length; point++) {
      const [across, down] = positionIn(placed[plot], x[point], y[point]);
      const miss = (across - at[0]) ** 2 + (by === "x" ? 0 : (down - at[1]) ** 2);
      if (miss < leastMiss) [nearest, leastMiss] = [{ plot, curve, point }, miss];
    }
  }
  return nearest;
}
