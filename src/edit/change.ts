import type { Arena } from "../arena/arena.ts";
import { columnsOf, reserveRecords, type TableName, widthOf } from "../arena/columns.ts";
import type { Settings } from "../arena/settings.ts";

/** Old and new values for some indices of one column. No index appears twice. */
export interface Patch {
  table: TableName;
  column: string;
  rows: Int32Array;
  before: Float64Array;
  after: Float64Array;
}

/** One named, undoable edit. It is plain data: `structuredClone` and IndexedDB keep it whole. */
export interface Change {
  name: string;
  patches: Patch[];
  /** Row counts of the tables that grew or shrank. */
  counts: { table: TableName; before: number; after: number }[];
  settings: { before: Settings; after: Settings } | null;
}

/** Redoes a change on an arena that is in the state the change was made from. */
export function applyChange(arena: Arena, change: Change): void {
  for (const { table, after } of change.counts) {
    reserveRecords(arena[table], after);
    arena[table].count = after;
  }
  for (const { table, column, rows: indices, after } of change.patches) {
    const values = columnsOf(arena[table])[column];
    const width = widthOf(column);
    for (let i = 0; i < indices.length; i++) {
      for (let k = 0; k < width; k++) values[indices[i] * width + k] = after[i * width + k];
    }
  }
  if (change.settings) arena.settings = change.settings.after;
}

function swapped<T extends { before: unknown; after: unknown }>(pair: T): T {
  return { ...pair, before: pair.after, after: pair.before };
}

/** The change that undoes `change`. */
export function invertChange(change: Change): Change {
  return {
    name: change.name,
    patches: change.patches.map(swapped),
    counts: change.counts.map(swapped),
    settings: change.settings && swapped(change.settings),
  };
}

export function isEmptyChange(change: Change): boolean {
  return change.patches.length === 0 && change.counts.length === 0 && !change.settings;
}

/** Whether a change only moves things: nothing is added, removed, relinked or relabelled. */
export function onlyMoves(change: Change): boolean {
  const moves = ({ column }: Patch): boolean => column === "position" || column === "storesEnds";
  return change.counts.length === 0 && !change.settings && change.patches.every(moves);
}

export function patchOf(change: Change, table: TableName, column: string): Patch | undefined {
  return change.patches.find((patch) => patch.table === table && patch.column === column);
}

/** Roughly the memory that a change holds. */
export function changeBytes(change: Change): number {
  return change.patches.reduce((sum, patch) => sum + patch.rows.byteLength + 2 * patch.after.byteLength, 512);
}
