import type { Arena } from "../arena/arena.ts";
import { fluxonKind, startsFluxel } from "../arena/query.ts";
import { distance, pointAt, type Vec3 } from "../arena/vector.ts";
import type { Change } from "../edit/change.ts";
import { BOX, BoxTree } from "./box-tree.ts";
import { collide, type Motion, moveAsOne } from "./fluxel-collision.ts";
import type { FluxelIndex } from "./fluxel-index.ts";
import { gap } from "./polyline.ts";
import { SWEEP, type Sweeps, sweepsOf } from "./sweeps.ts";

export interface Crossing {
  /** The row of a fluxon that moved, and of the one it passed through, which may be itself. */
  fluxon: number;
  other: number;
  point: Vec3;
  /** The change in their linking number. */
  sign: 1 | -1;
}

/** The nudge that settles exact ties, as a share of a typical sweep's size. */
const NUDGE = 1e-8;
/** Points within this many nudges of each other are one point. */
const JOINED = 16;

/**
 * Where a change pulled fluxels through each other, up to `limit` places. Call it once the change is applied and the
 * index updated. Fluxons that are new, deleted or reconnected report nothing.
 */
export function findCrossings(index: FluxelIndex, change: Change, limit = Infinity): Crossing[] {
  const { arena } = index;
  const sweeps = sweepsOf(arena, change);
  const { points, fluxons } = sweeps;
  const crossings: Crossing[] = [];
  if (fluxons.length === 0) return crossings;

  const nudge = NUDGE * typicalSize(sweeps);
  const fit = (sweep: number, boxes: Float64Array, at: number): void => {
    boundFluxel(points, 4 * sweep, 4 * sweep + 1, nudge, boxes, at);
    boundFluxel(points, 4 * sweep + 2, 4 * sweep + 3, nudge, boxes, at + BOX);
  };
  const moving = new BoxTree(fluxons.length, fit, 2 * BOX);
  const own = new Float64Array(2 * BOX);
  const still = new Float64Array(BOX);
  const { position, next, fluxon: owner } = arena.vertices;
  let sweep = 0;

  const test = (other: number, motion: Motion, isMoving: boolean): void => {
    const fluxon = fluxons[sweep];
    const mine = motionOf(points, sweep);
    const hit = collide(mine, motion, other >= fluxon ? nudge : -nudge);
    if (!hit || areJoined(arena, fluxon, mine, other, motion, JOINED * nudge)) return;
    if (crossings.length < limit && !(isMoving && moveAsOne(mine, motion, nudge / JOINED))) {
      crossings.push({ fluxon, other, ...hit });
    }
  };
  const meetsStill = (boxes: Float64Array, at: number): boolean => boxesMeet(own, boxes, at, at);
  const meetsMoving = (boxes: Float64Array, at: number): boolean => boxesMeet(own, boxes, at, at + BOX);
  const visitStill = (row: number): void => {
    if (next[row] < 0) return;
    boundFluxel(position, row, next[row], 0, still, 0);
    if (!meetsStill(still, 0) || !sweeps.isStill(row) || !startsFluxel(arena, row)) return;
    const tail = pointAt(position, row);
    const head = pointAt(position, next[row]);
    test(owner[row], [tail, head, tail, head], false);
  };
  const visitMoving = (other: number): void => {
    // A pair is tested from its first sweep that moves.
    const isNext = other === sweep + 1 && gap(points, 4 * sweep + 3, points, 4 * other + 2) === 0;
    if (isNext && fluxons[other] === fluxons[sweep]) return;
    if (other > sweep || !sweepMoves(points, other)) test(fluxons[other], motionOf(points, other), true);
  };
  for (; sweep < fluxons.length && crossings.length < limit; sweep++) {
    if (!sweepMoves(points, sweep)) continue;
    fit(sweep, own, 0);
    index.search(meetsStill, visitStill);
    moving.search(meetsMoving, visitMoving);
  }
  return crossings;
}

function sweepMoves(points: number[], sweep: number): boolean {
  return gap(points, 4 * sweep, points, 4 * sweep + 2) + gap(points, 4 * sweep + 1, points, 4 * sweep + 3) > 0;
}

function motionOf(points: number[], sweep: number): Motion {
  const point = (at: number): Vec3 => [points[at], points[at + 1], points[at + 2]];
  const at = SWEEP * sweep;
  return [point(at), point(at + 3), point(at + 6), point(at + 9)];
}

/** The median, over a sample of the sweeps, of a fluxel's length before and after plus how far it went. */
function typicalSize({ points, fluxons }: Sweeps): number {
  const sizes: number[] = [];
  for (let at = 0; at < 4 * fluxons.length; at += 4 * Math.ceil(fluxons.length / 64)) {
    const size =
      gap(points, at, points, at + 1) + gap(points, at + 2, points, at + 3) + gap(points, at, points, at + 2);
    if (size > 0) sizes.push(size);
  }
  return sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? 1;
}

function boundFluxel(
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
function boxesMeet(own: Float64Array, boxes: Float64Array, before: number, after: number): boolean {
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

/** Whether two fluxels share a vertex or a footpoint, before the change or after it. */
function areJoined(arena: Arena, fluxon: number, a: Motion, other: number, b: Motion, tolerance: number): boolean {
  const { first, last } = arena.fluxons;
  const same = (p: Vec3, q: Vec3): boolean => distance(p, q) <= tolerance;
  const ends = [fluxon, other].flatMap((row) => (fluxonKind(arena, row) === "plasmoid" ? [] : [first[row], last[row]]));
  const isAnEnd = (point: Vec3): boolean => ends.some((row) => same(point, pointAt(arena.vertices.position, row)));
  for (const i of [0, 1]) {
    for (const j of [0, 1]) {
      const before = same(a[i], b[j]);
      const after = same(a[i + 2], b[j + 2]);
      if ((before || after) && (fluxon === other || isAnEnd(a[before ? i : i + 2]))) return true;
    }
  }
  return false;
}
