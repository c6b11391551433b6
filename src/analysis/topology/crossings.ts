import type { Arena } from "../../arena/arena.ts";
import { fluxonKind, startsFluxel } from "../../arena/query.ts";
import type { Vec3 } from "../../arena/vector.ts";
import type { Change } from "../../edit/change.ts";
import { BOX, BoxTree } from "../../geometry/box-tree.ts";
import { FluxelIndex } from "../../geometry/fluxel-index.ts";
import { gap } from "../../geometry/polyline.ts";
import { meetingPoint, moveAsOne } from "./fluxel-collision.ts";
import { boundFluxel, boxesMeet } from "./moving-boxes.ts";
import { countPassages, type FluxelMotion } from "./passages.ts";
import { SWEEP, type Sweeps, sweepsOf } from "./sweeps.ts";

export interface Crossing {
  /** The index of a fluxon that moved, and of the one it passed through, which may be itself. */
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

/** The crossings of the change that was last applied to an arena. */
export function crossingsOf(arena: Arena, change: Change): Crossing[] {
  return findCrossings(new FluxelIndex(arena), change);
}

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
  const mine: FluxelMotion = new Float64Array(SWEEP);
  const theirs: FluxelMotion = new Float64Array(SWEEP);
  let sweep = 0;

  const test = (other: number, isMoving: boolean): void => {
    const fluxon = fluxons[sweep];
    // The same one of two fluxons is always nudged, so that a tie falls the same way in the next change too.
    const a = other >= fluxon ? mine : theirs;
    const b = other >= fluxon ? theirs : mine;
    const count = countPassages(a, b, nudge);
    if (count === 0 || areJoined(arena, fluxon, mine, other, theirs, JOINED * nudge)) return;
    if (isMoving && moveAsOne(a, b, nudge / JOINED)) return;
    const point = meetingPoint(a, b, nudge);
    for (let n = 0; n < Math.abs(count) && crossings.length < limit; n++) {
      crossings.push({ fluxon, other, point, sign: count > 0 ? 1 : -1 });
    }
  };
  const meetsStill = (boxes: Float64Array, at: number): boolean => boxesMeet(own, boxes, at, at);
  const meetsMoving = (boxes: Float64Array, at: number): boolean => boxesMeet(own, boxes, at, at + BOX);
  const visitStill = (vertex: number): void => {
    if (next[vertex] < 0) return;
    boundFluxel(position, vertex, next[vertex], 0, still, 0);
    if (!meetsStill(still, 0) || !sweeps.isStill(vertex) || !startsFluxel(arena, vertex)) return;
    for (let k = 0; k < 3; k++) {
      theirs[k] = theirs[6 + k] = position[3 * vertex + k];
      theirs[3 + k] = theirs[9 + k] = position[3 * next[vertex] + k];
    }
    test(owner[vertex], false);
  };
  const visitMoving = (other: number): void => {
    const isNext = other === sweep + 1 && gap(points, 4 * sweep + 3, points, 4 * other + 2) === 0;
    if (isNext && fluxons[other] === fluxons[sweep]) return;
    // A pair is tested from its first sweep that moves.
    if (other <= sweep && sweepMoves(points, other)) return;
    for (let k = 0; k < SWEEP; k++) theirs[k] = points[SWEEP * other + k];
    test(fluxons[other], true);
  };
  for (; sweep < fluxons.length && crossings.length < limit; sweep++) {
    if (!sweepMoves(points, sweep)) continue;
    for (let k = 0; k < SWEEP; k++) mine[k] = points[SWEEP * sweep + k];
    fit(sweep, own, 0);
    index.search(meetsStill, visitStill);
    moving.search(meetsMoving, visitMoving);
  }
  return crossings;
}

function sweepMoves(points: number[], sweep: number): boolean {
  return gap(points, 4 * sweep, points, 4 * sweep + 2) + gap(points, 4 * sweep + 1, points, 4 * sweep + 3) > 0;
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

/** Whether two fluxels share a vertex or a footpoint, before the change or after it. */
function areJoined(
  arena: Arena,
  fluxon: number,
  a: FluxelMotion,
  other: number,
  b: FluxelMotion,
  tolerance: number,
): boolean {
  const { first, last } = arena.fluxons;
  const ends = [fluxon, other].flatMap((index) =>
    fluxonKind(arena, index) === "plasmoid" ? [] : [first[index], last[index]],
  );
  const isAnEnd = (point: number): boolean =>
    ends.some((index) => gap(a, point, arena.vertices.position, index) <= tolerance);
  for (const i of [0, 1]) {
    for (const j of [0, 1]) {
      const before = gap(a, i, b, j) <= tolerance;
      const after = gap(a, i + 2, b, j + 2) <= tolerance;
      if ((before || after) && (fluxon === other || isAnEnd(before ? i : i + 2))) return true;
    }
  }
  return false;
}
