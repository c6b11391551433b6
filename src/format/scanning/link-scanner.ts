import { fourDigits, nonDigits, word } from "./words.ts";

// Local copies, because the compiler folds these into the loop and does not fold imports.
const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const MINUS = 45;
const ZERO = 48;
const LETTER_R = 82;

const VNEI = word("VNEI");
const GHBO = word("GHBO");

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

export function isNeighborKeyword(view: DataView, at: number): boolean {
  return view.getInt32(at, true) === VNEI && view.getInt32(at + 4, true) === GHBO && view.getUint8(at + 8) === LETTER_R;
}

/**
 * Reads the run of neighbour rows at `start`, as far as they are in FLUX's own form, and returns the offset after it.
 * Six in seven rows of a saved arena are these, so they get a loop of their own, which `| 0` keeps in integer registers.
 * `origin` is the file's offset of the view's first byte.
 */
export function scanLinks(view: DataView, origin: number, start: number, end: number, batch: LinkBatch): number {
  const { labels, offsets } = batch;
  let offset = start | 0;
  let count = 0;
  rows: while (offset < end && count < BATCH_ROWS && isNeighborKeyword(view, offset)) {
    let at = (offset + 9) | 0;
    let byte = view.getUint8(at);
    for (let side = 0; side < 2; side++) {
      if (byte !== SPACE && byte !== TAB) break rows;
      const negative = view.getUint8((at + 1) | 0) === MINUS;
      const first = (at + (negative ? 2 : 1)) | 0;
      let label = 0;
      let ahead = view.getInt32(first, true);
      for (at = first; nonDigits(ahead) === 0; ahead = view.getInt32(at, true)) {
        label = (Math.imul(label, 10_000) + fourDigits(ahead)) | 0;
        at = (at + 4) | 0;
      }
      for (byte = ahead & 255; (byte - ZERO) >>> 0 < 10; byte = ahead & 255) {
        label = (Math.imul(label, 10) + byte - ZERO) | 0;
        at = (at + 1) | 0;
        ahead >>= 8;
      }
      if (at === first || at - first > MOST_DIGITS) break rows;
      labels[2 * count + side] = negative ? ~label + 1 : label;
    }
    if (byte === CR) byte = view.getUint8(++at);
    if (byte !== LF) break;
    offsets[count++] = origin + offset;
    offset = (at + 1) | 0;
  }
  offsets[count] = origin + offset;
  batch.count = count;
  return offset;
}
