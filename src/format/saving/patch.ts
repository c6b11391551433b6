import type { ChunkWriter } from "../chunk-writer.ts";
import type { Source } from "../document.ts";
import { LF, lineEndingAt, nextRow, rowAt, rowEnd } from "../lines.ts";
import { Refusal } from "../rows/fields.ts";
import { commentRows, joinRow, keepWords, type Layout, setWords, splitRow } from "../rows/layout.ts";
import { parseRow, type Row } from "../rows/parse-row.ts";

/** A row that the reader used, parsed again. Its layout is already mended for FLUX. */
export function reparse({ bytes }: Source, place: number): Row {
  const row = parseRow(rowAt(bytes, place));
  if (row instanceof Refusal) throw new Error(`The source bytes have changed since they were read: ${row.message}`);
  return row;
}

/** Turns a NEW row into a MOVE row, which has no end rule. */
export function makeMove(layout: Layout): void {
  if (layout.words[0].startsWith("M")) return;
  setWords(layout, 0, ["MOVE"]);
  keepWords(layout, 6);
}

/** Rows to replace and rows to add, by place in the source. It starts with the repairs that the reader asked for. */
export class SourcePatch {
  private readonly source: Source;
  /** A function waits to make its rows until they are written, so that a million of them are never held at once. */
  private readonly replaced = new Map<number, (place: number) => string[]>();
  private readonly added = new Map<number, string[]>();

  constructor(source: Source) {
    this.source = source;
    const respell = (place: number): string[] => joinRow(reparse(source, place).layout);
    const move = (place: number): string[] => {
      const { layout } = reparse(source, place);
      makeMove(layout);
      return joinRow(layout);
    };
    for (const place of source.notes.respelt) this.replaced.set(place, respell);
    for (const place of source.notes.laterMoves) this.replaced.set(place, move);
    for (const place of source.notes.rejected) this.commentOut(place);
  }

  replace(place: number, rows: () => string[]): void {
    this.replaced.set(place, rows);
  }

  /** Removes a row but not its comment. */
  remove(place: number): void {
    this.replaced.set(place, this.commentOf);
  }

  /** Removes a row that is written elsewhere, comment and all. */
  vacate(place: number): void {
    this.replaced.set(place, nothing);
  }

  commentOut(place: number): void {
    this.replaced.set(place, this.asComment);
  }

  /** Adds rows above the row at `place`, after any that were added there before. */
  add(place: number, rows: string[]): void {
    const all = this.added.get(place) ?? [];
    for (const row of rows) all.push(row);
    if (all.length > 0) this.added.set(place, all);
  }

  /** Writes the patched source from the row at `start` on. */
  write(writer: ChunkWriter, start: number): void {
    const { bytes, notes } = this.source;
    for (const place of notes.unfinished) this.add(place, ["FINISH"]);
    const places = Int32Array.from([...this.replaced.keys(), ...this.added.keys()]).sort();
    let copied = start;
    let lastRowEnded = bytes.at(-1) === LF;
    for (const [i, place] of places.entries()) {
      if (place < start || place === places[i - 1]) continue;
      writer.bytes(bytes.subarray(copied, place));
      copied = place;
      const ending = lineEndingAt(bytes, place);
      if (place === bytes.length && !lastRowEnded) writer.text(ending);
      for (const row of this.added.get(place) ?? []) writer.text(row + ending);
      const rows = this.replaced.get(place)?.(place);
      if (!rows) continue;
      writer.text(rows.join(ending));
      copied = rows.length > 0 ? rowEnd(bytes, place) : nextRow(bytes, place);
      lastRowEnded ||= rows.length === 0 && copied === bytes.length;
    }
    writer.bytes(bytes.subarray(copied));
  }

  private readonly commentOf = (place: number): string[] => {
    const { comment } = splitRow(rowAt(this.source.bytes, place)).layout;
    return comment ? commentRows(comment) : [];
  };

  private readonly asComment = (place: number): string[] => commentRows(`# ${rowAt(this.source.bytes, place)}`);
}

const nothing = (): string[] => [];
