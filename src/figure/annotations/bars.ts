import { greyOf } from "../../sun/map/picture.ts";
import type { ShownMap } from "../../sun/map/settings.ts";
import type { ColourRamp } from "../colouring/colouring.ts";
import { linearAxis, logAxis } from "../drawing/axes.ts";
import type { ColourBar } from "../drawing/colour-bar.ts";
import { scaledRange } from "../view/arena-view.ts";
import { type Unit, unitToPower } from "./units.ts";

/** Makes a bar with about this many ticks. */
export type BarMaker = (ticks: number) => ColourBar;

/** The bar of a measure's colours. Only a measure that depends on the unit of length needs `unit`. */
export function rampBar(ramp: ColourRamp, title: string, unit: Unit = { name: "", perArenaUnit: 1 }): BarMaker {
  const { colour, ends, overflows, lengthPower } = ramp;
  if (ends) {
    const ticks = ends.map((label, value) => ({ label, value }));
    return () => ({ title, colour, ticks, fractionOf: (value) => value });
  }
  const range = scaledRange(ramp.range, unit.perArenaUnit ** lengthPower);
  const axisOf = ramp.scale === "log" ? logAxis : linearAxis;
  return (ticks) => ({ ...axisOf(title, range, ticks, unitToPower(unit, lengthPower)), colour, overflows });
}

/** The bar of a magnetogram's greys. */
export function mapBar({ settings: { saturation } }: ShownMap): BarMaker {
  const colour = (fraction: number): string => {
    const level = Math.round(greyOf(2 * fraction - 1, 1));
    return `#${level.toString(16).padStart(2, "0").repeat(3)}`;
  };
  return (ticks) => ({
    ...linearAxis("Radial field", [-saturation, saturation], ticks, "G"),
    colour,
    overflows: [true, true],
  });
}
