import { range, tickStep, ticks } from "d3-array";
import { superscript } from "./text.ts";

export interface Tick {
  value: number;
  /** Empty for a minor tick. */
  label: string;
}

/** Outside these powers of ten, numbers are written with an exponent. */
const PLAIN_POWERS = { least: -3, most: 4 };

const powerOf = (value: number): number => Number(value.toExponential(10).split("e")[1]);
const tenTo = (power: number): number => Number(`1e${power}`);
const isPlain = (power: number): boolean => power >= PLAIN_POWERS.least && power <= PLAIN_POWERS.most;

function fixed(value: number, decimals: number): string {
  const text = Math.abs(value).toFixed(Math.min(20, Math.max(0, decimals)));
  return value < 0 && Number(text) !== 0 ? `−${text}` : text;
}

/** A number as it is printed in a paper: 0.25, −3, 2×10⁸. */
export function printedNumber(value: number, digits = 6): string {
  const rounded = Number(value.toPrecision(digits));
  if (rounded === 0 || isPlain(powerOf(rounded))) return String(rounded).replace("-", "−");
  const [mantissa, power] = rounded.toExponential().split("e");
  return `${mantissa}×10${superscript(Number(power))}`.replace(/^(-?)1×/, "$1").replace("-", "−");
}

/** The power of ten to take out of the labels of a range and put in its title; 0 if they are short as they are. */
export function commonPower(low: number, high: number): number {
  const power = powerOf(Math.max(Math.abs(low), Math.abs(high)) || 1);
  return isPlain(power) && power > PLAIN_POWERS.least ? 0 : power;
}

/** "x", "x (Mm)" or "x (10⁹ cm)". A unit that the title already has in brackets is kept. */
export function titleWithUnit(title: string, unit = "", power = 0): string {
  const [, name, ownUnit] = (!unit && /^(.*) \(([^()]*)\)$/.exec(title)) || [title, title, unit];
  const factor = power === 0 ? "" : `${ownUnit ? "" : "×"}10${superscript(power)}`;
  const inBrackets = [factor, ownUnit].filter(Boolean).join(" ");
  return inBrackets ? `${name} (${inBrackets})`.trim() : name;
}

/** About `count` round values. Their labels have equally many decimals, and are in units of ten to the `power`. */
export function linearTicks(low: number, high: number, count: number, power = 0): Tick[] {
  if (!Number.isFinite(high - low)) return [];
  if (low === high) return [{ value: low, label: printedNumber(low / tenTo(power)) }];
  let asked = Math.max(1, count);
  while (ticks(low, high, asked).length < 2 && asked < 10) asked += 0.5;
  const decimals = power - powerOf(Math.abs(tickStep(low, high, asked)));
  return ticks(low, high, asked).map((value) => ({ value, label: fixed(value / tenTo(power), decimals) }));
}

/** Beyond this many decades, the ticks between powers of ten would run together. */
const MOST_DIVIDED_DECADES = 6;

/** All plain or all with exponents, so that an axis reads in one way. */
function logLabels(values: number[]): string[] {
  if (values.every((value) => Math.abs(powerOf(value)) <= 3)) return values.map((value) => printedNumber(value));
  return values.map((value) => {
    const [digit, power] = value.toExponential(0).split("e");
    return `${digit === "1" ? "" : `${digit}×`}10${superscript(Number(power))}`;
  });
}

/**
 * The most round values that make no more than about `count` labels: 1, 2 and 5 times each power of ten, 1 and 3 times,
 * or every so many powers. Minor ticks lie between them. A range too short for two such labels has linear ticks.
 */
export function logTicks(low: number, high: number, count: number): Tick[] {
  if (!(low > 0 && high >= low && Number.isFinite(high))) return [];
  const powers = range(powerOf(low), powerOf(high) + 1);
  const valuesAt = (digits: number[], stride = 1): number[] =>
    powers
      .flatMap((power) => (power % stride === 0 ? digits.map((digit) => Number(`${digit}e${power}`)) : []))
      .filter((value) => value >= low * (1 - 1e-12) && value <= high * (1 + 1e-12));
  const decades = Math.log10(high / low);
  // A label such as 2×10⁻⁵ is twice as wide as 10⁻⁵.
  const isWide = powers.some((power) => Math.abs(power) > 3);
  const choices = [
    ...(isWide && valuesAt([1]).length > 1 ? [] : [valuesAt([1, 2, 5]), valuesAt([1, 3])]),
    ...powers.map((_, index) => valuesAt([1], index + 1)),
  ].filter((values) => values.length >= 2);
  const labelled = choices.find((values) => values.length <= count + 1) ?? choices.at(-1);
  if (!labelled) return linearTicks(low, high, count).map(({ value }) => ({ value, label: printedNumber(value) }));
  const labels = logLabels(labelled);
  const marked = valuesAt(decades <= MOST_DIVIDED_DECADES ? range(1, 10) : [1]);
  return marked.map((value) => ({ value, label: labels[labelled.indexOf(value)] ?? "" }));
}
