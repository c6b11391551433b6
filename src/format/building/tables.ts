import { type Arena, createArena } from "../../arena/arena.ts";
import { columnsOf, reserveRecords, resized, TABLE_NAMES, type TableName, widthOf } from "../../arena/columns.ts";
import { startsWith } from "../bytes.ts";
import { LIMITS } from "../limits.ts";
import { nextRow } from "../lines.ts";
import type { RowStream } from "../reading/row-stream.ts";

/** Until a table has this many records, it is not worth guessing how many more will come. */
const SMALL_TABLE = 256;

const SHORTEST_ROW = "VN 3 4\n".length;
const PROBES = 256;

/** Vertices fill about this much of a file that FLUX saved, and their links the rest. */
const VERTEX_SHARE = 0.4;

/** Roughly how many rows from `offset` on start as that one does, judged by a sample. */
function sampleRowsLike({ bytes, origin }: RowStream, offset: number): number {
  const at = Math.max(0, offset - origin);
  const start = [...bytes.subarray(at, at + 3)];
  const stride = (bytes.length - at) / PROBES;
  let rows = 0;
  for (let probe = 0; probe < PROBES; probe++) {
    const row = nextRow(bytes, Math.floor(at + probe * stride));
    if (startsWith(bytes, start, row)) rows += stride / Math.max(SHORTEST_ROW, nextRow(bytes, row) - row);
  }
  return rows;
}

/** The same for text that has yet to arrive. Too much room costs little, as untouched pages take no memory. */
function guessRowsLike({ bytes, origin, length }: RowStream, offset: number, name: TableName): number {
  const at = Math.max(0, offset - origin);
  const end = name === "vertices" && offset < VERTEX_SHARE * length ? VERTEX_SHARE * length : length;
  return (end - offset) / Math.max(SHORTEST_ROW, nextRow(bytes, at) - at);
}

const limitOf = (name: TableName): number => LIMITS[name === "mirrorLinks" ? "neighbors" : name];

/** The arena being read, with the offset of each record's row. */
export class Tables {
  readonly arena = createArena();
  readonly offsets: Record<TableName, Int32Array> = {
    concentrations: new Int32Array(),
    fluxons: new Int32Array(),
    vertices: new Int32Array(),
    neighbors: new Int32Array(),
    mirrorLinks: new Int32Array(),
  };
  /** Where each vertex was inserted into its fluxon, from 1. It stays 0 for one that was appended. */
  insertedAt = new Int32Array();
  private readonly stream: RowStream;

  constructor(stream: RowStream) {
    this.stream = stream;
  }

  /** Once text is dropped, nothing will be saved, and millions of links need not take memory for their offsets. */
  get needsLinkOffsets(): boolean {
    return this.stream.origin === 0;
  }

  append(name: TableName, offset: number): number {
    const table = this.arena[name];
    if (table.count === this.offsets[name].length) this.grow(name, offset);
    this.offsets[name][table.count] = offset;
    return table.count++;
  }

  /** Makes room for `needed` more records, and for as many as the rest of the file seems to hold, to save copying. */
  grow(name: TableName, offset: number, needed = 1): void {
    const table = this.arena[name];
    this.checkCount(name, table.count + needed, offset);
    const isLarge = table.count + needed > SMALL_TABLE && (name === "vertices" || name === "neighbors");
    const estimate = this.stream.hasAllArrived ? sampleRowsLike : guessRowsLike;
    const expected = isLarge ? 1.1 * estimate(this.stream, offset, name) : 0;
    const capacity = Math.min(limitOf(name), table.count + Math.ceil(Math.max(expected, table.count / 2, needed, 64)));
    reserveRecords(table, capacity);
    this.offsets[name] = resized(this.offsets[name], capacity);
    if (name === "vertices") this.insertedAt = resized(this.insertedAt, capacity);
  }

  checkCount(name: TableName, count: number, offset: number): void {
    if (count <= limitOf(name)) return;
    const things = name === "neighbors" || name === "mirrorLinks" ? "neighbour links" : name;
    throw this.stream.overLimit(
      offset,
      `the arena has more than the limit of ${limitOf(name).toLocaleString("en")} ${things}.`,
    );
  }

  /** Gives back room that was allowed for in vain, and returns a copy of the arena. */
  trimAndCopy(): Arena {
    const copy = createArena(structuredClone(this.arena.settings));
    for (const name of TABLE_NAMES) {
      const { count } = this.arena[name];
      const columns = columnsOf(this.arena[name]);
      const wasteful = this.offsets[name].length > 1.6 * count;
      if (wasteful) this.offsets[name] = this.offsets[name].slice(0, count);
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
