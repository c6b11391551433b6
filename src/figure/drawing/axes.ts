import { group, type Point, polylines, type Rect, type Shape } from "./drawing.ts";
import { label, type Sheet } from "./page.ts";
import { CAP_HEIGHT, shortened, textWidth } from "./text.ts";
import { commonPower, linearTicks, logTicks, type Tick, titleWithUnit } from "./ticks.ts";

export type Side = "left" | "right" | "top" | "bottom";

export interface Axis {
  title: string;
  ticks: Tick[];
  /** Where a value lies: 0 at the left or bottom end, and 1 at the other. */
  fractionOf: (value: number) => number;
}

/** As fractions of the font size. */
export const AXIS_SPACING = { tick: 0.38, label: 0.7, title: 0.55 };

/** A linear axis with about `count` ticks. A common power of ten goes into the title. */
export function linearAxis(title: string, [low, high]: [number, number], count = 5, unit = ""): Axis {
  const power = commonPower(low, high);
  return {
    title: titleWithUnit(title, unit, power),
    ticks: linearTicks(low, high, count, power),
    fractionOf: (value) => (low === high ? 0.5 : (value - low) / (high - low)),
  };
}

export function logAxis(title: string, [low, high]: [number, number], count = 5, unit = ""): Axis {
  return {
    title: titleWithUnit(title, unit),
    ticks: logTicks(low, high, count),
    fractionOf: (value) => (low === high ? 0.5 : Math.log(value / low) / Math.log(high / low)),
  };
}

const isUpright = (side: Side): boolean => side === "left" || side === "right";

/** How far from the axis its tick labels end. */
function labelsReach({ fontSize }: Sheet, side: Side, { ticks }: Axis): number {
  const sizes = ticks.map((tick) =>
    isUpright(side) ? textWidth(tick.label, fontSize) : tick.label ? CAP_HEIGHT * fontSize : 0,
  );
  return AXIS_SPACING.label * fontSize + Math.max(0, ...sizes);
}

/** The margin that an axis needs outside its frame. */
export function axisMargin(sheet: Sheet, side: Side, axis: Axis): number {
  return labelsReach(sheet, side, axis) + (axis.title ? (AXIS_SPACING.title + 1) * sheet.fontSize : 0);
}

/** Ticks, labels and a title outside one side of a frame. The frame's own line is left to the caller. */
export function drawAxis(sheet: Sheet, frame: Rect, side: Side, axis: Axis): Shape {
  const { fontSize } = sheet;
  const { left, top, width, height } = frame;
  const position = (fraction: number, outwards: number): Point => {
    if (!isUpright(side)) return [left + fraction * width, side === "top" ? top - outwards : top + height + outwards];
    return [side === "left" ? left - outwards : left + width + outwards, top + (1 - fraction) * height];
  };
  const style = {
    left: { anchor: "end", baseline: "middle" },
    right: { anchor: "start", baseline: "middle" },
    top: { anchor: "middle", baseline: "bottom" },
    bottom: { anchor: "middle", baseline: "top" },
  } as const;
  const marks: number[][] = [];
  const texts: Shape[] = [];
  for (const tick of axis.ticks) {
    const fraction = axis.fractionOf(tick.value);
    if (!(fraction > -1e-9 && fraction < 1 + 1e-9)) continue;
    const length = AXIS_SPACING.tick * fontSize * (tick.label ? 1 : 0.55);
    marks.push([...position(fraction, 0), ...position(fraction, length)]);
    if (tick.label)
      texts.push(label(sheet, tick.label, position(fraction, AXIS_SPACING.label * fontSize), style[side]));
  }
  if (axis.title) {
    const at = position(0.5, labelsReach(sheet, side, axis) + (AXIS_SPACING.title + 0.4) * fontSize);
    const title = shortened(axis.title, fontSize, isUpright(side) ? sheet.height : sheet.width);
    texts.push(label(sheet, title, at, { anchor: "middle", baseline: "middle", angle: isUpright(side) ? -90 : 0 }));
  }
  return group("axis", [polylines(marks, { stroke: sheet.ink, lineWidth: sheet.ruleWidth, flatEnds: true }), ...texts]);
}
