import type { Unit } from "../annotations/units.ts";
import { superscript } from "../drawing/text.ts";
import { titleWithUnit } from "../drawing/ticks.ts";
import type { Chart, Scale } from "./chart.ts";

/** A chart with its lengths, areas and curvatures given in a unit, and that unit in their titles. */
export function inUnit(chart: Chart, unit: Unit): Chart {
  const scaled = (values: readonly number[], { lengthPower = 0 }: Scale): number[] =>
    values.map((value) => value * unit.perArenaUnit ** lengthPower);
  const named = (scale: Scale): Scale => {
    const { title, lengthPower = 0 } = scale;
    const name = !unit.name || lengthPower === 0 ? "" : unit.name + (lengthPower === 1 ? "" : superscript(lengthPower));
    return { ...scale, title: titleWithUnit(title, name) };
  };
  const plots = chart.plots.map(({ y, curves }) => ({
    y: named(y),
    curves: curves.map((curve) => ({ ...curve, x: scaled(curve.x, chart.x), y: scaled(curve.y, y) })),
  }));
  return { ...chart, x: named(chart.x), plots };
}
