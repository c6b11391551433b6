import { rawText } from "../../format/bytes.ts";
import { cutShort, FITS_LIMITS, FitsError } from "./limits.ts";

const CARD_BYTES = 80;
const BLOCK_BYTES = 2880;

/** Headers and data both fill whole blocks. */
export const paddedSize = (bytes: number): number => Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES;

/** The cards of one FITS header. A card that is absent, or whose value is of another sort, reads as undefined. */
export class Header {
  private readonly values: Map<string, string>;

  constructor(values: Map<string, string>) {
    this.values = values;
  }

  text(key: string): string | undefined {
    return this.values.get(key) || undefined;
  }

  number(key: string): number | undefined {
    const value = Number(this.text(key)?.replace(/d/i, "e"));
    return Number.isFinite(value) ? value : undefined;
  }

  /** A size or count, which the data cannot be read without. */
  count(key: string, fallback?: number): number {
    const text = this.text(key);
    const value = text === undefined ? fallback : this.number(key);
    if (value !== undefined && Number.isSafeInteger(value) && value >= 0) return value;
    if (text === undefined) throw new FitsError(`The FITS header has no ${key}.`);
    throw new FitsError(`The FITS header is damaged: ${key} must be a whole number that is not negative, not ${text}.`);
  }
}

function cardValue(card: string): string {
  const field = card.slice(9).trimStart();
  const quoted = /^'((?:[^']|'')*)/.exec(field);
  return (quoted ? quoted[1].replaceAll("''", "'") : field.split("/")[0]).trim();
}

/** Reads the header that starts at `offset`, and finds where its data starts. */
export function readHeader(bytes: Uint8Array, offset: number): { header: Header; dataOffset: number } {
  const values = new Map<string, string>();
  for (let cards = 1; cards <= FITS_LIMITS.cards; cards++) {
    const end = offset + cards * CARD_BYTES;
    if (end > bytes.length) throw cutShort("a header");
    // The standard allows printable ASCII alone, and values end up in messages and comments.
    const card = rawText(bytes.subarray(end - CARD_BYTES, end)).replace(/[^ -~]/g, " ");
    const key = card.slice(0, 8).trim();
    if (key === "END") return { header: new Header(values), dataOffset: offset + paddedSize(end - offset) };
    if (card[8] === "=" && !values.has(key)) values.set(key, cardValue(card));
  }
  throw new FitsError(`A FITS header is longer than the limit of ${FITS_LIMITS.cards.toLocaleString("en")} cards.`);
}
