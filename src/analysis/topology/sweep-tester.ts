import { type Arena, NONE } from "../../arena/arena.ts";
import { fluxonKind, startsFluxel } from "../../arena/query.ts";
import { finishWork } from "../../arena/stepwise.ts";
import type { Vec3 } from "../../arena/vector.ts";
import { BOX, BoxTree } from "../../geometry/box-tree.ts";
import type { FluxelIndex } from "../../geometry/fluxel-index.ts";
import { gap } from "../../geometry/polyline.ts";
import { meetingPoint, moveAsOne } from "./fluxel-collision.ts";
import { boundFluxel, boxesMeet } from "./moving-boxes.ts";
import { countPassages, type FluxelMotion } from "./passages.ts";
import type { Sweeps } from "./sweeps.ts";

export interface Crossing {
  /** The index of a fluxon that moved, and of the one it passed through, which may be itself. */
  fluxon: number;
  other: number;
  point: Vec3;
  /** The change in their linking number. */
  sign: 1 | -1;
}

interface StillFluxels {
  index: FluxelIndex;
  isStill: (vertex: number) => boolean;
}

/** Points within this many nudges of each other are one point. */
const JOINED = 16;

/** Tests one sweep at a time against the still fluxels and the other sweeps, and adds what it finds to `crossings`. */
export class SweepTester {
  private readonly arena: Arena;
  private readonly sweeps: Sweeps;
  private readonly still: StillFluxels | null;
  private readonly nudge: number;
  private readonly crossings: Crossing[];
  /** The sweeps that are not rigid. Rigid ones are only ever searched from, which spares a tree over a whole arena. */
  private readonly flexible: BoxTree | null;

  /** The sweep under test: its number, its tail, its boxes before and after, and its motion. */
  private sweep = 0;
  private tail = 0;
  private readonly ownBoxes = new Float64Array(2 * BOX);
  private readonly mine: FluxelMotion = new Float64Array(12);
  /** The fluxel that it is being tested against. */
  private readonly stillBox = new Float64Array(BOX);
  private readonly theirs: FluxelMotion = new Float64Array(12);

  constructor(arena: Arena, sweeps: Sweeps, still: StillFluxels | null, nudge: number, crossings: Crossing[]) {
    this.arena = arena;
    this.sweeps = sweeps;
    this.still = still;
    this.nudge = nudge;
    this.crossings = crossings;
    const { tails } = sweeps;
    const fit = (sweep: number, boxes: Float64Array, at: number): void => this.bound(tails[sweep], boxes, at);
    this.flexible = tails.length > 0 ? finishWork(BoxTree.build(tails.length, fit, 2 * BOX)) : null;
  }

  /** Sweeps are numbered through `tails` and then `rigidTails`. Testing all of them tests each pair once. */
  test(sweep: number): void {
    const { before, after, tails, rigidTails } = this.sweeps;
    this.sweep = sweep;
    this.tail = sweep < tails.length ? tails[sweep] : rigidTails[sweep - tails.length];
    if (!this.moves(this.tail) && sweep < tails.length) return;
    loadMotion(this.mine, before, after, this.tail, this.tail + 1);
    this.bound(this.tail, this.ownBoxes, 0);
    this.still?.index.search(this.meetsStill, this.visitStill);
    this.flexible?.search(this.meetsMoving, this.visitMoving);
  }

  private bound(tail: number, boxes: Float64Array, at: number): void {
    boundFluxel(this.sweeps.before, tail, tail + 1, this.nudge, boxes, at);
    boundFluxel(this.sweeps.after, tail, tail + 1, this.nudge, boxes, at + BOX);
  }

  private moves(tail: number): boolean {
    const { before, after } = this.sweeps;
    return gap(before, tail, after, tail) + gap(before, tail + 1, after, tail + 1) > 0;
  }

  private readonly meetsStill = (boxes: Float64Array, at: number): boolean => boxesMeet(this.ownBoxes, boxes, at, at);

  private readonly meetsMoving = (boxes: Float64Array, at: number): boolean =>
    boxesMeet(this.ownBoxes, boxes, at, at + BOX);

  private readonly visitStill = (vertex: number): void => {
    const { position, next, fluxon } = this.arena.vertices;
    if (next[vertex] === NONE || !this.still?.isStill(vertex)) return;
    boundFluxel(position, vertex, next[vertex], 0, this.stillBox, 0);
    if (!this.meetsStill(this.stillBox, 0) || !startsFluxel(this.arena, vertex)) return;
    loadMotion(this.theirs, position, position, vertex, next[vertex]);
    this.collide(fluxon[vertex], false);
  };

  private readonly visitMoving = (other: number): void => {
    const { before, after, tails, fluxons } = this.sweeps;
    const tail = tails[other];
    if (Math.abs(tail - this.tail) <= 1) return;
    // A pair of flexible sweeps is tested from the first of them that moves.
    if (other < this.sweep && this.sweep < tails.length && this.moves(tail)) return;
    loadMotion(this.theirs, before, after, tail, tail + 1);
    this.collide(fluxons[tail], true);
  };

  private collide(other: number, isMoving: boolean): void {
    const { mine, theirs, nudge } = this;
    const fluxon = this.sweeps.fluxons[this.tail];
    // The same one of two fluxons is always nudged, so that a tie falls the same way in the next change too.
    const a = other >= fluxon ? mine : theirs;
    const b = other >= fluxon ? theirs : mine;
    const count = countPassages(a, b, nudge);
    if (count === 0 || this.areJoined(fluxon, other)) return;
    if (isMoving && moveAsOne(a, b, nudge / JOINED)) return;
    const point = meetingPoint(a, b, nudge);
    for (let n = 0; n < Math.abs(count); n++) this.crossings.push({ fluxon, other, point, sign: count > 0 ? 1 : -1 });
  }

  /** Whether the two fluxels share a vertex or a footpoint, before the sweep or after it. */
  private areJoined(fluxon: number, other: number): boolean {
    const { arena, mine, theirs } = this;
    const tolerance = JOINED * this.nudge;
    const ends = [fluxon, other].flatMap((index) =>
      fluxonKind(arena, index) === "plasmoid" ? [] : [arena.fluxons.first[index], arena.fluxons.last[index]],
    );
    const isAnEnd = (corner: number): boolean =>
      this.sweeps.isFootpoint(this.tail + (corner % 2)) ||
      ends.some((index) => gap(mine, corner, arena.vertices.position, index) <= tolerance);
    for (const i of [0, 1]) {
      for (const j of [0, 1]) {
        const before = gap(mine, i, theirs, j) <= tolerance;
        const after = gap(mine, i + 2, theirs, j + 2) <= tolerance;
        if ((before || after) && (fluxon === other || isAnEnd(before ? i : i + 2))) return true;
      }
    }
    return false;
  }
}

function loadMotion(
  motion: FluxelMotion,
  before: ArrayLike<number>,
  after: ArrayLike<number>,
  tail: number,
  head: number,
): void {
  for (let k = 0; k < 3; k++) {
    motion[k] = before[3 * tail + k];
    motion[3 + k] = before[3 * head + k];
    motion[6 + k] = after[3 * tail + k];
    motion[9 + k] = after[3 * head + k];
  }
}
