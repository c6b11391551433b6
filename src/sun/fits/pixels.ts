import type { Header } from "./header.ts";
import { FitsError } from "./limits.ts";

export interface ImageSize {
  columns: number;
  rows: number;
  planes: number;
}

/** Reads the stored number at an index. */
export type StoredNumbers = (index: number) => number;

/** The BITPIX or ZBITPIX of a header: the size of a stored number in bits, negative for a float. */
export function bitpixOf(header: Header, key: string): number {
  const bitpix = header.number(key) ?? 0;
  if ([8, 16, 32, 64, -32, -64].includes(bitpix)) return bitpix;
  throw new FitsError(`The FITS header is damaged: ${key} is ${header.text(key) ?? "missing"}.`);
}

export const bytesPerNumber = (bitpix: number): number => Math.abs(bitpix) / 8;

export function storedNumbers(bytes: Uint8Array, bitpix: number): StoredNumbers {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bitpix === 8) return (index) => bytes[index];
  if (bitpix === 16) return (index) => view.getInt16(2 * index);
  if (bitpix === 32) return (index) => view.getInt32(4 * index);
  if (bitpix === 64) return (index) => view.getInt32(8 * index) * 2 ** 32 + view.getUint32(8 * index + 4);
  if (bitpix === -32) return (index) => view.getFloat32(4 * index);
  return (index) => view.getFloat64(8 * index);
}

export interface Scaling {
  scale: number;
  zero: number;
  /** The stored integer that means "no value". */
  blank: number | undefined;
}

/** BLANK counts for integers only: MDI's float maps carry a stale one. */
export function scalingOf(header: Header, bitpix: number): Scaling {
  const unreadable = ["BSCALE", "BZERO"].find((key) => header.text(key) && header.number(key) === undefined);
  if (unreadable) throw new FitsError(`The FITS header is damaged: ${unreadable} is ${header.text(unreadable)}.`);
  const blank = bitpix > 0 ? (header.number("ZBLANK") ?? header.number("BLANK")) : undefined;
  return { scale: header.number("BSCALE") ?? 1, zero: header.number("BZERO") ?? 0, blank };
}

/** Fills `values` with physical values. Whatever is blank or not finite becomes NaN. */
export function scaleInto(values: Float32Array, stored: StoredNumbers, { scale, zero, blank }: Scaling): void {
  for (let index = 0; index < values.length; index++) {
    const number = stored(index);
    const value = Math.fround(number * scale + zero);
    values[index] = number === blank || !Number.isFinite(value) ? Number.NaN : value;
  }
}
