import { range } from "d3-array";
import { type Axis, axisMargin, drawAxis, type Side } from "./axes.ts";
import { group, type Rect, rectangle, type Shape } from "./drawing.ts";
import { label, type Sheet } from "./page.ts";
import { textWidth } from "./text.ts";

export interface ColourBar extends Axis {
  /** The colour at a fraction of the way along the bar. */
  colour: (fraction: number) => string;
  /** How many evenly spaced colours it has, the first and last at its very ends. By default 256. */
  steps?: number;
}

export interface Swatch {
  colour: string;
  title: string;
}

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
  const last = (bar.steps ?? 256) - 1;
  // Each band reaches under the next ones, or viewers would show hairlines between them.
  const bands = range(last + 1).map((step) =>
    rectangle(part(Math.max(0, (step - 0.5) / last), Math.min(1, (step + 4) / last)), {
      fill: bar.colour(step / last),
    }),
  );
  return group("colour-bar", [
    ...bands,
    rectangle(part(0, 1), { stroke: sheet.ink, lineWidth: sheet.ruleWidth }),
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
      const mark = { left: x, top: y - 0.15 * fontSize, width: KEY.mark * fontSize, height: 0.3 * fontSize };
      shapes.push(rectangle(mark, { fill: swatch.colour }));
      shapes.push(label(sheet, swatch.title, [x + (KEY.mark + KEY.gap) * fontSize, y], { baseline: "middle" }));
      x += swatchWidth(sheet, swatch);
    }
  }
  return group("key", shapes);
}
