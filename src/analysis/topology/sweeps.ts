import { type Arena, NONE } from "../../arena/arena.ts";
import { fluxonKind, isLive, startsFluxel } from "../../arena/query.ts";
import { type Change, patchOf } from "../../edit/change.ts";
import { gap, isFiniteAt, polylineOf } from "../../geometry/polyline.ts";
import { commonPoints, type Matched, matchShapes, matchSliding } from "../compare/correspondence.ts";
import { ArenaBeforeChange } from "./arena-before-change.ts";

/** How fluxels moved, each straight from where it was to where it ends. */
export interface Sweeps {
  /** x, y and z of some points, in order along each stretch of a fluxon. */
  before: ArrayLike<number>;
  after: ArrayLike<number>;
  /** Each point's fluxon. */
  fluxons: ArrayLike<number>;
  /** The points at which a swept fluxel starts. It runs to the next point. */
  tails: ArrayLike<number>;
  /** More of them, whose fluxels move as one body and so cannot cross each other. */
  rigidTails: ArrayLike<number>;
  isFootpoint: (point: number) => boolean;
}

/** A motion as straight sweeps, one set after another. */
export interface SweptMotion {
  stages: number;
  stage: (number: number) => Sweeps;
  /** Whether the fluxel at this index stands still, and is not among the sweeps. Null if there is no such fluxel. */
  isStill: ((vertex: number) => boolean) | null;
}

type GrowingSweeps = Sweeps & Record<"before" | "after" | "fluxons" | "tails", number[]>;

/** The sweeps of a change that has no path of its own, once it is applied. */
export function sweepsOf(arena: Arena, change: Change): SweptMotion {
  const { fluxon: owner, next } = arena.vertices;
  const former = new ArenaBeforeChange(arena, change);
  const { relinked, rewired } = restructured(arena, change, former);
  const isPlain = (fluxon: number): boolean => !relinked.has(fluxon) && !rewired.has(fluxon);
  const moves = (index: number): boolean =>
    index !== NONE && startsFluxel(arena, index) && (former.hasMoved(index) || former.hasMoved(next[index]));
  const sweeps: GrowingSweeps = {
    before: [],
    after: [],
    fluxons: [],
    tails: [],
    rigidTails: [],
    isFootpoint: () => false,
  };

  for (const fluxon of relinked) {
    if (rewired.has(fluxon)) continue;
    const after = polylineOf(arena, fluxon);
    const [from, to] = aligned(former.polyline(fluxon), after, former.wasPlasmoid(fluxon));
    addSweeps(sweeps, fluxon, matchShapes(from, to));
  }

  // Where vertices only moved, each stretch of moving fluxels is followed from its first moved vertex.
  const { previous, position } = arena.vertices;
  for (const moved of patchOf(change, "vertices", "position")?.rows ?? []) {
    if (!isLive(arena, "vertex", moved) || !isPlain(owner[moved])) continue;
    const start = previous[moved] === NONE ? moved : previous[moved];
    if (start !== moved && (former.hasMoved(start) || moves(previous[start]))) continue;
    const before: number[] = [];
    const after: number[] = [];
    for (let index = start; ; index = next[index]) {
      former.pushPosition(index, before);
      after.push(position[3 * index], position[3 * index + 1], position[3 * index + 2]);
      if (!moves(index)) break;
    }
    addSweeps(sweeps, owner[moved], matchSliding(before, after) ?? [before, after]);
  }
  return { stages: 1, stage: () => sweeps, isStill: (index) => isPlain(owner[index]) && !moves(index) };
}

function addSweeps(sweeps: GrowingSweeps, fluxon: number, [before, after]: Matched): void {
  const isSound = (i: number): boolean => isFiniteAt(before, i) && isFiniteAt(after, i);
  for (let i = 0; 3 * i < before.length; i++) {
    if (3 * i + 3 < before.length && isSound(i) && isSound(i + 1)) sweeps.tails.push(sweeps.fluxons.length);
    sweeps.fluxons.push(fluxon);
    for (let k = 0; k < 3; k++) {
      sweeps.before.push(before[3 * i + k]);
      sweeps.after.push(after[3 * i + k]);
    }
  }
}

/** The live fluxons whose chain of vertices changed, and those whose topology was changed on purpose. */
function restructured(
  arena: Arena,
  change: Change,
  former: ArenaBeforeChange,
): { relinked: Set<number>; rewired: Set<number> } {
  const relinked = new Set<number>();
  const rewired = new Set<number>();
  for (const { table, column, rows: indices, before, after } of change.patches) {
    if (table === "fluxons" && ["state", "first", "last", "from", "to"].includes(column)) {
      for (const fluxon of indices) if (isLive(arena, "fluxon", fluxon)) relinked.add(fluxon);
    } else if (table === "vertices" && column === "next") {
      for (const index of indices) if (isLive(arena, "vertex", index)) relinked.add(arena.vertices.fluxon[index]);
    } else if (table === "vertices" && column === "fluxon") {
      const kept = Math.min(former.countOf("vertices"), arena.vertices.count);
      indices.forEach((index, i) => {
        if (index < kept && before[i] !== NONE && after[i] !== NONE) rewired.add(before[i]).add(after[i]);
      });
    }
  }
  for (const fluxon of relinked) {
    const isPlasmoid = fluxonKind(arena, fluxon) === "plasmoid";
    if (!former.wasLive(fluxon) || former.wasPlasmoid(fluxon) !== isPlasmoid) rewired.add(fluxon);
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
