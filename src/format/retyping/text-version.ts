import type { TableName } from "../../arena/columns.ts";

/** Replaces `length` bytes from `offset` on with raw text. */
export interface Splice {
  offset: number;
  length: number;
  text: string;
}

/**
 * For each table, the arena's indices for the records of a text, taken in the order in which the reader numbers them.
 * They are stored as runs: a first index and a count, again and again.
 */
export type IndexRuns = Record<TableName, number[]>;

/** One side of a retyped row: how to get this version of the file's text from the other. It is stored with changes. */
export interface TextVersion {
  /** In order, and with offsets into the other version. There are none if only `typedRows` differ. */
  splices: Splice[];
  /** Null if the arena's indices are the reader's own. */
  indexRuns: IndexRuns | null;
  /** Those of its source. Older stored changes lack them. */
  typedRows?: [offset: number, raw: string][];
}

/** Roughly the memory that the two versions hold. */
export function textBytes({ before, after }: { before: TextVersion; after: TextVersion }): number {
  const texts = [before, after].flatMap(({ splices, typedRows = [] }) => [
    ...splices.map(({ text }) => text),
    ...typedRows.map(([, raw]) => raw),
  ]);
  return texts.reduce((sum, text) => sum + text.length + 64, 0);
}
