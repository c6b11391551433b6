import type { ShownMap } from "../../sun/map/settings.ts";
import { mapBar, rampBar } from "../annotations/bars.ts";
import type { Margins } from "../annotations/margins.ts";
import { type Unit, unitToPower } from "../annotations/units.ts";
import { NEUTRAL, polarityColours } from "../colouring/colours.ts";
import type { Swatch } from "../drawing/colour-bar.ts";
import type { Sheet } from "../drawing/page.ts";
import { printedNumber, titleWithUnit } from "../drawing/ticks.ts";
import type { FigureView } from "../view/figure-view.ts";
import type { FigureLegend } from "./painted-arena.ts";

/** The screen's grey for closed fluxons is too pale for thin lines on paper, and any grey is lost on a map. */
export function printedColour(sheet: Sheet, hasMap: boolean, colour: string): string {
  if (colour !== NEUTRAL) return colour;
  return hasMap ? "#e5ac00" : sheet.isDark ? colour : "#39424f";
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
  } else if (ramp) {
    const colour = (fraction: number): string => ramp.colours[Math.round(fraction * (ramp.colours.length - 1))];
    bars.push(rampBar({ ...ramp, colour }, title, unit));
  }
  if (map) bars.push(mapBar(map));
  // A bar from source to sink already names the colours of the dots.
  if (hasDots && ramp?.ends?.[0] !== "source") {
    const { positive, negative } = polarityColours(view.colouring.swapPolarity);
    swatches.push({ colour: positive, title: "Source", isDot: true }, { colour: negative, title: "Sink", isDot: true });
  }
  return { bars, swatches };
}
