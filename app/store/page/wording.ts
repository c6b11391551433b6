import type { Arena } from "../../../src/arena/arena.ts";
import { type Item, tableOf } from "../../../src/arena/query.ts";

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function itemName(arena: Arena, { kind, index }: Item): string {
  return `${capitalised(kind)} ${tableOf(arena, kind).label[index]}`;
}

/** A number for reading, never for storing. */
export function rounded(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "–" : String(value);
  if (Number.isInteger(value) && Math.abs(value) < 1e7) return String(value);
  const short = Number(value.toPrecision(digits));
  return Math.abs(short) < 1e-4 || Math.abs(short) >= 1e7 ? short.toExponential() : String(short);
}
