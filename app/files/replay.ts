import type { Arena } from "../../src/arena/arena.ts";
import { columnsOf, widthOf } from "../../src/arena/columns.ts";
import { applyChange, type Change } from "../../src/edit/change.ts";
import type { Edits, Work } from "../store/document.ts";
import { asBlob } from "./download.ts";

/** What to read again to get the work's arena as it was before any edit. */
export function sourceOf(work: Work): Blob {
  work.original ??= asBlob([work.document.source.bytes]);
  return work.original;
}

/** Whether the arena holds what the change expects to replace. */
function fits(arena: Arena, change: Change): boolean {
  if (!change.counts.every(({ table, before }) => arena[table].count === before)) return false;
  return change.patches.every(({ table, column, rows, before }) => {
    const values = columnsOf(arena[table])[column];
    const width = widthOf(column);
    return before.every((value, i) => {
      const row = rows[Math.floor(i / width)];
      return row >= arena[table].count || Object.is(values[row * width + (i % width)], value);
    });
  });
}

/** Gives a freshly read work its history back. Returns how many steps did not fit and were left out. */
export function replay(work: Work, { steps, position, savedAt }: Edits): number {
  let applied = 0;
  for (const change of steps) {
    if (!fits(work.arena, change)) break;
    applyChange(work.arena, change);
    work.history.record(change);
    applied++;
  }
  work.history.jumpTo(position - work.history.dropped);
  work.savedAt = savedAt;
  return steps.length - applied;
}
