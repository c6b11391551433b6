import type { Arena } from "../../src/arena/arena.ts";
import { columnsOf, widthOf } from "../../src/arena/columns.ts";
import { applyChange, type Change } from "../../src/edit/change.ts";
import type { ArenaEditor, Edits } from "../store/document.ts";
import { asBlob } from "./saving/download.ts";

/** What to read again to get the work's arena as it was before any edit. */
export function sourceOf(editor: ArenaEditor): Blob {
  editor.original ??= asBlob([editor.document.source.bytes]);
  return editor.original;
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
export function replay(editor: ArenaEditor, { steps, position, savedAt }: Edits): number {
  let applied = 0;
  for (const change of steps) {
    if (!fits(editor.arena, change)) break;
    applyChange(editor.arena, change);
    editor.history.record(change);
    applied++;
  }
  editor.history.jumpTo(position - editor.history.dropped);
  editor.savedAt = savedAt !== null && savedAt <= applied ? savedAt : null;
  return steps.length - applied;
}
