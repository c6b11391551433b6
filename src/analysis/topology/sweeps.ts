import { type Arena, NONE } from "../../arena/arena.ts";
import { fluxonKind, isLive, startsFluxel } from "../../arena/query.ts";
import { type Change, patchOf } from "../../edit/change.ts";
import { gap, isFiniteAt, polylineOf } from "../../geometry/polyline.ts";
import { commonPoints, type Matched, matchShapes, matchSliding } from "../compare/correspondence.ts";
import { ArenaBeforeChange } from "./arena-before-change.ts";

/** Numbers in a sweep: a fluxel's tail and head before the change, then its tail and head after it. */
export const SWEEP = 12;

/** How the fluxels moved in a change, each straight from where it was to where it ends. */
export interface Sweeps {
  /** SWEEP numbers for each, in order along each stretch of a fluxon. */
  points: number[];
  fluxons: number[];
  /** Whether the fluxel at this index stood still, and is not among the sweeps. */
  isStill: (vertex: number) => boolean;
}

export function sweepsOf(arena: Arena, change: Change): Sweeps {
  const { fluxon: owner, next } = arena.vertices;
  const earlier = new ArenaBeforeChange(arena, change);
  const { relinked, rewired } = restructured(arena, change, earlier);
  const isPlain = (fluxon: number): boolean => !relinked.has(fluxon) && !rewired.has(fluxon);
  const moves = (index: number): boolean =>
    index !== NONE && startsFluxel(arena, index) && (earlier.hasMoved(index) || earlier.hasMoved(next[index]));
  const sweeps: Sweeps = { points: [], fluxons: [], isStill: (index) => isPlain(owner[index]) && !moves(index) };

  for (const fluxon of relinked) {
    if (rewired.has(fluxon)) continue;
    const after = polylineOf(arena, fluxon);
    const [from, to] = aligned(earlier.polyline(fluxon), after, earlier.wasPlasmoid(fluxon));
    addSweeps(sweeps, fluxon, matchShapes(from, to));
  }

  // Where vertices only moved, each stretch of moving fluxels is followed from its first moved vertex.
  const { previous, position } = arena.vertices;
  for (const moved of patchOf(change, "vertices", "position")?.rows ?? []) {
    if (!isLive(arena, "vertex", moved) || !isPlain(owner[moved])) continue;
    const start = previous[moved] === NONE ? moved : previous[moved];
    if (start !== moved && (earlier.hasMoved(start) || moves(previous[start]))) continue;
    const before: number[] = [];
    const after: number[] = [];
    for (let index = start; ; index = next[index]) {
      earlier.pushPosition(index, before);
      after.push(position[3 * index], position[3 * index + 1], position[3 * index + 2]);
      if (!moves(index)) break;
    }
    addSweeps(sweeps, owner[moved], matchSliding(before, after) ?? [before, after]);
  }
  return sweeps;
}

function addSweeps({ points, fluxons }: Sweeps, fluxon: number, shapes: Matched): void {
  const [before, after] = shapes;
  const isSound = (i: number): boolean => isFiniteAt(before, i) && isFiniteAt(after, i);
  for (let i = 0; 3 * i + 3 < before.length; i++) {
    if (!isSound(i) || !isSound(i + 1)) continue;
    fluxons.push(fluxon);
    for (const shape of shapes) for (let k = 0; k < 6; k++) points.push(shape[3 * i + k]);
  }
}

/** The live fluxons whose chain of vertices changed, and those whose topology was changed on purpose. */
function restructured(
  arena: Arena,
  change: Change,
  earlier: ArenaBeforeChange,
): { relinked: Set<number>; rewired: Set<number> } {
  const relinked = new Set<number>();
  const rewired = new Set<number>();
  for (const { table, column, rows: indices, before, after } of change.patches) {
    if (table === "fluxons" && ["state", "first", "last", "from", "to"].includes(column)) {
      for (const fluxon of indices) if (isLive(arena, "fluxon", fluxon)) relinked.add(fluxon);
    } else if (table === "vertices" && column === "next") {
      for (const index of indices) if (isLive(arena, "vertex", index)) relinked.add(arena.vertices.fluxon[index]);
    } else if (table === "vertices" && column === "fluxon") {
      const kept = Math.min(earlier.countOf("vertices"), arena.vertices.count);
      indices.forEach((index, i) => {
        if (index < kept && before[i] !== NONE && after[i] !== NONE) rewired.add(before[i]).add(after[i]);
      });
    }
  }
  for (const fluxon of relinked) {
    const isPlasmoid = fluxonKind(arena, fluxon) === "plasmoid";
    if (!earlier.wasLive(fluxon) || earlier.wasPlasmoid(fluxon) !== isPlasmoid) rewired.add(fluxon);
  }
  return { relinked, rewired };
}

/** Undoes differences that move nothing: the direction of the whole path, and where a ring starts. */
function aligned(before: Float64Array, after: Float64Array, isRing: boolean): [Float64Array, Float64Array] {
  const last = before.length / 3 - 1;
  if (!isRing) {
    const swapped = gap(before, 0, after, after.length / 3 - 1) === 0 && gap(before, last, after, 0) === 0;
    return [swapped && gap(before, 0, before, last) > 0 ? reversed(before) : before, after];
  }
  const common = commonPoints(before, after);
  const pin = common.findIndex((i) => i >= 0);
  if (pin < 0 || last < 1) return [before, after];
  const order = common.filter((i) => i >= 0);
  const rises = order.reduce((sum, i, n) => sum + (n > 0 ? Math.sign(i - order[n - 1]) : 0), 0);
  const from = rotated(before, common[pin]);
  return [rises < 0 ? reversed(from) : from, rotated(after, pin)];
}

function reversed(points: Float64Array): Float64Array {
  return points.map((_, at) => points[points.length - 3 - at + 2 * (at % 3)]);
}

/** A closed polyline begun at another of its points. */
function rotated(ring: Float64Array, start: number): Float64Array {
  return ring.map((_, at) => ring[(at + 3 * start) % (ring.length - 3)]);
}
