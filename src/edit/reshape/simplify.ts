import type { Arena } from "../../arena/arena.ts";
import { fluxonKind, interiorOf, isOpenCode, verticesOf } from "../../arena/query.ts";
import { distance, dot, lerp, pointAt, subtract, type Vec3 } from "../../arena/vector.ts";
import { MIN_PLASMOID_VERTICES, removeVertex } from "../chain.ts";
import type { Change } from "../change.ts";
import { edit } from "../edit.ts";
import { requireNotNegative } from "../require.ts";
import { byFluxon, type Selection, selectedInterior } from "../selection.ts";
import { describeSelection } from "../wording.ts";

/** Past this depth a stretch is cut in the middle, since cutting at the farthest vertex is quadratic on a zigzag. */
const GREEDY_DEPTH = 24;

/** Removes selected vertices while each that goes stays within `tolerance` of the new path (Douglas–Peucker). */
export function simplify(arena: Arena, selection: Selection, tolerance: number): Change {
  const removable = selectedInterior(arena, selection);
  requireNotNegative(tolerance, "The tolerance");
  const { fluxons, vertices } = arena;
  return edit(arena, `Simplify ${describeSelection(arena, selection)}`, (draft) => {
    for (const fluxon of byFluxon(arena, removable).keys()) {
      // The vertex beside an open end decides where that end lies.
      if (isOpenCode(fluxons.from[fluxon])) removable.delete(vertices.next[fluxons.first[fluxon]]);
      if (isOpenCode(fluxons.to[fluxon])) removable.delete(vertices.previous[fluxons.last[fluxon]]);
      const spare =
        fluxonKind(arena, fluxon) === "plasmoid"
          ? spareInRing(arena, interiorOf(arena, fluxon), removable, tolerance)
          : spareInPath(arena, verticesOf(arena, fluxon), removable, tolerance);
      for (const vertex of spare) removeVertex(draft, vertex);
    }
  });
}

function spareInRing(arena: Arena, ring: number[], removable: Set<number>, tolerance: number): number[] {
  const fixed = ring.findIndex((vertex) => !removable.has(vertex));
  const start = Math.max(0, fixed);
  const path = [...ring.slice(start), ...ring.slice(0, start + 1)];
  const spare = spareInPath(arena, path, removable, tolerance);
  if (ring.length - spare.length >= MIN_PLASMOID_VERTICES) return spare;
  for (const third of [1, 2]) removable.delete(path[Math.floor((third * ring.length) / 3)]);
  return spareInPath(arena, path, removable, tolerance);
}

/** The vertices that a path can do without. Its first and last always stay. */
function spareInPath({ vertices }: Arena, path: number[], removable: Set<number>, tolerance: number): number[] {
  const spare: number[] = [];
  const at = (i: number): Vec3 => pointAt(vertices.position, path[i]);
  const thin = (low: number, high: number, depth: number): void => {
    let [farthest, greatest] = [low, tolerance];
    const [a, b] = [at(low), at(high)];
    for (let i = low + 1; i < high; i++) {
      const gap = distanceToSegment(at(i), a, b);
      // A gap that is not a number cuts too, so that a vertex that is not finite is never lost.
      if (!(gap <= greatest)) [farthest, greatest] = [i, gap];
    }
    if (farthest === low) {
      for (let i = low + 1; i < high; i++) spare.push(path[i]);
      return;
    }
    const cut = depth < GREEDY_DEPTH ? farthest : (low + high) >> 1;
    thin(low, cut, depth + 1);
    thin(cut, high, depth + 1);
  };
  for (let [low, high] = [0, 1]; high < path.length; high++) {
    if (high < path.length - 1 && removable.has(path[high])) continue;
    thin(low, high, 0);
    low = high;
  }
  return spare;
}

function distanceToSegment(point: Vec3, a: Vec3, b: Vec3): number {
  const along = subtract(b, a);
  const square = dot(along, along);
  const t = square === 0 ? 0 : Math.min(1, Math.max(0, dot(subtract(point, a), along) / square));
  return distance(point, lerp(a, b, t));
}
