import { range } from "d3-array";
import type { Sides } from "../../../src/figure/camera/framing.ts";
import type { Size } from "../../../src/figure/camera/lens.ts";
import type { ColourRamp, Legend } from "../../../src/figure/colouring/colouring.ts";
import { polarityColours } from "../../../src/figure/colouring/colours.ts";
import { fractionOf } from "../../../src/figure/colouring/scale.ts";
import { linearTicks, logTicks, printedNumber, type Tick } from "../../../src/figure/drawing/ticks.ts";
import { useAppearance } from "../../store/appearance.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { useMap, visibleMap } from "../../sun/map-store.ts";
import type { Pen } from "./pen.ts";

const WIDTH = 172;
const PADDING = 10;
const INNER = WIDTH - 2 * PADDING;
const MARGIN = 12;
const LINE = 17;
const LABEL_GAP = 5;
/** How far a bar's pointed end, and a label, may reach into the padding. */
const [POINT, OVERHANG] = [5, 6];
/** A shorter log scale may hold no two round values. */
const SHORTEST_LOG_RATIO = 10;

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

type Bar = Pick<ColourRamp, "colour"> & Partial<Pick<ColourRamp, "overflows">>;

/** The colours, which end in a point where values lie beyond them. */
function drawBar(pen: Pen, left: number, y: number, { colour, overflows = [false, false] }: Bar): void {
  const { context, palette } = pen;
  const gradient = context.createLinearGradient(left, 0, left + INNER, 0);
  for (const step of range(33)) gradient.addColorStop(step / 32, colour(step / 32));
  const [top, bottom, right] = [y - 6, y + 3, left + INNER];
  const [below, above] = overflows.map((isPointed) => (isPointed ? POINT : 0));
  const middle = (top + bottom) / 2;
  const outline = [left, top, right, top, right + above, middle, right, bottom, left, bottom, left - below, middle];
  context.beginPath();
  for (let i = 0; i < outline.length; i += 2) context.lineTo(outline[i], outline[i + 1]);
  context.closePath();
  context.fillStyle = gradient;
  context.fill();
  pen.stroke(`${palette.guide}40`, 0.5);
}

/** Labels at the ends come first, and the marks are labelled where there is room. */
function barEntry(bar: Bar, marks: Mark[], ends?: string[]): Entry {
  const draw: Entry["draw"] = (pen, left, y) => {
    const { context, palette } = pen;
    drawBar(pen, left, y, bar);
    if (ends) {
      pen.text(ends[0], [left, y + 14], "left", 400);
      pen.text(ends[1], [left + INNER, y + 14], "right", 400);
    }
    let free = ends ? pen.widthOf(ends[0], 400) + LABEL_GAP : -OVERHANG;
    const last = ends ? INNER - pen.widthOf(ends[1], 400) - LABEL_GAP : INNER + OVERHANG;
    for (const [fraction, label] of marks) {
      const [x, half] = [fraction * INNER, pen.widthOf(label, 400) / 2];
      const middle = Math.max(half - OVERHANG, Math.min(INNER + OVERHANG - half, x));
      const fits = label !== "" && middle - half >= free - 0.01 && middle + half <= last + 0.01;
      context.fillStyle = fits ? palette.ink : palette.guide;
      context.fillRect(left + x - 0.5, y + 3, 1, fits ? 4 : 2);
      if (!fits) continue;
      pen.text(label, [left + middle, y + 14], "center", 400);
      free = middle + half + LABEL_GAP;
    }
  };
  return { lines: 1.85, draw };
}

function rampEntry(ramp: ColourRamp): Entry {
  if (ramp.ends) return barEntry(ramp, [], ramp.ends);
  const [low, high] = ramp.range;
  const markOf = ({ value, label }: Tick): Mark => [fractionOf(ramp, value), label];
  // A log scale's own ends are long numbers, which would crowd out the powers of ten that show it to be one.
  if (ramp.scale === "log" && high >= SHORTEST_LOG_RATIO * low)
    return barEntry(ramp, logTicks(low, high, 4).map(markOf));
  const ticks = low < high ? linearTicks(low, high, ramp.scale === "symmetric" ? 2 : 4) : [];
  const marks = ticks.map(({ value }) => markOf({ value, label: printedNumber(value) }));
  return barEntry(ramp, marks, [printedNumber(low, 3), printedNumber(high, 3)]);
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
  return [titleEntry("Magnetogram (G)"), barEntry({ colour: grey, overflows: [true, true] }, [[0.5, "0"]], ends)];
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
