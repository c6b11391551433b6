import type { PointTexture } from "./point-texture.ts";

const LONGEST_RUN = 8;
/** In steps of 255. */
const COLOUR_TOLERANCE = 3;

/** Whether a straight line from `from` to `to` passes by `middle` within the tolerance, and in its colour. */
function passesBy(
  { floats, bytes, isPerFluxel }: PointTexture,
  from: number,
  to: number,
  middle: number,
  tolerance: number,
): boolean {
  const a = 4 * from;
  const b = 4 * to;
  const m = 4 * middle;
  let chordSquared = 0;
  let reachSquared = 0;
  let overlap = 0;
  for (let axis = 0; axis < 3; axis++) {
    const chord = floats[b + axis] - floats[a + axis];
    const reach = floats[m + axis] - floats[a + axis];
    chordSquared += chord * chord;
    reachSquared += reach * reach;
    overlap += chord * reach;
  }
  const t = overlap / chordSquared;
  if (!(t >= 0 && t <= 1 && reachSquared - t * overlap <= tolerance * tolerance)) return false;
  // The paint is the texel's last four bytes: red, green, blue and flags.
  if (bytes[4 * m + 15] !== bytes[4 * a + 15] || bytes[4 * m + 15] !== bytes[4 * b + 15]) return false;
  const blend = isPerFluxel ? 0 : t;
  for (let at = 12; at < 15; at++) {
    const start = bytes[4 * a + at];
    if (Math.abs(start + blend * (bytes[4 * b + at] - start) - bytes[4 * m + at]) > COLOUR_TOLERANCE) return false;
  }
  return true;
}

/** The same lines with fewer pairs: fluxels in a row become one where that moves no vertex by more than `tolerance`. */
export function mergeStraightRuns(pairs: Int32Array, points: PointTexture, tolerance: number): Int32Array {
  const merged = new Int32Array(pairs.length);
  let filled = 0;
  for (let first = 0; first < pairs.length; ) {
    let last = first;
    extend: while (last - first < 2 * (LONGEST_RUN - 1) && pairs[last + 2] === pairs[last + 1]) {
      for (let inner = first + 1; inner < last + 2; inner += 2) {
        if (!passesBy(points, pairs[first], pairs[last + 3], pairs[inner], tolerance)) break extend;
      }
      last += 2;
    }
    merged[filled++] = pairs[first];
    merged[filled++] = pairs[last + 1];
    first = last + 2;
  }
  return merged.subarray(0, filled);
}

/** How far from the texture's origin the vertices that merging could skip reach. */
export function reachOfJoints(pairs: Int32Array, { floats }: PointTexture): number {
  let squared = 0;
  for (let i = 2; i < pairs.length; i += 2) {
    if (pairs[i] !== pairs[i - 1]) continue;
    const at = 4 * pairs[i];
    const away = floats[at] * floats[at] + floats[at + 1] * floats[at + 1] + floats[at + 2] * floats[at + 2];
    if (away > squared) squared = away;
  }
  return Math.sqrt(squared);
}
