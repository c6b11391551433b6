// The one reader of numbers that users type, in fields and during a move.

import { parseNumber } from "../../src/format/numbers.ts";

const NOT_A_NUMBER = "Enter a number, such as 0.25, 1e-3 or 1/4.";
const DECIMAL_COMMA = "Write decimals with a point, not a comma.";

/** Text copied from a paper has long minus signs, and Fortran writes its exponents with a D. */
const inPlainSigns = (text: string): string => text.replace(/[−–]/g, "-").replace(/(?<=[\d.])[dD](?=[-+\d]|$)/g, "e");

/** The number in a text, or what is wrong with it. Every character counts. */
export function parseTyped(text: string): number | string {
  if (text.includes(",")) return DECIMAL_COMMA;
  const words = inPlainSigns(text)
    .split("/")
    .map((word) => word.trim());
  const [top, bottom = 1] = words.map((word) => (/\d/.test(word) ? parseNumber(word) : null));
  if (words.length > 2 || top === null || bottom === null || Number.isNaN(top + bottom)) return NOT_A_NUMBER;
  if (bottom === 0) return "A fraction cannot have 0 below the line.";
  const value = top / bottom;
  if (!Number.isFinite(value) || !Number.isFinite(bottom)) return "That number is too large.";
  return value === 0 && /^[^e]*[1-9]/i.test(words[0]) ? "That number is too small to be told from 0." : value;
}

/** "= 0.25", for a text that is a number but not written as a plain decimal. */
export function understoodAs(text: string): string | undefined {
  const value = parseTyped(text);
  if (typeof value === "string" || /^\s*[-+]?[\d.]+\s*$/.test(text) || text.trim() === String(value)) return undefined;
  return `= ${value}`;
}

export type TypedList =
  | { values: number[] }
  /** `unfinished` if more characters could still make it right. */
  | { fault: string; unfinished: boolean };

/** Up to `most` numbers with commas between them. One that is left out, as in ",,2", is `blank`. */
export function parseTypedList(text: string, most: number, blank: number): TypedList {
  const parts = text.split(",");
  if (parts.length > most) {
    return { fault: most === 1 ? DECIMAL_COMMA : `Give at most ${most} numbers.`, unfinished: false };
  }
  const values = parts.map((part) => (part === "" ? blank : parseTyped(part)));
  const wrong = values.findIndex((value) => typeof value === "string");
  if (wrong < 0) return { values: values as number[] };
  const unfinished = wrong === parts.length - 1 && typeof parseTyped(`${parts[wrong]}1`) === "number";
  const unfinishedFraction = wrong === parts.length - 1 && typeof parseTyped(`${parts[wrong]}.1`) === "number";
  return { fault: String(values[wrong]), unfinished: unfinished || unfinishedFraction };
}
