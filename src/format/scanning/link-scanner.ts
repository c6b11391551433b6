import { fourDigits, isNeighborKeyword } from "./words.ts";

// Local copies, because the compiler folds these into the loop and does not fold imports.
const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const MINUS = 45;
const ZERO = 48;

const BATCH_ROWS = 1024;
/** Any nine digits fit a 32-bit integer. */
const MOST_DIGITS = 9;

/** A run of neighbour rows: two labels for each, and each row's offset, then the offset after them all. */
export interface LinkBatch {
  readonly labels: Int32Array;
  readonly offsets: Int32Array;
  count: number;
}

export function createBatch(): LinkBatch {
  return { labels: new Int32Array(2 * BATCH_ROWS), offsets: new Int32Array(BATCH_ROWS + 1), count: 0 };
}

/**
 * Reads the run of neighbour rows at `start`, as far as they are in FLUX's own form, and returns the offset after it.
 * Six in seven rows of a saved arena are these, so they get a loop of their own that stays in integer registers.
 */
export function scanLinks(bytes: Uint8Array, view: DataView, start: number, end: number, batch: LinkBatch): number {
  const { labels, offsets } = batch;
  let offset = start;
  let count = 0;
  rows: while (offset < end && count < BATCH_ROWS && isNeighborKeyword(view, offset)) {
    let at = offset + 9;
    for (let side = 0; side < 2; side++) {
      if (bytes[at] !== SPACE && bytes[at] !== TAB) break rows;
      const negative = bytes[++at] === MINUS;
      if (negative) at++;
      const first = at;
      let label = fourDigits(view.getInt32(at, true));
      if (label < 0) label = 0;
      else at += 4;
      for (let digit = bytes[at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO)
        label = (Math.imul(label, 10) + digit) | 0;
      if (at === first || at - first > MOST_DIGITS) break rows;
      labels[2 * count + side] = negative ? ~label + 1 : label;
    }
    if (bytes[at] === CR) at++;
    if (bytes[at] !== LF) break;
    offsets[count++] = offset;
    offset = at + 1;
  }
  offsets[count] = offset;
  batch.count = count;
  return offset;
}
