// Writers of the FITS forms that the project only reads, made from the standard and not from the reader.
import { gzipSync } from "fflate";
import { joinChunks } from "../format/bytes.ts";
import { type Cards, fitsUnit, synopticCards, writeFits } from "../sun/fits/write-fits.ts";
import { DEGREE, type Magnetogram } from "../sun/map/magnetogram.ts";
import { readMagnetogram } from "../sun/map/read-magnetogram.ts";

function storedBytes(numbers: number[], bitpix: number): Uint8Array {
  const size = Math.abs(bitpix) / 8;
  const view = new DataView(new ArrayBuffer(numbers.length * size));
  for (const [index, number] of numbers.entries()) {
    if (bitpix === 8) view.setUint8(index, number);
    else if (bitpix === 16) view.setInt16(2 * index, number);
    else if (bitpix === 32) view.setInt32(4 * index, number);
    else if (bitpix === 64) view.setBigInt64(8 * index, BigInt(number));
    else if (bitpix === -32) view.setFloat32(4 * index, number);
    else view.setFloat64(8 * index, number);
  }
  return new Uint8Array(view.buffer);
}

const axisCards = (key: string, axes: number[]): Cards => ({
  [key]: axes.length,
  ...Object.fromEntries(axes.map((length, axis) => [`${key}${axis + 1}`, length])),
});

export const EMPTY_FIRST_UNIT: Cards = { SIMPLE: true, BITPIX: 8, NAXIS: 0 };

export function plainFits(axes: number[], bitpix: number, numbers: number[], cards: Cards = {}): Uint8Array {
  const first = "XTENSION" in cards ? { XTENSION: "" } : { SIMPLE: true };
  const header = Object.assign(first, { BITPIX: bitpix }, axisCards("NAXIS", axes), cards) as unknown as Cards;
  return fitsUnit(header, storedBytes(numbers, bitpix));
}

export function riceBytes(numbers: number[], pixelBytes: 1 | 2 | 4): Uint8Array {
  const [splitBits, raw] = { 1: [3, 6], 2: [4, 14], 4: [5, 25] }[pixelBytes];
  const width = 8 * pixelBytes;
  const binary = (value: number, count: number): string =>
    count === 0 ? "" : BigInt.asUintN(count, BigInt(value)).toString(2).padStart(count, "0");
  let bits = binary(numbers[0], width);
  for (let start = 0; start < numbers.length; start += 32) {
    const folded = numbers.slice(start, start + 32).map((number, i) => {
      const step = Number(BigInt.asIntN(width, BigInt(number - numbers[Math.max(0, start + i - 1)])));
      return step < 0 ? -2 * step - 1 : 2 * step;
    });
    const mean = folded.reduce((a, b) => a + b) / folded.length;
    const split = mean === 0 ? -1 : Math.min(raw, Math.floor(Math.log2(mean + 1)));
    bits += binary(split + 1, splitBits);
    for (const value of split < 0 ? [] : folded) {
      bits += split === raw ? binary(value, width) : `${"0".repeat(value / 2 ** split)}1${binary(value, split)}`;
    }
  }
  return Uint8Array.from(bits.match(/.{1,8}/g) ?? [], (byte) => Number.parseInt(byte.padEnd(8, "0"), 2));
}

export function gzipTile(numbers: number[], bitpix: number, shuffled = false): Uint8Array {
  const bytes = storedBytes(numbers, bitpix);
  const size = bytes.length / numbers.length;
  const planes = Array.from({ length: size }, (_, byte) => bytes.filter((_, index) => index % size === byte));
  return gzipSync(shuffled ? joinChunks(planes) : bytes, { mtime: 0 });
}

/** A compressed image behind an empty first unit. A tile goes in the field named with it. */
export function tiledFits(axes: number[], tiles: (Uint8Array | { whole: Uint8Array })[], cards: Cards): Uint8Array {
  const heap = tiles.map((tile) => ("whole" in tile ? tile.whole : tile));
  let offset = 0;
  const table = tiles.flatMap((tile, index) => {
    const pointer = [heap[index].length, offset];
    offset += heap[index].length;
    return "whole" in tile ? [0, 0, ...pointer] : [...pointer, 0, 0];
  });
  const header = {
    ...{ XTENSION: "BINTABLE", BITPIX: 8, ...axisCards("NAXIS", [16, tiles.length]), PCOUNT: offset, GCOUNT: 1 },
    ...{ TFIELDS: 2, TTYPE1: "COMPRESSED_DATA", TFORM1: "1PB", TTYPE2: "GZIP_COMPRESSED_DATA", TFORM2: "1PB" },
    ...{ ZIMAGE: true, ZCMPTYPE: "RICE_1", ...axisCards("ZNAXIS", axes), ...cards },
  };
  return joinChunks([fitsUnit(EMPTY_FIRST_UNIT), fitsUnit(header, joinChunks([storedBytes(table, 32), ...heap]))]);
}

/** A field in gauss, by longitude and latitude in radians. */
export type SurfaceField = (longitude: number, latitude: number) => number;

/** A whole-Sun map, even in sine latitude, whose left edge is at a longitude in degrees. */
export function mapFileOf(field: SurfaceField, { columns = 360, rows = 180, left = 0 } = {}): Uint8Array {
  const values = new Float32Array(columns * rows).map((_, index) =>
    field(
      (left + (((index % columns) + 0.5) * 360) / columns) * DEGREE,
      Math.asin((2 * Math.floor(index / columns) + 1) / rows - 1),
    ),
  );
  return writeFits(columns, rows, values, { ...synopticCards(columns, rows), CRVAL1: left + 180 });
}

export const mapOf = (...args: Parameters<typeof mapFileOf>): Magnetogram => readMagnetogram(mapFileOf(...args));

/** A round spot of field, with its place and radius in degrees. */
export function spot(longitude: number, latitude: number, peak: number, radius: number): SurfaceField {
  const [sin, cos] = [Math.sin(latitude * DEGREE), Math.cos(latitude * DEGREE)];
  return (x, y) => {
    const cosine = Math.sin(y) * sin + Math.cos(y) * cos * Math.cos(x - longitude * DEGREE);
    return peak * Math.exp((2 * (cosine - 1)) / (radius * DEGREE) ** 2);
  };
}
