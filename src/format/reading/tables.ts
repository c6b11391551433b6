import { type Arena, createArena } from "../../arena/arena.ts";
import { columnsOf, reserveRecords, resized, TABLE_NAMES, type TableName, widthOf } from "../../arena/columns.ts";
import { startsWith } from "../bytes.ts";
import { LIMITS } from "../limits.ts";
import { nextRow } from "../lines.ts";
import type { RowStream } from "./row-stream.ts";

/** Until a table has this many rows, it is not worth guessing how many more will come. */
const SMALL_TABLE = 4096;

const SHORTEST_ROW = "VN 3 4\n".length;
const PROBES = 256;

/**
 * Roughly how many rows from `place` on start as that one does, judged by a sample. Growing a table once, to the
 * right size, saves copying it and the memory that each copy leaves behind.
 */
function estimateRowsLike(bytes: Uint8Array, place: number): number {
  const start = [...bytes.subarray(place, place + 3)];
  const stride = (bytes.length - place) / PROBES;
  let rows = 0;
  for (let probe = 0; probe < PROBES; probe++) {
    const row = nextRow(bytes, Math.floor(place + probe * stride));
    if (startsWith(bytes, start, row)) rows += stride / Math.max(SHORTEST_ROW, nextRow(bytes, row) - row);
  }
  return rows;
}

const limitOf = (name: TableName): number => LIMITS[name === "mirrorLinks" ? "neighbors" : name];

/** The arena being read, with the place of each record's row. */
export class Tables {
  readonly arena = createArena();
  readonly places: Record<TableName, Int32Array> = {
    concentrations: new Int32Array(),
    fluxons: new Int32Array(),
    vertices: new Int32Array(),
    neighbors: new Int32Array(),
    mirrorLinks: new Int32Array(),
  };
  /** Where each vertex was inserted into its fluxon, from 1. */
  insertedAt = new Int32Array();
  private readonly stream: RowStream;

  constructor(stream: RowStream) {
    this.stream = stream;
  }

  append(name: TableName, place: number): number {
    const table = this.arena[name];
    if (table.count === this.places[name].length) this.grow(name, place);
    this.places[name][table.count] = place;
    return table.count++;
  }

  /** Makes room for `needed` more rows, and for as many as the rest of the file seems to hold. */
  grow(name: TableName, place: number, needed = 1): void {
    const table = this.arena[name];
    this.checkCount(name, table.count + needed, place);
    const isLarge = table.count >= SMALL_TABLE && (name === "vertices" || name === "neighbors");
    const expected = isLarge ? 1.1 * estimateRowsLike(this.stream.bytes, place) : 0;
    const rows = Math.min(limitOf(name), table.count + Math.ceil(Math.max(expected, table.count / 2, needed, 64)));
    reserveRecords(table, rows);
    this.places[name] = resized(this.places[name], rows);
    if (name === "vertices") this.insertedAt = resized(this.insertedAt, rows);
  }

  checkCount(name: TableName, count: number, place: number): void {
    if (count <= limitOf(name)) return;
    const things = name === "neighbors" || name === "mirrorLinks" ? "neighbour links" : name;
    throw this.stream.overLimit(
      place,
      `the arena has more than the limit of ${limitOf(name).toLocaleString("en")} ${things}.`,
    );
  }

  /** Gives back room that was allowed for in vain, and returns a copy of the arena. */
  trimAndCopy(): Arena {
    const copy = createArena(structuredClone(this.arena.settings));
    for (const name of TABLE_NAMES) {
      const { count } = this.arena[name];
      const columns = columnsOf(this.arena[name]);
      const wasteful = this.places[name].length > 1.6 * count;
      if (wasteful) this.places[name] = this.places[name].slice(0, count);
      copy[name].count = count;
      for (const column of Object.keys(columns).filter((key) => key !== "count")) {
        const width = widthOf(column);
        columnsOf(copy[name])[column] = columns[column].slice(0, count * width);
        // A little room stays, so that the first edits need not regrow every column.
        if (wasteful) columns[column] = resized(columns[column], Math.ceil(1.05 * count) * width);
      }
    }
    return copy;
  }
}
