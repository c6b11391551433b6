import { NUMBERS_PER_POINT, type Strand } from "./strands.ts";

/** Short straight parts of strands, each with one depth and one colour, in the order of their strands. */
export interface Pieces {
  count: number;
  /** x0, y0, x1, y1 for each. */
  ends: number[];
  depth: number[];
  /** An index in the palette. */
  paint: number[];
}

/** In points. Two lines that cross are put in the right order unless they are closer in depth than a piece is long. */
const USUAL_LENGTH = 1;
/** In points, too. A figure with more line than this has longer pieces, growing as the square root. */
const SPARSE_LENGTH = 10_000;
/** A crowded figure's gradients use every third or fifth colour of the bar, to keep near this many changes. */
const MOST_COLOUR_CHANGES = 15_000;

/** The length of the segment that ends at an offset: on the page, and with its depth, as far as that can matter. */
function lengthsTo(points: number[], offset: number): [flat: number, deep: number] {
  const step = (i: number): number => points[offset + i] - points[offset + i - NUMBERS_PER_POINT];
  const flat = Math.sqrt(step(0) ** 2 + step(1) ** 2);
  return [flat, Math.min(4 * flat, Math.sqrt(flat ** 2 + step(2) ** 2))];
}

export function piecesOf(strands: Strand[], lineWidth: number): Pieces {
  let [totalLength, colourChanges] = [0, 0];
  for (const { points } of strands) {
    for (let offset = NUMBERS_PER_POINT; offset < points.length; offset += NUMBERS_PER_POINT) {
      totalLength += lengthsTo(points, offset)[1];
      colourChanges += Math.abs(points[offset + 3] - points[offset - 1]);
    }
  }
  const longest = USUAL_LENGTH * Math.max(1, Math.sqrt(totalLength / SPARSE_LENGTH));
  const stride = [1, 3].find((steps) => colourChanges / steps <= MOST_COLOUR_CHANGES) ?? 5;

  const pieces: Pieces = { count: 0, ends: [], depth: [], paint: [] };
  for (const { points } of strands) {
    for (let offset = NUMBERS_PER_POINT; offset < points.length; offset += NUMBERS_PER_POINT) {
      const from = offset - NUMBERS_PER_POINT;
      // Exact at both ends, so that pieces which join have the very same point.
      const at = (i: number, t: number): number => points[from + i] * (1 - t) + points[offset + i] * t;
      const [flat, deep] = lengthsTo(points, offset);
      const change = Math.abs(at(3, 1) - at(3, 0));
      const count = Math.ceil(Math.max(deep / longest, Math.min(change / stride, flat / lineWidth)) - 1e-6);
      for (let piece = 0; piece < count; piece++, pieces.count++) {
        const [start, middle, end] = [piece / count, (piece + 0.5) / count, (piece + 1) / count];
        pieces.ends.push(at(0, start), at(1, start), at(0, end), at(1, end));
        pieces.depth.push(at(2, middle));
        pieces.paint.push(change < 1e-9 ? Math.round(at(3, 0)) : stride * Math.round(at(3, middle) / stride));
      }
    }
  }
  return pieces;
}

/** Whether a piece starts where the one before it ends. */
export function continues({ ends }: Pieces, piece: number): boolean {
  return ends[4 * piece] === ends[4 * piece - 2] && ends[4 * piece + 1] === ends[4 * piece - 1];
}
