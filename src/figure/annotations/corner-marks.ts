import type { Sides } from "../camera/framing.ts";
import type { Lens } from "../camera/lens.ts";
import { group, type Point, polylines, type Rect, rectangle, type Shape } from "../drawing/drawing.ts";
import { label, paperOf, type Sheet } from "../drawing/page.ts";
import { textWidth } from "../drawing/text.ts";
import { printedNumber } from "../drawing/ticks.ts";
import type { Unit } from "./units.ts";

/** In font sizes. */
const TRIAD = { arm: 1.5, head: 0.45, letterGap: 0.5, room: 4.4 };
const SCALE_BAR = { longest: 6, height: 2 };
const INSET = 0.35;

/** What the triad may take up, in the plot's bottom left corner. */
export function triadRoom({ fontSize }: Sheet, { left, top, height }: Rect): Sides {
  return { left, top: top + height - TRIAD.room * fontSize, right: left + TRIAD.room * fontSize, bottom: top + height };
}

/** What the scale bar may take up, in the plot's bottom right corner. */
export function scaleBarRoom({ fontSize }: Sheet, { left, top, width, height }: Rect): Sides {
  const [right, bottom] = [left + width, top + height];
  return {
    left: right - (SCALE_BAR.longest + 1) * fontSize,
    top: bottom - (SCALE_BAR.height + INSET) * fontSize,
    right,
    bottom,
  };
}

/** Lines may pass behind a mark, and must not be taken for part of it. */
const patch = (sheet: Sheet, rect: Rect): Shape => rectangle(rect, { fill: paperOf(sheet), opacity: 0.9 });

/** A triangle with its tip at `tip`, pointing along a unit vector. */
export function arrowhead([x, y]: Point, [dx, dy]: Point, length: number, fill: string): Shape {
  const corner = (back: number, aside: number): Point => [
    x - length * (back * dx + aside * dy),
    y - length * (back * dy - aside * dx),
  ];
  return {
    kind: "path",
    lines: [[x, y, ...corner(1, 0.36), ...corner(0.8, 0), ...corner(1, -0.36)]],
    closed: true,
    fill,
  };
}

/** Arrows along x, y and z. One that points along the line of sight is left out. */
export function drawTriad(sheet: Sheet, lens: Lens, plot: Rect): Shape {
  const { fontSize, ink } = sheet;
  const arms = [..."xyz"]
    .map((name, axis) => ({ name, length: Math.hypot(lens.right[axis], lens.up[axis]), axis }))
    .filter(({ length }) => length > 0.2)
    .map(({ name, length, axis }) => {
      const direction: Point = [lens.right[axis] / length, -lens.up[axis] / length];
      const out = (reach: number): Point => [direction[0] * reach * fontSize, direction[1] * reach * fontSize];
      return { name, direction, tip: out(TRIAD.arm * length), letter: out(TRIAD.arm * length + TRIAD.letterGap) };
    });
  const [[left, right], [top, bottom]] = [0, 1].map((i) => {
    const values = [0, ...arms.map(({ letter }) => letter[i])];
    return [Math.min(...values) - 0.5 * fontSize, Math.max(...values) + 0.5 * fontSize];
  });
  const origin: Point = [plot.left + INSET * fontSize - left, plot.top + plot.height - INSET * fontSize - bottom];
  const moved = ([x, y]: Point, share = 1): Point => [origin[0] + share * x, origin[1] + share * y];
  const style = { size: 0.9 * fontSize, anchor: "middle", baseline: "middle" } as const;
  return group("triad", [
    patch(sheet, { left: origin[0] + left, top: origin[1] + top, width: right - left, height: bottom - top }),
    polylines(
      arms.map(({ tip }) => [...origin, ...moved(tip, 0.85)]),
      { stroke: ink, lineWidth: sheet.ruleWidth },
    ),
    ...arms.map(({ tip, direction }) => arrowhead(moved(tip), direction, TRIAD.head * fontSize, ink)),
    // Small letters sit lower than the capitals by which text is centred.
    ...arms.map(({ name, letter }) => label(sheet, name, moved([letter[0], letter[1] - 0.1 * fontSize]), style)),
  ]);
}

/** The greatest length of 1, 2 or 5 times a power of ten that is at most `most`. */
function roundBelow(most: number): number {
  const [mantissa, power] = most.toExponential(8).split("e");
  return Number(`${[5, 2, 1].find((digit) => digit <= Number(mantissa))}e${power}`);
}

/** A bar of a round length. In perspective it holds at the pivot's depth. */
export function drawScaleBar(sheet: Sheet, lens: Lens, plot: Rect, unit: Unit): Shape {
  const { fontSize } = sheet;
  const perPoint = lens.pixelLength(lens.camera.pivot) * unit.perArenaUnit;
  const length = roundBelow(Math.min(SCALE_BAR.longest * fontSize, plot.width / 3) * perPoint);
  const text = `${printedNumber(length)} ${unit.name || (length === 1 ? "unit" : "units")}`;
  const half = length / perPoint / 2;
  const width = Math.max(2 * half, textWidth(text, fontSize)) + 0.8 * fontSize;
  const height = SCALE_BAR.height * fontSize;
  const left = plot.left + plot.width - INSET * fontSize - width;
  const top = plot.top + plot.height - INSET * fontSize - height;
  const [x, y] = [left + width / 2, top + height - 0.4 * fontSize];
  return group("scale-bar", [
    patch(sheet, { left, top, width, height }),
    polylines([[x - half, y, x + half, y]], { stroke: sheet.ink, lineWidth: 2.5 * sheet.ruleWidth, flatEnds: true }),
    label(sheet, text, [x, y - 0.55 * fontSize], { anchor: "middle" }),
  ]);
}
