import type { ChunkWriter } from "../chunk-writer.ts";
import type { SourceFile } from "../document.ts";
import { LF, lineEndingAt, nextRow, rowAt, rowEnd, sourceRowAt } from "../lines.ts";
import { Refusal } from "../rows/fields.ts";
import { commentRows, joinRow, keepWords, type Layout, setWords, splitRow } from "../rows/layout.ts";
import { parseRow, type Row } from "../rows/parse-row.ts";

/** A row that the reader used, parsed again. Its layout is already mended for FLUX. */
export function reparse(source: SourceFile, offset: number): Row {
  const row = parseRow(sourceRowAt(source, offset));
  if (row instanceof Refusal) throw new Error(`The source bytes have changed since they were read: ${row.message}`);
  return row;
}

/** Turns a NEW row into a MOVE row, which has no end rule. */
export function makeMove(layout: Layout): void {
  if (layout.words[0].startsWith("M")) return;
  setWords(layout, 0, ["MOVE"]);
  keepWords(layout, 6);
}

/** Rows to replace and rows to add, by offset in the source. */
export class SourcePatch {
  private readonly source: SourceFile;
  /** A function waits to make its rows until they are written, so that a million of them are never held at once. */
  private readonly replaced = new Map<number, (offset: number) => string[]>();
  private readonly added = new Map<number, string[]>();
  /** FRAME rows that get a FINISH, below any other rows that are added above them. */
  private readonly unfinished = new Set<number>();

  constructor(source: SourceFile) {
    this.source = source;
  }

  /** Makes the repairs that the reader asked for. Call it first, since an edit's rows replace these. */
  repairRows(): void {
    const { source } = this;
    const respell = (offset: number): string[] => joinRow(reparse(source, offset).layout);
    const move = (offset: number): string[] => {
      const { layout } = reparse(source, offset);
      makeMove(layout);
      return joinRow(layout);
    };
    for (const offset of source.notes.respelt) this.replaced.set(offset, respell);
    for (const offset of source.notes.laterMoves) this.replaced.set(offset, move);
    for (const offset of source.notes.rejected) this.commentOut(offset);
    for (const offset of source.notes.unfinished) this.unfinished.add(offset);
  }

  replace(offset: number, rows: () => string[]): void {
    this.replaced.set(offset, rows);
  }

  /** Removes a row but not its comment. */
  remove(offset: number): void {
    this.replaced.set(offset, this.commentOf);
  }

  /** Removes a row that is written elsewhere, comment and all. */
  vacate(offset: number): void {
    this.replaced.set(offset, nothing);
  }

  commentOut(offset: number): void {
    this.replaced.set(offset, this.asComment);
  }

  /** Adds rows above the row at `offset`, after any that were added there before. */
  add(offset: number, rows: string[]): void {
    const all = this.added.get(offset) ?? [];
    for (const row of rows) all.push(row);
    if (all.length > 0) this.added.set(offset, all);
  }

  /** Writes the patched source from the row at `start` on. */
  write(writer: ChunkWriter, start: number): void {
    const { bytes } = this.source;
    let copied = start;
    this.forEachSplice(start, (offset, length, text) => {
      if (offset > copied) writer.bytes(bytes.subarray(copied, offset));
      writer.text(text);
      copied = offset + length;
    });
    writer.bytes(bytes.subarray(copied));
  }

  /** Gives each change to the source from the row at `start` on, in order: raw text in place of some bytes. */
  forEachSplice(start: number, splice: (offset: number, length: number, text: string) => void): void {
    const { bytes } = this.source;
    for (const offset of this.unfinished) this.add(offset, ["FINISH"]);
    const offsets = Int32Array.from([...this.replaced.keys(), ...this.added.keys()]).sort();
    let lastRowEnded = bytes.at(-1) === LF;
    for (const [i, offset] of offsets.entries()) {
      if (offset < start || offset === offsets[i - 1]) continue;
      const ending = lineEndingAt(bytes, offset);
      if (offset === bytes.length && !lastRowEnded) splice(offset, 0, ending);
      for (const row of this.added.get(offset) ?? []) splice(offset, 0, row + ending);
      const rows = this.replaced.get(offset)?.(offset);
      if (!rows) continue;
      const end = rows.length > 0 ? rowEnd(bytes, offset) : nextRow(bytes, offset);
      splice(offset, end - offset, rows.join(ending));
      lastRowEnded ||= rows.length === 0 && end === bytes.length;
    }
  }

  private readonly commentOf = (offset: number): string[] => {
    const { comment } = splitRow(rowAt(this.source.bytes, offset)).layout;
    return comment ? commentRows(comment) : [];
  };

  private readonly asComment = (offset: number): string[] => commentRows(`# ${rowAt(this.source.bytes, offset)}`);
}

const nothing = (): string[] => [];
