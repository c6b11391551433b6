import { BOX } from "../../geometry/box-tree.ts";

/** Writes the box around two of `points`, widened by `margin`. */
export function boundFluxel(
  points: ArrayLike<number>,
  tail: number,
  head: number,
  margin: number,
  boxes: Float64Array,
  at: number,
): void {
  for (let k = 0; k < 3; k++) {
    boxes[at + k] = Math.min(points[3 * tail + k], points[3 * head + k]) - margin;
    boxes[at + 3 + k] = Math.max(points[3 * tail + k], points[3 * head + k]) + margin;
  }
}

/**
 * Whether two boxes overlap at some instant, as each changes evenly from its first shape to its second.
 * Unlike one box around a whole sweep, this stays tight when a bundle moves far.
 */
export function boxesMeet(own: Float64Array, boxes: Float64Array, before: number, after: number): boolean {
  let earliest = 0;
  let latest = 1;
  for (let k = 0; k < BOX; k++) {
    const start = k < 3 ? boxes[before + k + 3] - own[k] : own[k] - boxes[before + k - 3];
    const end = k < 3 ? boxes[after + k + 3] - own[BOX + k] : own[BOX + k] - boxes[after + k - 3];
    if (start >= 0) {
      if (end < 0) latest = Math.min(latest, start / (start - end));
    } else if (end >= 0) earliest = Math.max(earliest, start / (start - end));
    else return false;
  }
  return earliest <= latest;
}
