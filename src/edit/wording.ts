import type { Arena } from "../arena/arena.ts";
import { IndexSet } from "../arena/index-set.ts";
import { ITEM_KINDS, type ItemKind, TABLE_OF, tableOf } from "../arena/query.ts";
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
  const parts = ITEM_KINDS.map((kind) => ({ kind, indices: new IndexSet(selection[TABLE_OF[kind]]) })).filter(
    ({ indices }) => indices.size > 0,
  );
  const total = parts.reduce((sum, { indices }) => sum + indices.size, 0);
  if (parts.length !== 1) return counted(total, "item");
  const [{ kind, indices }] = parts;
  return total === 1 ? named(arena, kind, indices.list[0]) : counted(total, kind);
}
