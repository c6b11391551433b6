import { type Arena, NONE } from "../../arena/arena.ts";
import { fluxonKind, isLive, liveRows } from "../../arena/query.ts";
import { heightAbove } from "../../arena/surface.ts";
import { isFiniteAt } from "../../geometry/polyline.ts";

export type DipExtent = "lowest" | "whole";

/** Heights that differ by less than this share of the coordinates are level: the rest is rounding. */
const LEVEL = 1e-12;

/**
 * The vertex indices in magnetic dips, where a fluxon falls and then rises again: the lowest vertices of each,
 * or all that lie below its lower lip.
 */
export function findDips(arena: Arena, extent: DipExtent, fluxons?: Iterable<number>): Int32Array {
  const { next, position } = arena.vertices;
  const height = heightAbove(arena.settings.boundary);
  const found: number[] = [];
  for (const fluxon of fluxons ?? liveRows(arena.fluxons)) {
    if (!isLive(arena, "fluxon", fluxon)) continue;
    const isRing = fluxonKind(arena, fluxon) === "plasmoid";
    const first = arena.fluxons.first[fluxon];
    const stop = isRing ? arena.fluxons.last[fluxon] : NONE;
    let indices: number[] = [];
    let heights: number[] = [];
    let size = 0;
    let top = 0;
    for (let index = isRing ? next[first] : first; index !== stop; index = next[index]) {
      if (!isFiniteAt(position, index)) continue;
      const at = 3 * index;
      indices.push(index);
      heights.push(height(position[at], position[at + 1], position[at + 2]));
      size = Math.max(size, Math.abs(position[at]), Math.abs(position[at + 1]), Math.abs(position[at + 2]));
      if (heights[heights.length - 1] > heights[top]) top = heights.length - 1;
    }
    if (isRing) {
      // Cut at its top, a ring has no dip across the cut.
      indices = indices.slice(top).concat(indices.slice(0, top + 1));
      heights = heights.slice(top).concat(heights.slice(0, top + 1));
    }
    scanDips(heights, LEVEL * size, extent, (i) => found.push(indices[i]));
  }
  return Int32Array.from(found);
}

function scanDips(heights: number[], level: number, extent: DipExtent, report: (i: number) => void): void {
  const last = heights.length - 1;
  for (let i = 0; i < last; ) {
    const leftLip = i;
    while (i < last && heights[i + 1] <= heights[i] + level) i++;
    const bottom = heights[i];
    while (i < last && heights[i + 1] >= heights[i] - level) i++;
    const lip = Math.min(heights[leftLip], heights[i]);
    if (!(lip > bottom + level)) continue;
    for (let j = leftLip + 1; j < i; j++) {
      if (extent === "lowest" ? heights[j] <= bottom + level : heights[j] < lip - level) report(j);
    }
  }
}
