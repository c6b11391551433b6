/** For each size of pixel in bytes: the bits that give a block's split, and the split that means "not coded". */
const SPLIT_CODES: Record<number, { bits: number; raw: number }> = {
  1: { bits: 3, raw: 6 },
  2: { bits: 4, raw: 14 },
  4: { bits: 5, raw: 25 },
};

export const isRicePixelSize = (bytes: number): boolean => bytes in SPLIT_CODES;

/** Reads bits from the most significant down. Past the end it gives ones, so that every loop stops. */
class BitReader {
  private readonly bytes: Uint8Array;
  private offset = 0;
  private buffer = 0;
  private held = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  get hasOverrun(): boolean {
    return this.offset > this.bytes.length;
  }

  private nextByte(): number {
    return this.offset++ < this.bytes.length ? this.bytes[this.offset - 1] : 0xff;
  }

  /** At most 24 bits. */
  read(count: number): number {
    for (; this.held < count; this.held += 8) this.buffer = (this.buffer << 8) | this.nextByte();
    this.held -= count;
    const value = this.buffer >>> this.held;
    this.buffer &= (1 << this.held) - 1;
    return value;
  }

  readWord(bytes: number): number {
    return bytes === 4 ? (this.read(16) << 16) | this.read(16) : this.read(8 * bytes);
  }

  /** Counts zeros, and passes the one that ends them. */
  readUnary(): number {
    let zeros = 0;
    while (this.buffer === 0) {
      zeros += this.held;
      this.buffer = this.nextByte();
      this.held = 8;
    }
    const rest = 31 - Math.clz32(this.buffer);
    zeros += this.held - rest - 1;
    this.held = rest;
    this.buffer ^= 1 << rest;
    return zeros;
  }
}

/**
 * Decodes one RICE_1 tile into `pixels`, and says whether there was data for all of them. Each pixel is stored as its
 * difference from the one before, with the high bits in unary and the low `split` bits as they are.
 */
export function decodeRice(bytes: Uint8Array, pixels: Int32Array, blockSize: number, pixelBytes: number): boolean {
  const { bits, raw } = SPLIT_CODES[pixelBytes];
  const reader = new BitReader(bytes);
  let pixel = reader.readWord(pixelBytes);
  for (let index = 0; index < pixels.length && !reader.hasOverrun; ) {
    const split = reader.read(bits) - 1;
    if (split > raw) return false;
    for (const end = Math.min(pixels.length, index + blockSize); index < end; index++) {
      let folded = 0;
      if (split === raw) folded = reader.readWord(pixelBytes);
      else if (split >= 0) folded = (reader.readUnary() << split) | reader.read(split);
      pixel = (pixel + ((folded >>> 1) ^ -(folded & 1))) | 0;
      // Bytes are unsigned in FITS, and the wider integers are signed.
      pixels[index] = pixelBytes === 4 ? pixel : pixelBytes === 2 ? (pixel << 16) >> 16 : pixel & 0xff;
    }
  }
  return !reader.hasOverrun;
}
