import { gunzipSync } from "fflate";
import type { Header } from "./header.ts";
import { FitsError } from "./limits.ts";
import {
  bitpixOf,
  bytesPerNumber,
  type ImageSize,
  type StoredNumbers,
  scaleInto,
  scalingOf,
  storedNumbers,
} from "./pixels.ts";
import { decodeRice, isRicePixelSize } from "./rice.ts";
import { damagedTile, TileTable } from "./tile-table.ts";

const DITHER_COUNT = 10_000;
/** Under SUBTRACTIVE_DITHER_2, this stored integer is exactly zero. */
const EXACT_ZERO = -2147483646;
const LONGEST_RICE_BLOCK = 256;

/** Gives the `count` stored numbers of one tile, or null if its bytes do not hold them. */
type Decoder = (bytes: Uint8Array, count: number, bitpix: number) => StoredNumbers | null;

/** GZIP_2 stores the first byte of every number, then the second of every number, and so on. */
function gzipDecoder(shuffled: boolean): Decoder {
  return (packed, count, bitpix) => {
    const width = bytesPerNumber(bitpix);
    try {
      const bytes = gunzipSync(packed, { out: new Uint8Array(count * width) });
      if (bytes.length !== count * width) return null;
      return storedNumbers(
        shuffled ? bytes.map((_, i) => bytes[(i % width) * count + Math.floor(i / width)]) : bytes,
        bitpix,
      );
    } catch {
      return null;
    }
  };
}

const plainDecoder: Decoder = (bytes, count, bitpix) =>
  bytes.length === count * bytesPerNumber(bitpix) ? storedNumbers(bytes, bitpix) : null;

function riceDecoder(header: Header): Decoder {
  const option = (name: string, fallback: number): number => {
    const slot = [1, 2, 3].find((n) => header.text(`ZNAME${n}`) === name);
    return slot ? header.count(`ZVAL${slot}`) : fallback;
  };
  const [blockSize, pixelBytes] = [option("BLOCKSIZE", 32), option("BYTEPIX", 4)];
  if (blockSize < 1 || blockSize > LONGEST_RICE_BLOCK || !isRicePixelSize(pixelBytes)) {
    throw new FitsError(`Rice compression with BLOCKSIZE ${blockSize} and BYTEPIX ${pixelBytes} cannot be read.`);
  }
  return (bytes, count, bitpix) => {
    const pixels = new Int32Array(count);
    return bitpix > 0 && decodeRice(bytes, pixels, blockSize, pixelBytes) ? (index) => pixels[index] : null;
  };
}

function decoderOf(header: Header): Decoder {
  const method = header.text("ZCMPTYPE");
  if (method === "RICE_1" || method === "RICE_ONE") return riceDecoder(header);
  if (method === "GZIP_1" || method === "GZIP_2") return gzipDecoder(method === "GZIP_2");
  if (method === "NOCOMPRESS") return plainDecoder;
  throw new FitsError(`The image is compressed with ${method ?? "no named method"}. Only Rice and gzip can be read.`);
}

/** The fixed pseudo-random sequence of the FITS standard. */
function ditherSequence(): Float32Array {
  let seed = 1;
  return Float32Array.from({ length: DITHER_COUNT }, () => {
    seed = (16807 * seed) % 2147483647;
    return seed / 2147483647;
  });
}

/** Gives, one after another, the offsets that were added to a tile's floats before they were rounded. */
function ditherOffsets(sequence: Float32Array, start: number): () => number {
  let run = start % DITHER_COUNT;
  let next = Math.floor(sequence[run] * 500);
  return () => {
    const offset = sequence[next++] - 0.5;
    if (next === DITHER_COUNT) {
      run = (run + 1) % DITHER_COUNT;
      next = Math.floor(sequence[run] * 500);
    }
    return offset;
  };
}

/** A function that fills `values` with the physical values of one tile. */
function tileReader(header: Header, table: TileTable): (tile: number, values: Float32Array) => void {
  const bitpix = bitpixOf(header, "ZBITPIX");
  const scaling = scalingOf(header, bitpix);
  const decode = decoderOf(header);
  const method = header.text("ZQUANTIZ") ?? "";
  const sequence = method.startsWith("SUBTRACTIVE_DITHER") ? ditherSequence() : null;
  const ofTile = (tile: number, name: string): number | undefined => table.number(tile, name) ?? header.number(name);

  /** Floats that were rounded to integers, with a scale for each tile. */
  const restoreFloats = (tile: number, stored: StoredNumbers, step: number): StoredNumbers => {
    const [zero, blank] = [ofTile(tile, "ZZERO") ?? 0, ofTile(tile, "ZBLANK")];
    const nextOffset = sequence
      ? ditherOffsets(sequence, tile + header.count("ZDITHER0", 1) + DITHER_COUNT - 1)
      : () => 0;
    return (index) => {
      const [number, offset] = [stored(index), nextOffset()];
      if (number === blank) return Number.NaN;
      return number === EXACT_ZERO && method.endsWith("2") ? 0 : (number - offset) * step + zero;
    };
  };

  const storedIn = (tile: number, count: number): StoredNumbers | null => {
    const bytes = table.bytes(tile, "COMPRESSED_DATA");
    const step = bitpix < 0 ? ofTile(tile, "ZSCALE") : undefined;
    if (bytes && step === undefined) return decode(bytes, count, bitpix);
    if (bytes && step !== undefined) {
      const stored = decode(bytes, count, 32);
      return stored && restoreFloats(tile, stored, step);
    }
    // A tile that could not be rounded, such as a constant one, is kept whole in another field.
    const [gzipped, plain] = [table.bytes(tile, "GZIP_COMPRESSED_DATA"), table.bytes(tile, "UNCOMPRESSED_DATA")];
    return gzipped ? gzipDecoder(false)(gzipped, count, bitpix) : plain && plainDecoder(plain, count, bitpix);
  };

  return (tile, values) => {
    const stored = storedIn(tile, values.length);
    if (!stored) throw damagedTile(tile);
    const blank = bitpix > 0 ? (table.number(tile, "ZBLANK") ?? scaling.blank) : undefined;
    scaleInto(values, stored, { ...scaling, blank });
  };
}

/** Decodes a tile-compressed image. */
export function readTiles(header: Header, data: Uint8Array, { columns, rows, planes }: ImageSize): Float32Array {
  const table = new TileTable(header, data);
  const readTile = tileReader(header, table);
  const size = [columns, rows, planes];
  const tileSize = size.map((side, axis) => Math.min(side, header.count(`ZTILE${axis + 1}`, axis === 0 ? side : 1)));
  const [across, up, deep] = size.map((side, axis) => Math.ceil(side / tileSize[axis]));
  if (across * up * deep !== table.count) {
    throw new FitsError(`The FITS header is damaged: the image's size does not fit its ${table.count} tiles.`);
  }
  const image = new Float32Array(columns * rows * planes);
  const buffer = new Float32Array(tileSize[0] * tileSize[1] * tileSize[2]);
  for (let tile = 0; tile < table.count; tile++) {
    const position = [tile % across, Math.floor(tile / across) % up, Math.floor(tile / (across * up))];
    const corner = position.map((count, axis) => count * tileSize[axis]);
    const [width, height, depth] = corner.map((start, axis) => Math.min(tileSize[axis], size[axis] - start));
    readTile(tile, buffer.subarray(0, width * height * depth));
    for (let line = 0; line < height * depth; line++) {
      const row = (corner[2] + Math.floor(line / height)) * rows + corner[1] + (line % height);
      image.set(buffer.subarray(line * width, (line + 1) * width), row * columns + corner[0]);
    }
  }
  return image;
}
