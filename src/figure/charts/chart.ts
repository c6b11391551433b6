import type { Swatch } from "../drawing/colour-bar.ts";

/** One or more plots over a common x, as plain data. */
export interface Chart {
  /** For the file's metadata. */
  title: string;
  x: Scale;
  plots: Plot[];
  /** Values of x at which every plot has an upright line. */
  marks?: { at: number[]; colour: string };
  /** What the colours stand for. It may be empty. */
  key: Swatch[];
}

export interface Scale {
  title: string;
  /** The power of the file's unit of length that the values are in. */
  lengthPower?: number;
  /** Values that are not above zero are then left out. */
  isLog?: boolean;
  /** It counts things, so its ticks are whole numbers. */
  isWhole?: boolean;
  /** Values that the axis takes in whatever the data. */
  includes?: number[];
}

export interface Plot {
  y: Scale;
  curves: Curve[];
}

/** A line through points. It has a gap wherever x or y is NaN. */
export interface Curve {
  x: readonly number[];
  y: readonly number[];
  colour: string;
  hasDots?: boolean;
  /** One of so many that they must show through each other. */
  isFaint?: boolean;
}

/** Okabe and Ito's colours, which colour-blind readers can tell apart, made lighter for a dark ground. */
const COLOURS = {
  light: ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"],
  dark: ["#5cb3f0", "#ff8c42", "#35d0a5", "#e79cc6", "#f0c541", "#b9e2fa"],
};

export const curveColours = (isDark: boolean): string[] => COLOURS[isDark ? "dark" : "light"];

/** Whether a log scale leaves any value out. */
export function hasValuesOffScale({ x, plots }: Chart): boolean {
  const isOff = ({ isLog }: Scale, values: readonly number[]): boolean => !!isLog && values.some((value) => value <= 0);
  return plots.some(({ y, curves }) => curves.some((curve) => isOff(x, curve.x) || isOff(y, curve.y)));
}
