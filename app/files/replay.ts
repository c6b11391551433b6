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

/** Whether the arena holds what the change expects to replace. Stored steps may be damaged, or of another source. */
function fits(arena: Arena, { counts, patches, settings }: Change): boolean {
  if (!counts.every(({ table, before }) => arena[table]?.count === before)) return false;
  if (settings && !hasAllOf(arena.settings, settings.before)) return false;
  return patches.every(({ table, column, rows, before, after }) => {
    const values = arena[table] && columnsOf(arena[table])[column];
    const width = widthOf(column);
    if (!values || before.length !== width * rows.length || after.length !== before.length) return false;
    const { count } = arena[table];
    const grown = counts.find((growth) => growth.table === table)?.after ?? count;
    return before.every((value, i) => {
      const row = rows[Math.floor(i / width)];
      return row >= count ? row < grown : Object.is(values[row * width + (i % width)], value);
    });
  });
}

function hasAllOf(whole: unknown, part: unknown): boolean {
  if (!(whole instanceof Object && part instanceof Object)) return Object.is(whole, part) || whole === part;
  return Object.entries(part).every(([key, value]) => hasAllOf(whole[key as keyof object], value));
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
  work.savedAt = savedAt !== null && savedAt <= applied ? savedAt : null;
  return steps.length - applied;
}
