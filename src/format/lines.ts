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
  lineMarks: { places: number[]; lines: number[] };
}

/** The place of the row after the one at `place`. */
export function nextRow(bytes: Uint8Array, place: number): number {
  return bytes.indexOf(LF, place) + 1 || bytes.length;
}

/** Where a row's text stops and its line ending starts. */
export function rowEnd(bytes: Uint8Array, place: number): number {
  let end = nextRow(bytes, place);
  while (end > place && (bytes[end - 1] === LF || bytes[end - 1] === CR)) end--;
  return end;
}

/** A row as raw text, without its line ending. */
export function rowAt(bytes: Uint8Array, place: number): string {
  return rawText(bytes.subarray(place, rowEnd(bytes, place)));
}

/** The line ending of the row at `place`; for a last row that has none, of the row before. */
export function lineEndingAt(bytes: Uint8Array, place: number): string {
  const ahead = bytes.indexOf(LF, place);
  return bytes[(ahead >= 0 ? ahead : bytes.lastIndexOf(LF)) - 1] === CR ? "\r\n" : "\n";
}

/** The line number, from 1, of the row at `place`. */
export function lineAt({ bytes, lineMarks: { places, lines } }: SourceText, place: number): number {
  let low = 0;
  for (let high = places.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (places[middle] <= place) low = middle;
    else high = middle - 1;
  }
  let line = lines[low];
  for (let at = places[low]; at < place; at++) if (bytes[at] === LF) line++;
  return line;
}

/** Text fit for a message: short, and without control characters that a terminal would obey. */
export function shown(text: string, length = SHOWN_CHARACTERS): string {
  const short = text.length > length ? `${text.slice(0, length)}…` : text;
  return short.replace(/[^\P{Cc}\t]/gu, "\ufffd");
}

export function shownRowAt(bytes: Uint8Array, place: number): string {
  return shown(readableText(rowAt(bytes, place)));
}
