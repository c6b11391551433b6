import type { Arena } from "../arena/arena.ts";
import { type ColumnName, columnsOf, reserveRows, TABLE_NAMES, type TableName, widthOf } from "../arena/columns.ts";
import type { Settings } from "../arena/settings.ts";
import type { Vec3 } from "../arena/vector.ts";
import type { Change, Patch } from "./change.ts";

interface ColumnLog {
  table: TableName;
  column: string;
  rows: Set<number>;
  before: number[];
}

/** Writes to an arena at once and remembers what was there, so that the writes become one Change. */
export class Draft {
  readonly arena: Arena;
  readonly settingsBefore: Settings;
  private readonly countsBefore: number[];
  private readonly logs: ColumnLog[] = [];

  constructor(arena: Arena) {
    this.arena = arena;
    this.settingsBefore = arena.settings;
    this.countsBefore = TABLE_NAMES.map((table) => arena[table].count);
  }

  /** Adds a row of zeros. The table's columns may be replaced, so read them anew afterwards. */
  append(table: TableName): number {
    reserveRows(this.arena[table], this.arena[table].count + 1);
    return this.arena[table].count++;
  }

  set<T extends TableName>(table: T, column: Exclude<ColumnName<T>, "position">, row: number, value: number): void {
    this.remember(table, column, row);
    columnsOf(this.arena[table])[column][row] = value;
  }

  setPosition(table: "vertices" | "concentrations", row: number, point: Vec3): void {
    this.remember(table, "position", row);
    const { position } = this.arena[table];
    for (let k = 0; k < 3; k++) position[3 * row + k] = point[k];
  }

  setSettings(settings: Partial<Settings>): void {
    this.arena.settings = { ...this.arena.settings, ...structuredClone(settings) };
  }

  /** The rows written so far in one column. */
  written<T extends TableName>(table: T, column: ColumnName<T>): ReadonlySet<number> {
    return this.logOf(table, column).rows;
  }

  /** All that differs from when the draft began. */
  toChange(name: string): Change {
    const { arena, settingsBefore } = this;
    const sameSettings = JSON.stringify(settingsBefore) === JSON.stringify(arena.settings);
    if (sameSettings) arena.settings = settingsBefore;
    return {
      name,
      patches: this.logs.map((log) => this.toPatch(log)).filter((patch) => patch.rows.length > 0),
      counts: TABLE_NAMES.map((table, i) => ({
        table,
        before: this.countsBefore[i],
        after: arena[table].count,
      })).filter(({ before, after }) => before !== after),
      settings: sameSettings ? null : { before: settingsBefore, after: arena.settings },
    };
  }

  private logOf(table: TableName, column: string): ColumnLog {
    for (const log of this.logs) if (log.table === table && log.column === column) return log;
    const log: ColumnLog = { table, column, rows: new Set(), before: [] };
    this.logs.push(log);
    return log;
  }

  private remember(table: TableName, column: string, row: number): void {
    const { rows, before } = this.logOf(table, column);
    if (rows.has(row)) return;
    rows.add(row);
    const values = columnsOf(this.arena[table])[column];
    const width = widthOf(column);
    for (let k = 0; k < width; k++) before.push(values[row * width + k]);
  }

  private toPatch({ table, column, ...log }: ColumnLog): Patch {
    const values = columnsOf(this.arena[table])[column];
    const width = widthOf(column);
    const rows = new Int32Array(log.rows.size);
    const before = new Float64Array(log.before.length);
    const after = new Float64Array(log.before.length);
    let kept = 0;
    let read = 0;
    for (const row of log.rows) {
      let differs = false;
      for (let k = 0; k < width; k++, read++) {
        before[kept * width + k] = log.before[read];
        after[kept * width + k] = values[row * width + k];
        differs ||= !Object.is(log.before[read], values[row * width + k]);
      }
      if (differs) rows[kept++] = row;
    }
    const length = kept * width;
    return { table, column, rows: rows.slice(0, kept), before: before.slice(0, length), after: after.slice(0, length) };
  }
}
