/** Four ASCII characters as one little-endian word, so that one comparison tests them all. */
export const word = (text: string): number => new DataView(new TextEncoder().encode(text).buffer).getInt32(0, true);

const VNEI = word("VNEI");
const GHBO = word("GHBO");
const LETTER_R = 82;

export function isNeighborKeyword(view: DataView, at: number): boolean {
  return view.getInt32(at, true) === VNEI && view.getInt32(at + 4, true) === GHBO && view.getUint8(at + 8) === LETTER_R;
}

/** The number that four bytes spell, the lowest first, or −1 unless all are digits. */
export function fourDigits(bytes: number): number {
  if (((bytes & 0xf0f0f0f0) | (((bytes + 0x06060606) & 0xf0f0f0f0) >>> 4)) !== 0x33333333) return -1;
  const pairs = (Math.imul(bytes & 0x0f0f0f0f, 10 * 256 + 1) >>> 8) & 0x00ff00ff;
  return Math.imul(pairs, 100 * 65536 + 1) >>> 16;
}
