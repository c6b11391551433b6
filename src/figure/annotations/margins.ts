import { max } from "d3-array";
import {
  type ColourBar,
  colourBarBreadth,
  drawColourBar,
  drawKey,
  keyHeight,
  type Swatch,
} from "../drawing/colour-bar.ts";
import type { Rect, Shape } from "../drawing/drawing.ts";
import { label, type Sheet } from "../drawing/page.ts";
import { shortened, textWidth } from "../drawing/text.ts";
import type { BarMaker } from "./bars.ts";

/** What stands round the plot. */
export interface Margins {
  hasHeading: boolean;
  bars: BarMaker[];
  barSide: "right" | "bottom";
  swatches: Swatch[];
  /** The room that an axis needs under the plot. */
  axisRoom?: number;
}

/** In font sizes. */
const EDGE = 0.4;
const HEADING = 1.5;
const GAP = 0.8;
const BETWEEN_BARS = { right: 2, bottom: 3 };
const LONGEST_BAR = 26;
const MOST_TICKS = 6;
/** The room for each tick along a bar. */
const TICK_ROOM = { right: 3, bottom: 4.2 };

/** The plot that is left when the margins have their room, and the bars and key in their places. */
export function layOut(
  sheet: Sheet,
  { hasHeading, bars, barSide, swatches, axisRoom = 0 }: Margins,
): { plot: Rect; shapes: Shape[] } {
  const { fontSize } = sheet;
  const left = EDGE * fontSize;
  const top = (EDGE + (hasHeading ? HEADING : 0)) * fontSize;
  const plot = { left, top, width: sheet.width - 2 * left, height: sheet.height - top - EDGE * fontSize - axisRoom };
  const shapes: Shape[] = [];
  const keyRoom = swatches.length === 0 ? 0 : keyHeight(sheet, plot.width, swatches) + (GAP / 2) * fontSize;
  if (barSide === "right") plot.height -= keyRoom;

  const between = BETWEEN_BARS[barSide] * fontSize;
  // A flat bar's end labels reach past its ends.
  const available = barSide === "right" ? plot.height - fontSize : plot.width - 3 * fontSize;
  const length = Math.min(LONGEST_BAR * fontSize, (available + between) / bars.length - between, 0.8 * available);
  const made = bars.map((make) => make(Math.max(2, Math.min(MOST_TICKS, length / (TICK_ROOM[barSide] * fontSize)))));
  // A bar gets at least the room of a usual label, so that the plot keeps its size as the range changes.
  const widened = (bar: ColourBar): ColourBar => ({ ...bar, ticks: [...bar.ticks, { value: NaN, label: "0.00" }] });
  const breadth = max(made, (bar) => colourBarBreadth(sheet, barSide, widened(bar)) + GAP * fontSize) ?? 0;
  if (barSide === "right") plot.width -= breadth;
  else plot.height -= breadth + keyRoom;

  const [right, bottom] = [left + plot.width, top + plot.height + axisRoom];
  if (keyRoom > 0) {
    const width = barSide === "right" ? Math.max(plot.width, sheet.width - 2 * left) : plot.width;
    shapes.push(drawKey(sheet, { left, top: bottom + (GAP / 2) * fontSize, width }, swatches));
  }
  for (const [index, bar] of made.entries()) {
    const offset = (index - bars.length / 2) * (length + between) + between / 2;
    const start =
      barSide === "right"
        ? { left: right + GAP * fontSize, top: top + plot.height / 2 + offset }
        : { left: left + plot.width / 2 + offset, top: bottom + keyRoom + GAP * fontSize };
    const room = bars.length > 1 ? length + between - fontSize : available + axisRoom;
    shapes.push(
      drawColourBar(sheet, { ...start, length }, barSide, { ...bar, title: shortened(bar.title, fontSize, room) }),
    );
  }
  return { plot, shapes };
}

/** The title, and the frame's name or step. Alone, either is centred above the plot. */
export function drawHeading(sheet: Sheet, plot: Rect, title: string, frame: string): Shape[] {
  const { fontSize } = sheet;
  const baseline = plot.top - 0.55 * fontSize;
  const put = (text: string, share: number, anchor: "start" | "middle" | "end", room: number): Shape =>
    label(sheet, shortened(text, fontSize, room), [plot.left + share * plot.width, baseline], { anchor });
  if (!title || !frame) return title || frame ? [put(title || frame, 0.5, "middle", plot.width)] : [];
  const room = plot.width - fontSize;
  const frameRoom = Math.min(textWidth(frame, fontSize), Math.max(room / 2, room - textWidth(title, fontSize)));
  return [put(title, 0, "start", room - frameRoom), put(frame, 1, "end", frameRoom)];
}
