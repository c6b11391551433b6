import { rawText } from "../bytes.ts";
import { FLUX_ROW_BYTES } from "../limits.ts";
import { nearestDouble } from "./decimal.ts";
import { createBatch, isNeighborKeyword, scanLinks } from "./link-scanner.ts";
import { fourDigits, nonDigits, word } from "./words.ts";

// Local copies, because the compiler folds these into the loops and does not fold imports.
const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const MINUS = 45;
const PLUS = 43;
const POINT = 46;
const ZERO = 48;
const LETTER_E = 101;
const LETTER_N = 78;
const LETTER_V = 86;

const VERT = word("VERT");
const RTEX = word("RTEX");
const LINE = word("LINE");
const NEW = word("NEW\0");
const NULL_RULE_START = word("(nul");
const NULL_RULE_END = word("ull)");

/** The scanner looks this far past a row's end at most. */
const LOOK_AHEAD = 16;

/**
 * Reads plainly written records straight from the bytes. Each method takes an offset and returns the offset after what
 * it read, or −1, and passes a −1 on. Whatever it declines goes to `parseRow`, which gives the same numbers.
 */
export class Scanner {
  /** The numbers of the row last read. */
  readonly values = new Float64Array(12);
  count = 0;
  readonly batch = createBatch();
  /** Rows from here on are too near the end of the text to be scanned. */
  readonly end: number;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.end = bytes.length > LOOK_AHEAD ? bytes.lastIndexOf(LF, bytes.length - LOOK_AHEAD) + 1 : 0;
  }

  /** Fills `batch` with neighbour rows up to `end`. It returns `offset` if there are none. */
  neighborRows(origin: number, offset: number, end: number): number {
    return scanLinks(this.view, origin, offset, end, this.batch);
  }

  /** A neighbour row that `neighborRows` declined, for its short keyword or its long labels. */
  neighborRow(offset: number): number {
    const at = this.skipSpace(offset);
    if (this.bytes[at] !== LETTER_V || this.bytes[at + 1] !== LETTER_N) return -1;
    const length = isNeighborKeyword(this.view, at) ? 9 : 2;
    return this.rowEnd(this.integer(this.integer(at + length, 0), 1), offset);
  }

  vertexRow(offset: number): number {
    let at = this.skipSpace(offset);
    if (this.view.getInt32(at, true) !== VERT || this.view.getInt32(at + 2, true) !== RTEX) return -1;
    at += 6;
    for (let slot = 0; slot < 3; slot++) at = this.integer(at, slot);
    for (let slot = 3; slot < 6; slot++) at = this.real(at, slot);
    return this.rowEnd(at, offset);
  }

  newRow(offset: number): number {
    if ((this.view.getInt32(offset, true) & 0xffffff) !== NEW) return -1;
    const at = this.numbers(offset + 3, 1, 5);
    if (at < 0) return -1;
    const rule = this.skipSpace(at);
    const isNull =
      rule > at &&
      this.view.getInt32(rule, true) === NULL_RULE_START &&
      this.view.getInt32(rule + 2, true) === NULL_RULE_END;
    if (!isNull) return this.rowEnd(at, offset);
    this.values[5] = 0;
    this.count = 7;
    return this.rowEnd(this.real(rule + 6, 6), offset);
  }

  lineRow(offset: number): number {
    if (this.view.getInt32(offset, true) !== LINE) return -1;
    let next = this.rowEnd(this.numbers(offset + 4, 5, 12), offset);
    if (next < 0) next = this.rowEnd(this.numbers(offset + 4, 3, 4), offset);
    return next < 0 ? this.rowEnd(this.numbers(offset + 4, 5, 6), offset) : next;
  }

  blankRow(offset: number): number {
    return this.rowEnd(offset, offset);
  }

  private numbers(start: number, integers: number, count: number): number {
    let at = start;
    for (let slot = 0; slot < count; slot++) at = slot < integers ? this.integer(at, slot) : this.real(at, slot);
    this.count = count;
    return at;
  }

  private skipSpace(start: number): number {
    const { bytes } = this;
    let at = start;
    while (bytes[at] === SPACE || bytes[at] === TAB) at++;
    return at;
  }

  private rowEnd(start: number, offset: number): number {
    if (start < 0 || start - offset > FLUX_ROW_BYTES) return -1;
    if (this.bytes[start] === LF) return start + 1;
    let at = this.skipSpace(start);
    if (at - offset > FLUX_ROW_BYTES) return -1;
    if (this.bytes[at] === CR) at++;
    return this.bytes[at] === LF ? at + 1 : -1;
  }

  /** Space, then up to 15 digits. What follows is checked by whatever reads next, which needs space or the row's end. */
  private integer(start: number, slot: number): number {
    if (start < 0) return -1;
    const { bytes } = this;
    let at = this.skipSpace(start);
    if (at === start) return -1;
    const negative = bytes[at] === MINUS;
    if (negative) at++;
    const first = at;
    let value = 0;
    for (let digit = bytes[at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO) value = value * 10 + digit;
    this.values[slot] = negative ? 0 - value : value;
    return at > first && at - first <= 15 ? at : -1;
  }

  /** Space, then a decimal number, rounded exactly as `Number()` rounds it. */
  private real(start: number, slot: number): number {
    if (start < 0) return -1;
    const { bytes, view } = this;
    let at = this.skipSpace(start);
    if (at === start) return -1;
    // Signs come in no order, so a branch on them would often be mispredicted.
    const minuses = +(bytes[at] === MINUS);
    at += minuses;
    const first = at;

    let head = 0;
    for (let digit = bytes[at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO) head = head * 10 + digit;
    let tail = 0;
    let tailDigits = 0;
    let decimals = 0;
    if (bytes[at] === POINT) {
      const firstDecimal = ++at;
      // The head takes digits while it is exact, and the tail takes the rest.
      let ahead = view.getInt32(at, true);
      for (; nonDigits(ahead) === 0; ahead = view.getInt32(at, true)) {
        if (head < 1e11) head = head * 1e4 + fourDigits(ahead);
        else {
          tail = tail * 1e4 + fourDigits(ahead);
          tailDigits += 4;
        }
        at += 4;
      }
      for (; ((ahead & 255) - ZERO) >>> 0 < 10; ahead >>= 8) {
        tail = tail * 10 + (ahead & 15);
        tailDigits++;
        at++;
      }
      decimals = at - firstDecimal;
      if (at === first + 1) return -1;
    } else if (at === first) return -1;

    if ((bytes[at] | 32) === LETTER_E) {
      const sign = bytes[++at];
      if (sign === MINUS || sign === PLUS) at++;
      const exponentStart = at;
      let exponent = 0;
      for (let digit = bytes[at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO) exponent = exponent * 10 + digit;
      if (at === exponentStart || at - exponentStart > 4) return -1;
      decimals += sign === MINUS ? exponent : -exponent;
    }

    const isInRange = head < 1e15 && tailDigits <= 12 && decimals >= 0 && decimals <= 22;
    let value = isInRange ? nearestDouble(head, tail, tailDigits, decimals) : Number.NaN;
    if (Number.isNaN(value)) {
      if (at - first > FLUX_ROW_BYTES) return -1;
      value = Number(rawText(bytes.subarray(first, at)));
    }
    this.values[slot] = (1 - 2 * minuses) * value;
    return at;
  }
}
