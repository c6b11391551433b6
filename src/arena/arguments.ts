// Checks for the arguments of public functions. A value of the wrong sort is a TypeError, and one of the right sort
// that is out of range is a RangeError. Each takes constant time: call it once on entry, not in a loop.

import type { Arena } from "./arena.ts";
import { TABLE_NAMES } from "./columns.ts";

const LONGEST_QUOTE = 40;

/** A value as an error message names it: `"abc"`, `-1`, `an array of 2`, `a Float64Array`. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (isArena(value)) return "an arena";
  if (isDocument(value)) return "a document";
  const name = value.constructor?.name ?? "Object";
  return name === "Object" ? "an object" : `${/^[AEIO]/.test(name) ? "an" : "a"} ${name}`;
}

export function wrongType(what: string, wanted: string, value: unknown, advice = ""): TypeError {
  return new TypeError(`${what} must be ${wanted}, not ${describeValue(value)}.${advice && ` ${advice}`}`);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
}

function isArena(value: unknown): boolean {
  return isRecord(value) && isRecord(value.settings) && TABLE_NAMES.every((table) => isRecord(value[table]));
}

function isDocument(value: unknown): boolean {
  return isRecord(value) && isArena(value.arena) && isRecord(value.source);
}

export function requireArena(arena: Arena, what = "The arena"): void {
  if (isArena(arena)) return;
  const advice = isDocument(arena) ? "Pass document.arena." : "";
  throw wrongType(what, "an arena from createArena, generate or a document", arena, advice);
}

export function requireDocument(document: { arena: Arena }): void {
  if (isDocument(document)) return;
  const advice = isArena(document) ? "Pass documentOf(arena)." : "";
  throw wrongType("The document", "one from readFlux or documentOf", document, advice);
}

export function requireBytes(bytes: Uint8Array, what = "The file"): void {
  // Not instanceof, which fails for an array from another frame or Node context.
  if (Object.prototype.toString.call(bytes) === "[object Uint8Array]") return;
  const advice =
    typeof bytes === "string"
      ? "Read the file first, or pass new TextEncoder().encode(text)."
      : bytes instanceof ArrayBuffer
        ? "Pass new Uint8Array(buffer)."
        : "";
  throw wrongType(what, "bytes in a Uint8Array or Buffer", bytes, advice);
}

/** `noun` is what one of the choices is called: "measure", "format". */
export function requireChoice(value: string, choices: readonly string[], noun: string): void {
  if (choices.includes(value)) return;
  throw new RangeError(`There is no ${noun} ${describeValue(value)}. Choose from ${choices.join(", ")}.`);
}

/** Whether two words are the same but for case and a few letters in one spot, as "vertex" and "vertices" are. */
function isNearMiss(given: string, known: string): boolean {
  const [a, b] = [given.toLowerCase(), known.toLowerCase()];
  const shorter = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  return a === b || (start >= 2 && start + end >= Math.max(3, 0.6 * shorter) && Math.abs(a.length - b.length) <= 2);
}

/** Refuses a misspelt field. Any other extra field passes, since a caller may keep its own data in the same object. */
export function requireFields(fields: object, known: readonly string[], what = "The options"): void {
  if (!isRecord(fields) || isArena(fields)) throw wrongType(what, `an object with any of ${known.join(", ")}`, fields);
  const absent = known.filter((name) => !(name in fields));
  const unknown = Object.keys(fields).find(
    (key) => !known.includes(key) && absent.some((name) => isNearMiss(key, name)),
  );
  if (unknown !== undefined) {
    throw new RangeError(`${what} cannot have ${describeValue(unknown)}. Choose from ${known.join(", ")}.`);
  }
}

/** Passes `undefined`, which stands for an option that is left out. */
export function requireOptional(
  value: unknown,
  type: "boolean" | "function" | "number" | "string",
  what: string,
): void {
  if (value !== undefined && typeof value !== type) throw wrongType(what, `a ${type}`, value);
}

/** An array, typed array or set. */
export function requireList(list: Iterable<unknown>, what: string): void {
  if (typeof list !== "object" || list === null || !(Symbol.iterator in list)) throw wrongType(what, "a list", list);
}

export function requireInteger(value: number, min: number, max: number, what: string): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  const wanted = `a whole number from ${min}${Number.isFinite(max) ? ` to ${max}` : ""}`;
  if (typeof value !== "number") throw wrongType(what, wanted, value);
  throw new RangeError(`${what} must be ${wanted}, not ${value}.`);
}
