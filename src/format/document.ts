import type { Arena } from "../arena/arena.ts";
import { columnsOf, TABLE_NAMES, type TableName } from "../arena/columns.ts";
import type { ItemKind } from "../arena/query.ts";
import type { SourceText } from "./lines.ts";
import type { ProblemGroup } from "./problem.ts";
import type { IndexRuns } from "./retyping/text-version.ts";

/** Rows of the file, each with the index or label that it concerns. */
export interface Mentions {
  subjects: number[];
  offsets: number[];
}

/** What Save must know of the rows beyond their records. A row goes by the byte offset at which it starts. */
export interface RowNotes {
  /** FRAME and GLOBAL rows of the first frame. */
  settings: number[];
  /** Rows of the first frame that have a comment. */
  comments: number[];
  /** Rows that were read, but that FLUX needs spelt another way. */
  respelt: number[];
  /** Rows that were not used and would stop FLUX. */
  rejected: number[];
  /** Neighbour rows that name an unknown vertex. */
  danglingLinks: number[];
  /** NEW rows that FLUX ignores. */
  ignored: number[];
  /** FRAME rows that lack a FINISH before them. */
  unfinished: number[];
  /** NEW rows of later frames whose label is already taken. */
  laterMoves: number[];
  /** Further rows about a record: MOVE, and repeats of NEW, LINE and VNEIGHBOR. */
  restated: Record<Exclude<TableName, "vertices">, Mentions>;
  /** Every label that later frames use. */
  laterLabels: Record<ItemKind, Mentions>;
  /** Fluxons whose rows FLUX cannot follow in the order or with the positions that they have. */
  disordered: Set<number>;
  /** For each concentration whose flux changed sign, the last row at which it did. */
  signChanges: Map<number, number>;
  /** Vertices whose labels the reader chose. */
  unlabelled: number[];
  /** The first FRAME row of the later frames. */
  nextFrame: { frame: number; offset: number } | null;
  /** Whether a FRAME row stands where FLUX refuses it. */
  frameMisplaced: boolean;
}

/** Offsets in the first frame at which Save adds rows. */
export interface Landmarks {
  firstRow: number;
  /** After the settings that precede the first record. */
  settingsEnd: number;
  /** After the concentrations that precede the first fluxon. */
  concentrationsEnd: number;
  /** After the last concentration, fluxon or vertex. */
  recordsEnd: number;
  rowsEnd: number;
  /** Where the first frame's FINISH row starts, or would. */
  frameEnd: number;
}

/** The file as it was opened. Nothing in it changes; retyping a row gives the document another. */
export interface SourceFile extends SourceText {
  gzipped: boolean;
  typedRows: ReadonlyMap<number, string>;
  /** The arena as it was read, for Save to compare with. */
  baseline: Arena;
  /** The offset of each baseline record's row: for an end vertex its LINE row, and −1 for a missing concentration. */
  offsets: Record<TableName, Int32Array>;
  /** Once a row is retyped, which of the baseline's indices the text has records for. The others count as deleted. */
  indexRuns: IndexRuns | null;
  landmarks: Landmarks;
  notes: RowNotes;
}

/** An opened file. It is plain data, so it can cross from a worker. */
export interface FluxDocument {
  arena: Arena;
  source: SourceFile;
  /** What was wrong with the rows as they were read. `checkDocument` adds what is wrong with the arena. */
  problems: ProblemGroup[];
  frameCount: number;
}

/** The offset of a record's row, or −1 if the file has none. */
export function offsetOf(source: SourceFile, table: TableName, index: number): number {
  return index < source.baseline[table].count ? source.offsets[table][index] : -1;
}

/** The document's buffers, each once, for `postMessage`. */
export function transferablesOf({ arena, source }: FluxDocument): ArrayBuffer[] {
  const columns = TABLE_NAMES.flatMap((table) => [
    source.offsets[table],
    ...Object.values(columnsOf(arena[table])),
    ...Object.values(columnsOf(source.baseline[table])),
  ]);
  const buffers = [source.bytes, ...columns].filter((value) => ArrayBuffer.isView(value)).map((view) => view.buffer);
  return [...new Set(buffers)].filter((buffer) => buffer instanceof ArrayBuffer);
}

export function mention(mentions: Mentions, subject: number, offset: number): void {
  mentions.subjects.push(subject);
  mentions.offsets.push(offset);
}
