import type { Arena } from "./arena.ts";
import { finishWork, type Stepwise } from "./stepwise.ts";

export type TableName = Exclude<keyof Arena, "settings">;
export type ColumnName<T extends TableName> = Exclude<keyof Arena[T], "count"> & string;
export type Column = Float64Array | Float32Array | Int32Array | Uint32Array | Uint8Array;

export const TABLE_NAMES: readonly TableName[] = ["concentrations", "fluxons", "vertices", "neighbors", "mirrorLinks"];

/** How many numbers a record has in this column. */
export function widthOf(column: string): number {
  return column === "position" ? 3 : 1;
}

/** A table's columns by name, for code that treats them all alike. */
export function columnsOf(table: Arena[TableName]): Record<string, Column> {
  return table as unknown as Record<string, Column>;
}

/** A copy of `column` with a new length, padded with zeros. */
export function resized<T extends Column>(column: T, length: number): T {
  const copy = new (column.constructor as new (length: number) => T)(length);
  copy.set(column.length > length ? column.subarray(0, length) : column);
  return copy;
}

/** Makes room for `count` records, growing by half at least so that appending is linear overall. */
export function reserveRecords(table: Arena[TableName], count: number): void {
  if (count > capacityOf(table)) finishWork(reserveInSteps(table, count));
}

const capacityOf = (table: Arena[TableName]): number => ("state" in table ? table.state : table.fluxon).length;

/** The same a column at a time. The table must not change meanwhile, and gets all its new columns at the end. */
export function* reserveInSteps(table: Arena[TableName], count: number): Stepwise<void> {
  const capacity = capacityOf(table);
  if (count <= capacity) return;
  const length = Math.max(count, Math.ceil(capacity * 1.5), 16);
  const names = Object.keys(table).filter((name) => name !== "count");
  const grown: Record<string, Column> = {};
  for (const [done, name] of names.entries()) {
    yield done / names.length;
    grown[name] = resized(columnsOf(table)[name], length * widthOf(name));
  }
  Object.assign(table, grown);
}
