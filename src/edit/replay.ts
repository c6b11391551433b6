import type { Arena } from "../arena/arena.ts";
import { columnsOf, widthOf } from "../arena/columns.ts";
import { applyChange, type Change } from "./change.ts";
import type { History } from "./history.ts";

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
      const index = rows[Math.floor(i / width)];
      return index >= count ? index < grown : Object.is(values[index * width + (i % width)], value);
    });
  });
}

function hasAllOf(whole: unknown, part: unknown): boolean {
  if (!(whole instanceof Object && part instanceof Object)) return Object.is(whole, part) || whole === part;
  return Object.entries(part).every(([key, value]) => hasAllOf(whole[key as keyof object], value));
}

/**
 * Gives a freshly read arena its history back, with `position` steps applied. It stops at the first step that does
 * not fit, and returns how many did.
 */
export function replay(arena: Arena, history: History, steps: readonly Change[], position: number): number {
  let fitted = 0;
  for (const change of steps) {
    if (!fits(arena, change)) break;
    applyChange(arena, change);
    history.record(change);
    fitted++;
  }
  history.jumpTo(position - history.dropped);
  return fitted;
}
