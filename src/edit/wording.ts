import type { Arena } from "../arena/arena.ts";
import { type ItemKind, tableOf } from "../arena/query.ts";
import type { Selection } from "./selection.ts";

/** "1 vertex", "1,200 fluxons". */
export function counted(count: number, noun: string): string {
  const plural = noun === "vertex" ? "vertices" : `${noun}s`;
  return `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
}

/** "fluxon 201". */
export function named(arena: Arena, kind: ItemKind, index: number): string {
  return `${kind} ${tableOf(arena, kind).label[index]}`;
}

/** A selection as the history panel names it: "vertex 301", "3 vertices", "5 items". */
export function describeSelection(arena: Arena, selection: Selection): string {
  const parts = [
    { kind: "vertex" as const, rows: new Set(selection.vertices) },
    { kind: "fluxon" as const, rows: new Set(selection.fluxons) },
    { kind: "concentration" as const, rows: new Set(selection.concentrations) },
  ].filter(({ rows: indices }) => indices.size > 0);
  const total = parts.reduce((sum, { rows: indices }) => sum + indices.size, 0);
  if (parts.length !== 1) return counted(total, "item");
  const [{ kind, rows: indices }] = parts;
  return total === 1 ? named(arena, kind, [...indices][0]) : counted(total, kind);
}
