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

/** Powers of ten with minor ticks between them. A short range also has its 2s and 5s labelled, or linear ticks. */
export function logTicks(low: number, high: number, count: number): Tick[] {
  if (!(low > 0 && high >= low && Number.isFinite(high))) return [];
  const powers = range(powerOf(low), powerOf(high) + 1);
  const isShort = powers.every((power) => Math.abs(power) <= 3);
  const ticksWith = (stride: number, labelled: number[]): Tick[] =>
    powers
      .flatMap((power) =>
        (stride === 1 ? range(1, 10) : [1]).map((digit) => {
          const value = Number(`${digit}e${power}`);
          const text = isShort || digit > 1 ? printedNumber(value) : `10${superscript(power)}`;
          return { value, label: power % stride === 0 && labelled.includes(digit) ? text : "" };
        }),
      )
      .filter(({ value }) => value >= low * (1 - 1e-12) && value <= high * (1 + 1e-12));
  const strides = range(Math.ceil(Math.log10(high / low) / Math.max(2, count)), 0, -1);
  const fewestFirst = [...strides.map((stride) => ticksWith(stride, [1])), ticksWith(1, [1, 2, 5])];
  return (
    fewestFirst.find((all) => all.filter(({ label }) => label).length >= 2) ??
    linearTicks(low, high, count).map(({ value }) => ({ value, label: printedNumber(value) }))
  );
}
