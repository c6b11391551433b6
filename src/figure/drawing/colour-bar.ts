import { range } from "d3-array";
import { type Axis, axisMargin, drawAxis, type Side } from "./axes.ts";
import { group, polylines, type Rect, rectangle, type Shape } from "./drawing.ts";
import { label, type Sheet } from "./page.ts";
import { textWidth } from "./text.ts";

export interface ColourBar extends Axis {
  /** The colour at a fraction of the way along the bar. */
  colour: (fraction: number) => string;
  /** Whether some values lie below the bar, and above it. The bar then ends in a point. */
  overflows?: [below: boolean, above: boolean];
}

export interface Swatch {
  colour: string;
  title: string;
  isDot?: boolean;
}

/** Evenly spaced, with the first and last at the very ends. */
const COLOURS = 256;
/** As fractions of the font size. */
const BAR_THICKNESS = 0.9;
const KEY = { mark: 1.3, gap: 0.4, between: 1, lineHeight: 1.3 };

/** The room that a colour bar takes across its length, with its labels and title. */
export function colourBarBreadth(sheet: Sheet, side: Side, bar: ColourBar): number {
  return BAR_THICKNESS * sheet.fontSize + axisMargin(sheet, side, bar);
}

/** A bar that starts at `left`, `top`. With its labels on the right it is upright; with them below it lies flat. */
export function drawColourBar(
  sheet: Sheet,
  { left, top, length }: { left: number; top: number; length: number },
  side: "right" | "bottom",
  bar: ColourBar,
): Shape {
  const thickness = BAR_THICKNESS * sheet.fontSize;
  const part = (from: number, to: number): Rect =>
    side === "right"
      ? { left, top: top + (1 - to) * length, width: thickness, height: (to - from) * length }
      : { left: left + from * length, top, width: (to - from) * length, height: thickness };
  const last = COLOURS - 1;
  // Each band reaches under the next ones, or viewers would show hairlines between them.
  const bands = range(last + 1).map((step) =>
    rectangle(part(Math.max(0, (step - 0.5) / last), Math.min(1, (step + 4) / last)), {
      fill: bar.colour(step / last),
    }),
  );
  const position = (along: number, across: number): number[] =>
    side === "right"
      ? [left + across * thickness, top + (1 - along) * length]
      : [left + along * length, top + across * thickness];
  const ends = [0, 1].map((end) => {
    const reach = bar.overflows?.[end] ? ((2 * end - 1) * 0.8 * thickness) / length : 0;
    return [...position(end, end), ...position(end + reach, 0.5), ...position(end, 1 - end)];
  });
  const points = [0, 1]
    .filter((end) => bar.overflows?.[end])
    .map((end) =>
      polylines([ends[end]], { fill: bar.colour(end), stroke: bar.colour(end), lineWidth: sheet.ruleWidth }),
    );
  return group("colour-bar", [
    ...points,
    ...bands,
    { ...polylines([ends.flat()], { stroke: sheet.ink, lineWidth: sheet.ruleWidth }), closed: true },
    drawAxis(sheet, part(0, 1), side, bar),
  ]);
}

const swatchWidth = ({ fontSize }: Sheet, { title }: Swatch): number =>
  (KEY.mark + KEY.gap + KEY.between) * fontSize + textWidth(title, fontSize);

function keyLines(sheet: Sheet, width: number, swatches: Swatch[]): { swatches: Swatch[]; width: number }[] {
  const lines: { swatches: Swatch[]; width: number }[] = [];
  for (const swatch of swatches) {
    const needed = swatchWidth(sheet, swatch);
    if ((lines.at(-1)?.width ?? Infinity) + needed > width)
      lines.push({ swatches: [], width: -KEY.between * sheet.fontSize });
    lines[lines.length - 1].swatches.push(swatch);
    lines[lines.length - 1].width += needed;
  }
  return lines;
}

export function keyHeight(sheet: Sheet, width: number, swatches: Swatch[]): number {
  return keyLines(sheet, width, swatches).length * KEY.lineHeight * sheet.fontSize;
}

/** Named colours side by side, centred, on as many lines as they need. */
export function drawKey(sheet: Sheet, { left, top, width }: Omit<Rect, "height">, swatches: Swatch[]): Shape {
  const { fontSize } = sheet;
  const shapes: Shape[] = [];
  for (const [index, line] of keyLines(sheet, width, swatches).entries()) {
    const y = top + (index + 0.5) * KEY.lineHeight * fontSize;
    let x = left + (width - line.width) / 2;
    for (const swatch of line.swatches) {
      const mark = { left: x, top: y - 0.1 * fontSize, width: KEY.mark * fontSize, height: 0.2 * fontSize };
      const dot: Shape = {
        kind: "dots",
        centres: [x + (KEY.mark - 0.3) * fontSize, y],
        radius: 0.25 * fontSize,
        fill: swatch.colour,
      };
      shapes.push(swatch.isDot ? dot : rectangle(mark, { fill: swatch.colour }));
      shapes.push(label(sheet, swatch.title, [x + (KEY.mark + KEY.gap) * fontSize, y], { baseline: "middle" }));
      x += swatchWidth(sheet, swatch);
    }
  }
  return group("key", shapes);
}
