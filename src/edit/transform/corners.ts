// A fluxel whose two ends turn by different angles should wind between them, but stays straight and cuts the corner.
// After a full turn it would lie just as it did. Here such fluxels get the points that let them wind.

import { NONE } from "../../arena/arena.ts";
import { distance, lerp, pointAt, type Vec3 } from "../../arena/vector.ts";
import { EditError } from "../edit.ts";
import { blendPulls, distanceAt, type Pull, pullAt, type Strand } from "./falloff.ts";
import { rotated, type Turn } from "./motion.ts";
import type { Follower } from "./path.ts";
import { createStretches, ROLE, type Stretches } from "./stretches.ts";

/** The most that the two ends of a fluxel may differ in angle. Its middle then falls 0.9% short of their circle. */
export const LARGEST_TURN = Math.PI / 12;
const MOST_INSERTED = 2_000_000;
/** A point nearer than this share of its fluxel's length to the axis does not go round it. */
const ON_AXIS = 1e-6;
const BISECTIONS = 30;

/** One strand's hold on a fluxel: how far along the strand the fluxel's tail and head lie. */
interface Span {
  strand: Strand;
  tail: number;
  head: number;
}

export interface Corners {
  /** The spans on each fluxel that trails from the grip: one, or two if it is pulled from both sides. */
  spans: ReadonlyMap<number, Span[]>;
  angle: number;
  /** How a new point would move. */
  followerAt: (point: Vec3, pull: Pull) => Follower & { turn: Turn };
}

export function spansOf(strands: readonly Strand[]): Map<number, Span[]> {
  const spans = new Map<number, Span[]>();
  for (const strand of strands) {
    const { fluxels, distances, forward } = strand;
    fluxels.forEach((fluxel, i) => {
      const [tail, head] = forward ? [distances[i], distances[i + 1]] : [distances[i + 1], distances[i]];
      spans.set(fluxel, [...(spans.get(fluxel) ?? []), { strand, tail, head }]);
    });
  }
  return spans;
}

const pullAlong = ({ strand, tail, head }: Span, share: number): Pull => pullAt(strand, tail + share * (head - tail));

/** How much the weights have changed by a share of the way along a fluxel. It only ever grows. */
function changeOfWeight(spans: readonly Span[], share: number): number {
  return spans.reduce((sum, span) => sum + Math.abs(pullAlong(span, share).weight - pullAlong(span, 0).weight), 0);
}

/** The shares of the way along a fluxel that divide its change of angle evenly. */
function evenCuts(spans: readonly Span[], pieces: number): number[] {
  const whole = changeOfWeight(spans, 1);
  const changes = Array.from({ length: pieces - 1 }, (_, i) => (whole * (i + 1)) / pieces);
  if (spans.length > 1) return changes.map((change) => shareWithChange(spans, change));
  const [{ strand, tail, head }] = spans;
  const atTail = pullAt(strand, tail).weight;
  return changes.map((change) => (distanceAt(strand, atTail - Math.sign(head - tail) * change) - tail) / (head - tail));
}

function shareWithChange(spans: readonly Span[], change: number): number {
  let [low, high] = [0, 1];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (changeOfWeight(spans, middle) < change) low = middle;
    else high = middle;
  }
  return high;
}

interface NewPoint {
  start: Vec3;
  follower: Follower;
}

/** The stretches with the points that their fluxels need. How those move is added to `followers`. */
export function roundCorners(stretches: Stretches, followers: Follower[], corners: Corners): Stretches {
  const { vertex, role, joined, start } = stretches;
  const isOpenEnd = (point: number): boolean => role[point] === ROLE.onSphere || role[point] === ROLE.riding;
  const toCut: { point: number; spans: Span[]; pieces: number }[] = [];
  for (let point = 0; point < vertex.length; point++) {
    const isRigid = role[point] === ROLE.carried && role[point + 1] === ROLE.carried;
    const spans = joined[point] && !isRigid && corners.spans.get(vertex[point]);
    if (!spans || isOpenEnd(point) || isOpenEnd(point + 1)) continue;
    const pieces = Math.ceil((Math.abs(corners.angle) * changeOfWeight(spans, 1)) / LARGEST_TURN - 1e-9);
    if (pieces > 1) toCut.push({ point, spans, pieces });
  }
  if (toCut.reduce((sum, { pieces }) => sum + pieces - 1, 0) > MOST_INSERTED) {
    throw new EditError(
      `Following that many turns would take over ${MOST_INSERTED.toLocaleString("en")} new vertices. Turn less, or select less.`,
    );
  }

  const inserted = new Map<number, NewPoint[]>();
  for (const { point, spans, pieces } of toCut) {
    const [tail, head] = [pointAt(start, point), pointAt(start, point + 1)];
    const points = evenCuts(spans, pieces).map((share) => {
      const from = lerp(tail, head, share);
      const pull = spans.map((span) => pullAlong(span, share)).reduce(blendPulls);
      return { start: from, follower: corners.followerAt(from, pull) };
    });
    const goesRound = ({ start: from, follower: { turn } }: (typeof points)[number]): boolean =>
      distance(from, rotated(from, { ...turn, angle: 1 }, 1)) > ON_AXIS * distance(tail, head);
    if (points.some(goesRound)) inserted.set(point, points);
  }
  return inserted.size > 0 ? withPoints(stretches, followers, inserted) : stretches;
}

function withPoints(old: Stretches, followers: Follower[], inserted: ReadonlyMap<number, NewPoint[]>): Stretches {
  const added = [...inserted.values()].reduce((sum, points) => sum + points.length, 0);
  const stretches = createStretches(old.vertex.length + added);
  let [copied, count] = [0, 0];
  const copyUpTo = (end: number): void => {
    for (const column of ["vertex", "fluxon", "role", "slot", "joined"] as const) {
      stretches[column].set(old[column].subarray(copied, end), count);
    }
    stretches.start.set(old.start.subarray(3 * copied, 3 * end), 3 * count);
    count += end - copied;
    copied = end;
  };
  for (const [point, points] of inserted) {
    copyUpTo(point + 1);
    for (const { start, follower } of points) {
      stretches.vertex[count] = NONE;
      stretches.fluxon[count] = old.fluxon[point];
      stretches.role[count] = ROLE.follower;
      stretches.slot[count] = followers.push(follower) - 1;
      stretches.joined[count] = 1;
      stretches.start.set(start, 3 * count++);
    }
  }
  copyUpTo(old.vertex.length);
  return stretches;
}
