const PIECES = /\d+|\D+/g;
const isNumber = (piece: string): boolean => /^\d/.test(piece);
const compareText = (a: string, b: string): number => (a < b ? -1 : +(a > b));

function comparePieces(a: string, b: string): number {
  if (!isNumber(a) || !isNumber(b)) return compareText(a.toLowerCase(), b.toLowerCase());
  return Math.sign(Number(BigInt(a) - BigInt(b)));
}

/** Sorts names with their numbers by value, run-rlx7 before run-rlx100, and alike in every locale. */
export function naturalOrder(a: string, b: string): number {
  const piecesA = a.match(PIECES) ?? [];
  const piecesB = b.match(PIECES) ?? [];
  for (let i = 0; i < Math.min(piecesA.length, piecesB.length); i++) {
    const order = comparePieces(piecesA[i], piecesB[i]);
    if (order !== 0) return order;
  }
  return piecesA.length - piecesB.length || compareText(a, b);
}

export function isArenaName(name: string): boolean {
  return /\.flux(\.gz)?$/i.test(name);
}
