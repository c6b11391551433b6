import { nice } from "d3-array";
import { rangeOf } from "../../analysis/measures/histogram.ts";
import type { Range } from "../view/arena-view.ts";

/** A symmetric scale is linear, with zero in its middle. */
export type ScaleKind = "linear" | "log" | "symmetric";

/** Where values lie on a colour bar, a slider or a histogram. */
export interface Scale {
  scale: ScaleKind;
  /** Above zero on a log scale, and from −x to x on a symmetric one. */
  range: Range;
}

/** A log scale never spans more than this ratio: below it lies the rounding of values that should be zero. */
const WIDEST_LOG_RATIO = 1e9;
/** The share of the values that a fitted log scale leaves out at each end. A few slivers of cells would take half of it. */
const LOG_TAIL = 0.01;
const MOST_SAMPLES = 20_000;
/** Far less than one colour of a ramp, and more than a footpoint misses its boundary by in a file of six figures. */
const ROUNDING = 1e-5;

/** 0 at the range's low end and 1 at its high end, held between the two. NaN stays NaN. */
export function fractionOf({ scale, range }: Scale, value: number): number {
  const low = range[0];
  const high = range[1];
  if (value > low && value < high) {
    return scale === "log" ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
  }
  return Number.isNaN(value) ? Number.NaN : low === high && value === low ? 0.5 : value >= high ? 1 : 0;
}

export function valueAtFraction({ scale, range: [low, high] }: Scale, fraction: number): number {
  return scale === "log" ? low * (high / low) ** fraction : low + (high - low) * fraction;
}

/** The scale of this kind that comes nearest to a range. */
export function scaleOver(scale: ScaleKind, [low, high]: Range): Scale {
  if (scale === "symmetric") {
    const most = Math.max(Math.abs(low), Math.abs(high)) || 1;
    return { scale, range: [-most, most] };
  }
  if (scale === "linear" || low > 0) return { scale, range: [low, high] };
  return { scale, range: high > 0 ? [high / 1000, high] : [1, 10] };
}

/** Zero for a value that is too small to tell from it on a linear scale over `range`, and otherwise the value. */
export const withoutRounding = (value: number, [low, high]: Range): number =>
  Math.abs(value) < ROUNDING * (high - low) ? 0 : value;

/** From the least value to the greatest. */
export function linearRange(values: ArrayLike<number>): Range {
  const range = rangeOf(values, values.length);
  return [withoutRounding(range[0], range), withoutRounding(range[1], range)];
}

/** A range that holds this one, with ends of about three figures. */
export function roundedOutwards({ scale, range: [low, high] }: Scale): Range {
  const span = high - low;
  // An end moves by a hundredth of this at most: little beside the span, and less still near zero.
  const sizeAt = (end: number): number =>
    scale === "log" ? end : Math.min(Math.max(Math.abs(end), span / 200), span / 2);
  const [from] = nice(low, low + sizeAt(low), 100);
  const [, to] = nice(high - sizeAt(high), high, 100);
  return [Math.min(low, from), Math.max(high, to)];
}

/** From the least to the greatest of the values that a log scale can show, without the tails. */
export function positiveRange(values: ArrayLike<number>, count: number): Range {
  const samples: number[] = [];
  const stride = Math.max(1, count / MOST_SAMPLES);
  // An irrational shift within each stride keeps the samples from falling at the same vertex of every fluxon.
  for (let i = 0; i * stride < count; i++) {
    const value = values[Math.min(count - 1, Math.floor((i + ((i * Math.SQRT2) % 1)) * stride))];
    if (value > 0 && value < Infinity) samples.push(value);
  }
  if (samples.length === 0) return [1, 10];
  const sorted = Float64Array.from(samples).sort();
  const high = sorted[sorted.length - 1 - Math.floor(LOG_TAIL * sorted.length)];
  const shown = sorted.filter((value) => value >= high / WIDEST_LOG_RATIO);
  return [shown[Math.floor(LOG_TAIL * shown.length)], high];
}
