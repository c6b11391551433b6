import { type Arena, NONE } from "../../arena/arena.ts";
import { startsFluxel } from "../../arena/query.ts";
import { LARGEST_TURN } from "../../edit/transform/corners.ts";
import type { Motion } from "../../edit/transform/motion.ts";
import { type MotionPath, type Pose, poseAt } from "../../edit/transform/path.ts";
import { ROLE } from "../../edit/transform/stretches.ts";
import { isFiniteAt } from "../../geometry/polyline.ts";
import type { Sweeps, SweptMotion } from "./sweeps.ts";

/** A move or scaling is straight already. A rotation is followed in turns small enough to be taken as straight. */
export function stagesOf(motion: Motion): number {
  return "angle" in motion ? Math.max(1, Math.ceil(Math.abs(motion.angle) / LARGEST_TURN - 1e-9)) : 1;
}

/** The sweeps of a transform. Only the fluxels that stand still are read from the arena, so it need not be applied. */
export function sweepsAlong(arena: Arena, path: MotionPath): SweptMotion {
  const stages = stagesOf(path.motion);
  const poseAfter = (stage: number): Pose => poseAt(path, (path.reversed ? stages - stage : stage) / stages);
  let latest: { stage: number; pose: Pose } | null = null;
  const stage = (number: number): Sweeps => {
    const before = latest?.stage === number ? latest.pose : poseAfter(number);
    latest = { stage: number + 1, pose: poseAfter(number + 1) };
    return sweepsBetween(path, before, latest.pose);
  };
  return { stages, stage, isStill: stillness(arena, path) };
}

function sweepsBetween({ motion, stretches }: MotionPath, before: Pose, after: Pose): Sweeps {
  const { fluxon, joined, role } = stretches;
  // A factor of zero or less squashes the body flat on its way.
  const keepsShape = motion.kind !== "scale" || motion.factors.every((factor) => factor > 0);
  const isSound = (point: number): boolean => isFiniteAt(before.points, point) && isFiniteAt(after.points, point);
  const isCarried = (point: number): boolean => (before.onCourse[point] & after.onCourse[point]) === 1;
  // One array holds both lists, which grow towards each other from its two ends.
  const tails = new Int32Array(joined.length);
  let [flexible, rigid] = [0, tails.length];
  for (let point = 0; point < joined.length; point++) {
    if (!joined[point] || !isSound(point) || !isSound(point + 1)) continue;
    tails[keepsShape && isCarried(point) && isCarried(point + 1) ? --rigid : flexible++] = point;
  }
  return {
    before: before.points,
    after: after.points,
    fluxons: fluxon,
    tails: tails.subarray(0, flexible),
    rigidTails: tails.subarray(rigid).reverse(),
    isFootpoint: (point) => role[point] === ROLE.footpoint,
  };
}

function stillness(arena: Arena, { stretches: { vertex, joined } }: MotionPath): SweptMotion["isStill"] {
  const { count, next } = arena.vertices;
  const moves = new Uint8Array(count);
  for (let point = 0, tail = NONE; point < vertex.length; point++) {
    if (vertex[point] === NONE) continue;
    // Once the path is applied, its new points are vertices between these two.
    for (let index = tail; index !== NONE && index !== vertex[point]; index = next[index]) moves[index] = 1;
    tail = joined[point] ? vertex[point] : NONE;
  }
  for (let other = 0; other < count; other++) {
    if (!moves[other] && startsFluxel(arena, other)) return (fluxel) => !moves[fluxel];
  }
  return null;
}
