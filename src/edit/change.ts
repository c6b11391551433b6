import type { Arena } from "../arena/arena.ts";
import { isRecord, requireArena, wrongType } from "../arena/arguments.ts";
import { type Column, columnsOf, reserveRecords, TABLE_NAMES, type TableName, widthOf } from "../arena/columns.ts";
import type { Settings } from "../arena/settings.ts";
import { type TextVersion, textBytes } from "../format/retyping/text-version.ts";
import { isOutOfOrder, noteApplied } from "./change-order.ts";
import type { MotionPath } from "./transform/path.ts";

/** Old and new values for some indices of one column. No index appears twice. */
export interface Patch {
  table: TableName;
  column: string;
  /** The indices. The name is part of stored changes. */
  rows: Int32Array;
  before: Float64Array;
  after: Float64Array;
}

/** One named, undoable edit. It is plain data: `structuredClone` and IndexedDB keep it whole. */
export interface Change {
  name: string;
  patches: Patch[];
  /** The counts of the tables that grew or shrank. */
  counts: { table: TableName; before: number; after: number }[];
  settings: { before: Settings; after: Settings } | null;
  /** How the file's text changed, if a row was retyped. */
  text?: { before: TextVersion; after: TextVersion };
  /** The way that a transform went, for the crossing guard alone. The history does not keep it. */
  path?: MotionPath;
}

function requireChange(change: Change): void {
  const isChange = isRecord(change) && Array.isArray(change.patches) && Array.isArray(change.counts);
  if (!isChange) throw wrongType("The change", "one that an operation or invertChange returned", change);
}

/** Redoes a change. Throws a RangeError, and changes nothing, unless the arena is in the state it was made from. */
export function applyChange(arena: Arena, change: Change): void {
  requireArena(arena);
  requireChange(change);
  if (!changeFits(arena, change)) {
    throw new RangeError(
      `"${change.name}" starts from another state than this arena is in. ` +
        "Undo changes newest first, and redo them oldest first, each once, on the arena that they were made for.",
    );
  }
  writeChange(arena, change);
}

/** Whether the arena holds what the change expects to replace. A stored change may also be damaged. */
export function changeFits(arena: Arena, change: Change): boolean {
  const { counts, patches, settings } = change;
  return (
    !isOutOfOrder(arena, change) &&
    counts.every(({ table, before }) => TABLE_NAMES.includes(table) && arena[table].count === before) &&
    (!settings || hasAllOf(arena.settings, settings.before)) &&
    patches.every((patch) => patchFits(arena, patch, counts))
  );
}

function patchFits(arena: Arena, { table, column, rows, before, after }: Patch, counts: Change["counts"]): boolean {
  const values = TABLE_NAMES.includes(table) && columnsOf(arena[table])[column];
  const width = widthOf(column);
  if (!ArrayBuffer.isView(values) || before.length !== width * rows.length || after.length !== before.length) {
    return false;
  }
  const { count } = arena[table];
  const grown = counts.find((growth) => growth.table === table)?.after ?? count;
  for (let i = 0; i < rows.length; i++) {
    const index = rows[i];
    if (index >= count) {
      if (index >= grown) return false;
    } else {
      for (let k = 0; k < width; k++) if (!Object.is(values[index * width + k], before[i * width + k])) return false;
    }
  }
  return true;
}

/** Settings that were stored by an earlier release may lack the newer ones. */
function hasAllOf(whole: unknown, part: unknown): boolean {
  if (!(whole instanceof Object && part instanceof Object)) return Object.is(whole, part) || whole === part;
  return Object.entries(part).every(([key, value]) => hasAllOf(whole[key as keyof object], value));
}

/** `applyChange` for a caller that keeps the order itself, and so need not pay for the check. */
export function writeChange(arena: Arena, change: Change): void {
  for (const { table, after } of change.counts) {
    reserveRecords(arena[table], after);
    arena[table].count = after;
  }
  for (const { table, column, rows: indices, after } of change.patches) {
    writeValues(columnsOf(arena[table])[column], widthOf(column), indices, after);
  }
  if (change.settings) arena.settings = change.settings.after;
  noteApplied(arena, change);
}

/** From this length on, a run of indices is quicker copied whole. */
const LONG_RUN = 64;

function writeValues(column: Column, width: number, indices: Int32Array, values: Float64Array): void {
  for (let start = 0, end = 0; start < indices.length; start = end) {
    const shift = indices[start] - start;
    while (end < indices.length && indices[end] === end + shift) end++;
    if (end - start >= LONG_RUN) column.set(values.subarray(start * width, end * width), indices[start] * width);
    else for (let at = start * width; at < end * width; at++) column[at + shift * width] = values[at];
  }
}

function swapped<T extends { before: unknown; after: unknown }>(pair: T): T {
  return { ...pair, before: pair.after, after: pair.before };
}

/** The change that undoes `change`. */
export function invertChange(change: Change): Change {
  requireChange(change);
  return {
    name: change.name,
    patches: change.patches.map(swapped),
    counts: change.counts.map(swapped),
    settings: change.settings && swapped(change.settings),
    ...(change.text && { text: swapped(change.text) }),
    ...(change.path && { path: { ...change.path, reversed: !change.path.reversed } }),
  };
}

/** The change as it is kept and stored, once the guard has seen it. */
export function withoutPath(change: Change): Change {
  if (!change.path) return change;
  const { path: _path, ...rest } = change;
  return rest;
}

export function isEmptyChange(change: Change): boolean {
  return change.patches.length === 0 && change.counts.length === 0 && !change.settings && !change.text;
}

/** Whether a change only moves things: nothing is added, removed, relinked or relabelled. */
export function onlyMoves(change: Change): boolean {
  const moves = ({ column }: Patch): boolean => column === "position" || column === "storesEnds";
  return change.counts.length === 0 && !change.settings && !change.text && change.patches.every(moves);
}

export function patchOf(change: Change, table: TableName, column: string): Patch | undefined {
  return change.patches.find((patch) => patch.table === table && patch.column === column);
}

/** Roughly the memory that a change holds. */
export function changeBytes(change: Change): number {
  const rest = 512 + (change.text ? textBytes(change.text) : 0);
  return change.patches.reduce((sum, patch) => sum + patch.rows.byteLength + 2 * patch.after.byteLength, rest);
}
