import { range } from "d3-array";
import type { Sides } from "../../../src/figure/camera/framing.ts";
import type { Size } from "../../../src/figure/camera/lens.ts";
import type { ColourRamp, Legend } from "../../../src/figure/colouring/colouring.ts";
import { polarityColours } from "../../../src/figure/colouring/colours.ts";
import { fractionOf } from "../../../src/figure/colouring/scale.ts";
import { linearTicks, logTicks, printedNumber } from "../../../src/figure/drawing/ticks.ts";
import { useAppearance } from "../../store/appearance.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { useMap, visibleMap } from "../../sun/map-store.ts";
import type { Pen } from "./pen.ts";

const WIDTH = 172;
const PADDING = 10;
const INNER = WIDTH - 2 * PADDING;
const MARGIN = 12;
const LINE = 17;

/** One entry of the legend. It is drawn from `left`, with `y` as the middle of its first line. */
interface Entry {
  lines: number;
  draw: (pen: Pen, left: number, y: number) => void;
}

const titleEntry = (title: string): Entry => ({
  lines: 1,
  draw: (pen, left, y) => pen.text(pen.shortened(title, INNER, 650), [left, y], "left", 650),
});

/** A label at a fraction of the way along a bar. */
type Mark = [fraction: number, label: string];

/** The two ends are always labelled, and the marks between them where there is room. */
function barEntry(colour: (fraction: number) => string, [low, high]: string[], marks: Mark[]): Entry {
  const draw: Entry["draw"] = (pen, left, y) => {
    const { context, palette } = pen;
    const gradient = context.createLinearGradient(left, 0, left + INNER, 0);
    for (const step of range(33)) gradient.addColorStop(step / 32, colour(step / 32));
    context.fillStyle = gradient;
    context.fillRect(left, y - 6, INNER, 9);
    context.beginPath();
    context.rect(left, y - 6, INNER, 9);
    pen.stroke(`${palette.guide}40`, 0.5);
    pen.text(low, [left, y + 13], "left", 400);
    pen.text(high, [left + INNER, y + 13], "right", 400);
    let free = pen.widthOf(low, 400);
    for (const [fraction, label] of marks) {
      const [x, half] = [fraction * INNER, pen.widthOf(label, 400) / 2 + 7];
      const fits = label !== "" && x - half >= free && x + half <= INNER - pen.widthOf(high, 400);
      context.fillStyle = fits ? palette.ink : palette.guide;
      context.fillRect(left + x - 0.5, y + 3, 1, fits ? 3 : 2);
      if (!fits) continue;
      pen.text(label, [left + x, y + 13], "center", 400);
      free = x + half - 7;
    }
  };
  return { lines: 1.85, draw };
}

function rampEntry(ramp: ColourRamp): Entry {
  if (ramp.ends) return barEntry(ramp.colour, ramp.ends, []);
  const [low, high] = ramp.range;
  const [below, above] = ramp.overflows;
  const ticks =
    ramp.scale === "log" ? logTicks(low, high, 4) : linearTicks(low, high, ramp.scale === "symmetric" ? 2 : 4);
  const marks = ticks.map(({ value, label }): Mark => [fractionOf(ramp, value), label && printedNumber(value)]);
  const ends = [`${below ? "≤ " : ""}${printedNumber(low, 3)}`, `${above ? "≥ " : ""}${printedNumber(high, 3)}`];
  return barEntry(ramp.colour, ends, low < high ? marks : []);
}

const swatchEntry = ({ colour, title }: Legend["swatches"][number]): Entry => ({
  lines: 1,
  draw(pen, left, y) {
    pen.context.fillStyle = colour;
    pen.context.fillRect(left, y - 2, 14, 4);
    pen.text(title, [left + 20, y], "left", 400);
  },
});

const polarityEntry = (swapped: boolean): Entry => ({
  lines: 1,
  draw(pen, left, y) {
    for (const [i, [name, colour]] of Object.entries(polarityColours(swapped)).entries()) {
      pen.ring([left + i * 66 + 4.5, y], 4.5, colour, colour, 0.1);
      pen.text(name, [left + i * 66 + 13, y], "left", 400);
    }
  },
});

function mapEntries(saturation: number): Entry[] {
  const grey = (fraction: number): string => `hsl(0 0% ${100 * fraction}%)`;
  const ends = [-saturation, saturation].map((value) => printedNumber(value, 3));
  return [titleEntry("Magnetogram (G)"), barEntry(grey, ends, [[0.5, "0"]])];
}

function entriesNow(): Entry[] {
  const { appearance } = useAppearance.getState();
  if (!appearance) return [];
  const { arena, colouring } = appearance;
  const { title, ramp, swatches } = colouring.legend;
  const { boundaries, concentrations, swapPolarity } = usePreferences.getState();
  const map = boundaries && arena.settings.boundary?.type !== "cylinder" && visibleMap(useMap.getState());
  const ofFluxons = [
    ...(title ? [titleEntry(title)] : []),
    ...(ramp ? [rampEntry(ramp)] : []),
    ...swatches.map(swatchEntry),
  ];
  return [
    ...(map ? mapEntries(map.settings.saturation) : []),
    ...(arena.fluxons.count > 0 ? ofFluxons : []),
    ...(concentrations && arena.concentrations.count > 0 ? [polarityEntry(swapPolarity)] : []),
  ];
}

function boxOf(entries: Entry[], { width, height }: Size): Sides {
  const lines = entries.reduce((sum, entry) => sum + entry.lines, 0);
  const [right, bottom] = [width - MARGIN, height - MARGIN];
  return { left: right - WIDTH, top: bottom - (lines > 0 ? lines * LINE + 2 * PADDING - 4 : 0), right, bottom };
}

/** Where the legend is on screen. It has no height when it is turned off. */
export const legendBox = (size: Size, isOn = usePreferences.getState().legend): Sides =>
  boxOf(isOn ? entriesNow() : [], size);

/** The key to the colours, in the lower right corner. */
export function drawLegend(pen: Pen): void {
  const { context, palette, lens } = pen;
  const entries = entriesNow();
  if (entries.length === 0) return;
  const { left, top, bottom } = boxOf(entries, lens.size);
  context.beginPath();
  context.roundRect(left, top, WIDTH, bottom - top, 8);
  context.fillStyle = `${palette.ground}f0`;
  context.fill();
  pen.stroke(`${palette.guide}50`, 1);
  let y = top + PADDING + 6;
  for (const { lines, draw } of entries) {
    draw(pen, left + PADDING, y);
    y += lines * LINE;
  }
}
