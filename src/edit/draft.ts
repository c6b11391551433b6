import type { Arena } from "../arena/arena.ts";
import { requireArena } from "../arena/arguments.ts";
import { type ColumnName, columnsOf, reserveRecords, TABLE_NAMES, type TableName } from "../arena/columns.ts";
import { isSameSetting, type Settings } from "../arena/settings.ts";
import type { Vec3 } from "../arena/vector.ts";
import type { Change } from "./change.ts";
import { noteMade } from "./change-order.ts";
import { ColumnLog } from "./column-log.ts";

const NO_INDICES = new Int32Array();

/** Writes to an arena at once and remembers what was there, so that the writes become one Change. */
export class Draft {
  readonly arena: Arena;
  readonly settingsBefore: Settings;
  private readonly countsBefore: number[];
  private readonly logs: ColumnLog[] = [];

  constructor(arena: Arena) {
    requireArena(arena);
    this.arena = arena;
    this.settingsBefore = arena.settings;
    this.countsBefore = TABLE_NAMES.map((table) => arena[table].count);
  }

  /** Adds a record of zeros, and gives its index. The table's columns may be replaced, so read them anew afterwards. */
  append(table: TableName): number {
    reserveRecords(this.arena[table], this.arena[table].count + 1);
    return this.arena[table].count++;
  }

  set<T extends TableName>(table: T, column: Exclude<ColumnName<T>, "position">, index: number, value: number): void {
    const values = columnsOf(this.arena[table])[column];
    this.logOf(table, column).remember(values, index);
    values[index] = value;
  }

  setPosition(table: "vertices" | "concentrations", index: number, point: Vec3): void {
    const { position } = this.arena[table];
    this.logOf(table, "position").remember(position, index);
    for (let k = 0; k < 3; k++) position[3 * index + k] = point[k];
  }

  setSettings(settings: Partial<Settings>): void {
    this.arena.settings = { ...this.arena.settings, ...structuredClone(settings) };
  }

  /** The indices written so far in one column. */
  written<T extends TableName>(table: T, column: ColumnName<T>): ReadonlySet<number> {
    return new Set(this.writtenInOrder(table, column));
  }

  /** The same without the cost of a set, for a column that may have millions. */
  writtenInOrder<T extends TableName>(table: T, column: ColumnName<T>): Int32Array {
    return this.logs.find((log) => log.table === table && log.column === column)?.indices ?? NO_INDICES;
  }

  /** Ends the draft, and gives all that differs from when it began. */
  toChange(name: string): Change {
    const { arena, settingsBefore } = this;
    const sameSettings = isSameSetting(settingsBefore, arena.settings);
    if (sameSettings) arena.settings = settingsBefore;
    const change: Change = {
      name,
      patches: this.logs
        .map((log) => log.toPatch(columnsOf(arena[log.table])[log.column]))
        .filter((patch) => patch.rows.length > 0),
      counts: TABLE_NAMES.map((table, i) => ({
        table,
        before: this.countsBefore[i],
        after: arena[table].count,
      })).filter(({ before, after }) => before !== after),
      settings: sameSettings ? null : { before: settingsBefore, after: arena.settings },
    };
    noteMade(arena, change);
    return change;
  }

  private logOf(table: TableName, column: string): ColumnLog {
    for (const log of this.logs) if (log.table === table && log.column === column) return log;
    const log = new ColumnLog(table, column);
    this.logs.push(log);
    return log;
  }
}
