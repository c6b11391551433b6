import { greyOf } from "../../sun/map/picture.ts";
import type { ShownMap } from "../../sun/map/settings.ts";
import type { Margins } from "../annotations/margins.ts";
import { type Unit, unitToPower } from "../annotations/units.ts";
import { NEUTRAL, polarityColours } from "../colouring/colours.ts";
import { linearAxis, logAxis } from "../drawing/axes.ts";
import type { ColourBar, Swatch } from "../drawing/colour-bar.ts";
import type { Sheet } from "../drawing/page.ts";
import { printedNumber, titleWithUnit } from "../drawing/ticks.ts";
import type { FigureView } from "../view/figure-view.ts";
import type { FigureLegend } from "./painted-arena.ts";

/** The screen's grey for closed fluxons is too pale for thin lines on paper, and any grey is lost on a map. */
export function printedColour(sheet: Sheet, hasMap: boolean, colour: string): string {
  if (colour !== NEUTRAL) return colour;
  return hasMap ? "#e5ac00" : sheet.isDark ? colour : "#39424f";
}

function lineBar(ramp: NonNullable<FigureLegend["ramp"]>, title: string, unit: Unit, ticks: number): ColourBar {
  const { colours, ends, overflows, lengthPower } = ramp;
  const colour = (fraction: number): string => colours[Math.round(fraction * (colours.length - 1))];
  if (ends)
    return { title, colour, ticks: ends.map((label, value) => ({ label, value })), fractionOf: (value) => value };
  const range = ramp.range.map((value) => value * unit.perArenaUnit ** lengthPower) as [number, number];
  const axis = (ramp.scale === "log" ? logAxis : linearAxis)(title, range, ticks, unitToPower(unit, lengthPower));
  return { ...axis, colour, overflows };
}

function mapBar({ settings: { saturation } }: ShownMap, ticks: number): ColourBar {
  const colour = (fraction: number): string => {
    const level = Math.round(greyOf(2 * fraction - 1, 1));
    return `#${level.toString(16).padStart(2, "0").repeat(3)}`;
  };
  return { ...linearAxis("Radial field", [-saturation, saturation], ticks, "G"), colour, overflows: [true, true] };
}

interface Shown {
  legend: FigureLegend;
  map: ShownMap | null;
  hasDots: boolean;
}

/** The bars and the key that explain every colour in the figure. */
export function legendsOf(
  sheet: Sheet,
  view: FigureView,
  unit: Unit,
  shown: Shown,
): Pick<Margins, "bars" | "swatches"> {
  if (view.annotations.colourBar === "none") return { bars: [], swatches: [] };
  const { legend, map, hasDots } = shown;
  const { ramp } = legend;
  const bars: Margins["bars"] = [];
  const swatches: Swatch[] = legend.swatches.map(({ colour, title }) => ({
    colour: printedColour(sheet, map !== null, colour),
    title,
  }));
  const title = view.annotations.colourTitle ?? legend.title;
  if (ramp && ramp.range[0] === ramp.range[1] && !ramp.overflows.includes(true)) {
    // One value needs no bar.
    const value = printedNumber(ramp.range[0] * unit.perArenaUnit ** ramp.lengthPower, 4);
    const name = titleWithUnit(title, unitToPower(unit, ramp.lengthPower));
    swatches.unshift({ colour: ramp.colours[ramp.colours.length / 2], title: `${name} = ${value}` });
  } else if (ramp) bars.push((ticks) => lineBar(ramp, title, unit, ticks));
  if (map) bars.push((ticks) => mapBar(map, ticks));
  // A bar from source to sink already names the colours of the dots.
  if (hasDots && ramp?.ends?.[0] !== "source") {
    const { positive, negative } = polarityColours(view.colouring.swapPolarity);
    swatches.push({ colour: positive, title: "Source", isDot: true }, { colour: negative, title: "Sink", isDot: true });
  }
  return { bars, swatches };
}
