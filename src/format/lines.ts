import { rawText, readableText } from "./bytes.ts";

export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;

const SHOWN_CHARACTERS = 200;

export interface SourceText {
  /** The text after gunzip. It has no byte-order mark, is never UTF-16, and its rows end in LF or CRLF. */
  bytes: Uint8Array;
  /** The line numbers of some rows, in order, from which the rest are counted. */
  lineMarks: { offsets: number[]; lines: number[] };
  /** Raw rows that were retyped in place, by the offset of the row that each stands for. */
  typedRows?: ReadonlyMap<number, string>;
}

/** The offset of the row after the one at `offset`. */
export function nextRow(bytes: Uint8Array, offset: number): number {
  return bytes.indexOf(LF, offset) + 1 || bytes.length;
}

/** Where a row's text stops and its line ending starts. */
export function rowEnd(bytes: Uint8Array, offset: number): number {
  let end = nextRow(bytes, offset);
  while (end > offset && (bytes[end - 1] === LF || bytes[end - 1] === CR)) end--;
  return end;
}

/** A row as raw text, without its line ending. */
export function rowAt(bytes: Uint8Array, offset: number): string {
  return rawText(bytes.subarray(offset, rowEnd(bytes, offset)));
}

/** The same, or what was typed in its place. */
export function sourceRowAt({ bytes, typedRows }: SourceText, offset: number): string {
  return typedRows?.get(offset) ?? rowAt(bytes, offset);
}

/** The line ending of the row at `offset`; for a last row that has none, of the row before. */
export function lineEndingAt(bytes: Uint8Array, offset: number): string {
  const ahead = bytes.indexOf(LF, offset);
  return bytes[(ahead >= 0 ? ahead : bytes.lastIndexOf(LF)) - 1] === CR ? "\r\n" : "\n";
}

/** The last of some rising marks that is at most `value`, or −1 if all are above it. */
function markBefore(marks: number[], value: number): number {
  let low = -1;
  for (let high = marks.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (marks[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The line number, from 1, of the row at `offset`. */
export function lineAt({ bytes, lineMarks: { offsets, lines } }: SourceText, offset: number): number {
  const mark = Math.max(0, markBefore(offsets, offset));
  let line = lines[mark];
  for (let at = offsets[mark]; at < offset; at++) if (bytes[at] === LF) line++;
  return line;
}

/** The offset of the row with this line number, or −1 if there is none. */
export function offsetOfLine({ bytes, lineMarks: { offsets, lines } }: SourceText, line: number): number {
  const mark = markBefore(lines, line);
  if (mark < 0) return -1;
  let offset = offsets[mark];
  for (let at = lines[mark]; at < line && offset < bytes.length; at++) offset = nextRow(bytes, offset);
  return offset < bytes.length ? offset : -1;
}

/** Text fit for a message: short, and without control characters that a terminal would obey. */
export function shown(text: string, length = SHOWN_CHARACTERS): string {
  const short = text.length > length ? `${text.slice(0, length)}…` : text;
  return short.replace(/[^\P{Cc}\t]/gu, "\ufffd");
}

export function shownRowAt(text: SourceText, offset: number): string {
  return shown(readableText(sourceRowAt(text, offset)));
}
