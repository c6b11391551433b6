import type { Arena } from "../../arena/arena.ts";
import { requireArena } from "../../arena/arguments.ts";
import { asPart, finishWork, type Stepwise } from "../../arena/stepwise.ts";
import { type Change, changeFits, invertChange } from "../../edit/change.ts";
import type { MotionPath } from "../../edit/transform/path.ts";
import { FluxelIndex } from "../../geometry/fluxel-index.ts";
import { gap } from "../../geometry/polyline.ts";
import { sweepsAlong } from "./path-sweeps.ts";
import { type Crossing, SweepTester } from "./sweep-tester.ts";
import { type Sweeps, type SweptMotion, sweepsOf } from "./sweeps.ts";

export type { Crossing };

/** The nudge that settles exact ties, as a share of a typical sweep's size. */
const NUDGE = 1e-8;
const SWEEPS_PER_STEP = 128;

/** The crossings of the change that was last applied to an arena. */
export function crossingsOf(arena: Arena, change: Change): Crossing[] {
  requireArena(arena);
  if (!changeFits(arena, invertChange(change))) {
    throw new RangeError(`"${change.name}" is not the last change that was applied to this arena.`);
  }
  return findCrossings(new FluxelIndex(arena), change);
}

/**
 * Where a change pulled fluxels through each other, up to `limit` crossings. Call it once the change is applied and the
 * index updated. Fluxons that are new, deleted or reconnected report nothing.
 */
export function findCrossings(index: FluxelIndex, change: Change, limit = Infinity): Crossing[] {
  return finishWork(searchChange(index, change, limit));
}

/** `findCrossings`, a step at a time. */
export function* searchChange(index: FluxelIndex, change: Change, limit: number): Stepwise<Crossing[]> {
  const { arena } = index;
  if (limit === 0) return [];
  yield 0;
  const motion = change.path ? sweepsAlong(arena, change.path) : sweepsOf(arena, change);
  return yield* searchMotion(index, motion, limit);
}

/** The crossings of a transform, before or after it is applied, a step at a time. */
export function searchPath(index: FluxelIndex, path: MotionPath, limit: number): Stepwise<Crossing[]> {
  return searchMotion(index, sweepsAlong(index.arena, path), limit);
}

function* searchMotion(
  index: FluxelIndex,
  { stages, stage, isStill }: SweptMotion,
  limit: number,
): Stepwise<Crossing[]> {
  const crossings: Crossing[] = [];
  let nudge: number | undefined;
  for (let done = 0; done < stages && crossings.length < limit; done++) {
    yield done / stages;
    const sweeps = stage(done);
    const { tails, rigidTails } = sweeps;
    if (tails.length === 0 && (!isStill || rigidTails.length === 0)) continue;
    yield done / stages;
    // One nudge serves all the stages, so that a tie at the end of one falls the same way at the start of the next.
    nudge ??= NUDGE * typicalSize(sweeps);
    if (isStill) yield* asPart(index.complete(), done / stages, done / stages);
    const tester = new SweepTester(index.arena, sweeps, isStill && { index, isStill }, nudge, crossings);
    const count = tails.length + rigidTails.length;
    for (let sweep = 0; sweep < count && crossings.length < limit; sweep++) {
      if (sweep % SWEEPS_PER_STEP === 0) yield (done + sweep / count) / stages;
      tester.test(sweep);
    }
  }
  return crossings.slice(0, limit);
}

/** The median, over a sample of the sweeps, of a fluxel's length before and after plus how far it went. */
function typicalSize({ before, after, tails: flexibleTails, rigidTails }: Sweeps): number {
  const tails = flexibleTails.length > rigidTails.length ? flexibleTails : rigidTails;
  const sizes: number[] = [];
  for (let sweep = 0; sweep < tails.length; sweep += Math.ceil(tails.length / 64)) {
    const tail = tails[sweep];
    const size =
      gap(before, tail, before, tail + 1) + gap(after, tail, after, tail + 1) + gap(before, tail, after, tail);
    if (size > 0) sizes.push(size);
  }
  return sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? 1;
}
