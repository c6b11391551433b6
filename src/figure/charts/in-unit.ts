import { type Unit, unitToPower } from "../annotations/units.ts";
import { titleWithUnit } from "../drawing/ticks.ts";
import type { Chart, Scale } from "./chart.ts";

/** A chart with its lengths, areas and curvatures given in a unit, and that unit in their titles. */
export function inUnit(chart: Chart, unit: Unit): Chart {
  const scaled = (values: readonly number[], { lengthPower = 0 }: Scale): number[] =>
    values.map((value) => value * unit.perArenaUnit ** lengthPower);
  const named = (scale: Scale): Scale => ({
    ...scale,
    title: titleWithUnit(scale.title, unitToPower(unit, scale.lengthPower ?? 0)),
  });
  const plots = chart.plots.map(({ y, curves }) => ({
    y: named(y),
    curves: curves.map((curve) => ({ ...curve, x: scaled(curve.x, chart.x), y: scaled(curve.y, y) })),
  }));
  return { ...chart, x: named(chart.x), plots };
}
