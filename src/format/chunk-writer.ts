import { formatNumber } from "./numbers.ts";

const CHUNK_BYTES = 1 << 20;
/** Shorter runs are copied, so that many small edits do not make many small chunks. */
const SHARED_RUN_BYTES = 1 << 14;
const SHORT_TEXT = 48;
const encoder = new TextEncoder();

/** The four ASCII digits of each number below 10,000, as one little-endian word. */
const FOUR_DIGITS = Uint32Array.from({ length: 10_000 }, (_, n) => {
  return 0x30303030 + ((n / 1000) | 0) + (((n / 100) % 10) << 8) + (((n / 10) % 10) << 16) + ((n % 10) << 24);
});

/** ASCII text, packed four bytes to a little-endian word. */
interface Keyword {
  length: number;
  words: Int32Array;
}

export function keywordOf(text: string): Keyword {
  const words = new Int32Array(Math.ceil(text.length / 4));
  for (let i = 0; i < text.length; i++) words[i >> 2] |= text.charCodeAt(i) << (8 * (i & 3));
  return { length: text.length, words };
}

/** Collects output as byte chunks, since a large arena's text is longer than a string may be. */
export class ChunkWriter {
  private readonly chunks: Uint8Array[] = [];
  private buffer = new Uint8Array(4096);
  private view = new DataView(this.buffer.buffer);
  private start = 0;
  private at = 0;

  /** Writes raw text: one byte for each character. */
  text(raw: string): void {
    this.reserve(raw.length);
    const { buffer, at } = this;
    this.at += raw.length;
    // The encoder is quicker for a whole row, and right if every character fitted in one byte.
    if (raw.length > SHORT_TEXT && encoder.encodeInto(raw, buffer.subarray(at, this.at)).read === raw.length) return;
    for (let i = 0; i < raw.length; i++) buffer[at + i] = raw.charCodeAt(i);
  }

  /** As `text`, for what millions of rows start with. */
  keyword({ length, words }: Keyword): void {
    this.reserve(4 * words.length);
    for (let i = 0; i < words.length; i++) this.view.setInt32(this.at + 4 * i, words[i], true);
    this.at += length;
  }

  /** Writes a separator byte, then the number. */
  field(separator: number, value: number): void {
    this.reserve(12);
    this.buffer[this.at++] = separator;
    if (value > 0 && value < 1e8 && (value | 0) === value) this.digits(value | 0);
    else this.text(formatNumber(value));
  }

  /** A long run is not copied: its chunk is a view of `run`. */
  bytes(run: Uint8Array): void {
    if (run.length >= SHARED_RUN_BYTES) {
      this.flush();
      this.chunks.push(run);
      return;
    }
    this.reserve(run.length);
    this.buffer.set(run, this.at);
    this.at += run.length;
  }

  finish(): Uint8Array[] {
    this.flush();
    return this.chunks;
  }

  private digits(value: number): void {
    const high = (value / 10_000) | 0;
    const lead = high > 0 ? high : value;
    const length = lead > 999 ? 4 : lead > 99 ? 3 : lead > 9 ? 2 : 1;
    this.view.setUint32(this.at, FOUR_DIGITS[lead] >>> (32 - 8 * length), true);
    this.at += length;
    if (high === 0) return;
    this.view.setUint32(this.at, FOUR_DIGITS[value - high * 10_000], true);
    this.at += 4;
  }

  private reserve(length: number): void {
    if (this.at + length > this.buffer.length) this.renew(length);
  }

  private renew(length: number): void {
    this.flush();
    this.buffer = new Uint8Array(Math.max(length, Math.min(CHUNK_BYTES, 4 * this.buffer.length)));
    this.view = new DataView(this.buffer.buffer);
    this.start = 0;
    this.at = 0;
  }

  private flush(): void {
    if (this.at > this.start) this.chunks.push(this.buffer.subarray(this.start, this.at));
    this.start = this.at;
  }
}
