// A word here is four bytes of text as one little-endian integer, so that one operation deals with them all.

export const word = (text: string): number => new DataView(new TextEncoder().encode(text).buffer).getInt32(0, true);

/** 0 if all four bytes are digits. */
export const nonDigits = (bytes: number): number => (((bytes ^ 0x30303030) + 0x76767676) | bytes) & 0x80808080;

/** The number that four digits spell. */
export const fourDigits = (bytes: number): number =>
  Math.imul((Math.imul(bytes & 0x0f0f0f0f, 10 * 256 + 1) >>> 8) & 0x00ff00ff, 100 * 65536 + 1) >>> 16;
