import type { Header } from "./header.ts";
import { FitsError } from "./limits.ts";
import { storedNumbers } from "./pixels.ts";

/** The bytes of each type of field. P and Q point into the heap that follows the table. */
const FIELD_BYTES: Record<string, number> = {
  L: 1,
  B: 1,
  A: 1,
  I: 2,
  J: 4,
  K: 8,
  E: 4,
  D: 8,
  C: 8,
  M: 16,
  P: 8,
  Q: 16,
};
const FIELD_BITPIX: Record<string, number> = { B: 8, I: 16, J: 32, K: 64, E: -32, D: -64, P: 32, Q: 64 };
const MOST_FIELDS = 999;

interface Field {
  offset: number;
  type: string;
  /** For P and Q, the type of what they point to. */
  heapType: string;
}

/** The binary table of a compressed image, which has one entry for each tile. */
export class TileTable {
  readonly count: number;
  private readonly data: Uint8Array;
  private readonly entryBytes: number;
  private readonly heapOffset: number;
  private readonly fields = new Map<string, Field>();

  constructor(header: Header, data: Uint8Array) {
    this.data = data;
    this.entryBytes = header.count("NAXIS1");
    this.count = header.count("NAXIS2");
    this.heapOffset = header.count("THEAP", this.entryBytes * this.count);
    let offset = 0;
    for (let field = 1; field <= Math.min(header.count("TFIELDS"), MOST_FIELDS); field++) {
      const [, repeat, type = "", heapType = ""] =
        /^(\d*)([A-Z])([A-Z]?)/.exec(header.text(`TFORM${field}`) ?? "") ?? [];
      if (!(type in FIELD_BYTES)) throw new FitsError(`The FITS header is damaged: TFORM${field} names no type.`);
      if (Number(repeat || 1) > 0) this.fields.set(header.text(`TTYPE${field}`) ?? "", { offset, type, heapType });
      offset += Number(repeat || 1) * FIELD_BYTES[type];
    }
    if (offset !== this.entryBytes || offset * this.count > data.length) {
      throw new FitsError("The FITS header is damaged: the table of tiles is not as wide as its fields.");
    }
  }

  private numbersOf(tile: number, { offset, type }: Field): (index: number) => number {
    return storedNumbers(this.data.subarray(tile * this.entryBytes + offset), FIELD_BITPIX[type]);
  }

  number(tile: number, name: string): number | undefined {
    const field = this.fields.get(name);
    return field && field.type in FIELD_BITPIX ? this.numbersOf(tile, field)(0) : undefined;
  }

  /** A tile's bytes in the heap, or null if it has none under this name. */
  bytes(tile: number, name: string): Uint8Array | null {
    const field = this.fields.get(name);
    if (field?.type !== "P" && field?.type !== "Q") return null;
    const pointer = this.numbersOf(tile, field);
    const [length, start] = [pointer(0) * (FIELD_BYTES[field.heapType] ?? 1), this.heapOffset + pointer(1)];
    if (length === 0) return null;
    if (length < 0 || start < 0 || start + length > this.data.length) throw damagedTile(tile);
    return this.data.subarray(start, start + length);
  }
}

export function damagedTile(tile: number): FitsError {
  return new FitsError(`The compressed image is damaged in tile ${tile + 1}.`);
}
