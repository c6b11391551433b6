import { NONE } from "../../arena/arena.ts";
import type { Surface } from "../../arena/settings.ts";
import { heightAbove, pointAtHeight } from "../../arena/surface.ts";
import { add, isFinitePoint, pointAt, scale, subtract, type Vec3 } from "../../arena/vector.ts";
import { gap, isFiniteAt } from "../../geometry/polyline.ts";
import { confined, slid } from "./confine.ts";
import { displacementOf, moved, type PlainMotion, rotated, type Turn } from "./motion.ts";
import { ROLE, type Stretches } from "./stretches.ts";

/** A point that takes a share of the motion. */
export interface Follower {
  weight: number;
  /** What it takes a share of, if that is not the motion itself. */
  turn: Turn | null;
  /** The position among the gripped concentrations of the one that it trails from, or −1. */
  foot: number;
}

export interface Foot {
  start: Vec3;
  /** The boundary that it slides on, if it does. */
  ground: Surface | null;
}

/** Where everything is at each instant of a transform. It is plain data, and needs no arena. */
export interface MotionPath {
  motion: PlainMotion;
  stretches: Stretches;
  followers: Follower[];
  /** The gripped concentrations. */
  feet: Foot[];
  /** What points must stay within. */
  walls: Surface[];
  openSphere: Surface | null;
  arenaSize: number;
  /** Whether it is being undone, and so runs from its end to its start. */
  reversed: boolean;
}

export interface Pose {
  /** x, y and z of each point of the stretches. */
  points: Float64Array;
  /** Where each gripped concentration is. */
  feet: Vec3[];
  /** 1 for each point that is just where the whole motion takes it, unhindered. */
  onCourse: Uint8Array;
}

/** A point within this share of the arena's size of its course is on it. */
const ON_COURSE = 1e-9;

/** Where a motion has brought everything by `time`, which runs from 0 to 1. Points that are not finite stay. */
export function poseAt(path: MotionPath, time: number): Pose {
  const { motion, followers, walls, openSphere, arenaSize } = path;
  const { role, slot, joined, start } = path.stretches;
  const points = displaced(start, motion, time);
  const onCourse = new Uint8Array(role.length).fill(1);
  const put = (point: number, to: Vec3): void => {
    onCourse[point] = +(gap(points, point, to, 0) <= ON_COURSE * arenaSize);
    for (let k = 0; k < 3; k++) points[3 * point + k] = to[k];
  };

  // Where sliding or a wall takes a concentration off its course, those that trail from it go the same way.
  const detours: Vec3[] = [];
  const feet = path.feet.map(({ start: from, ground }, i) => {
    const wanted = isFinitePoint(from) ? moved(from, motion, time) : from;
    const to = !isFinitePoint(wanted)
      ? wanted
      : ground
        ? slid(ground, from, wanted)
        : confined(walls, from, wanted, arenaSize);
    detours[i] = to === wanted ? [0, 0, 0] : subtract(to, wanted);
    return to;
  });
  const follow = (from: Vec3, { weight, turn, foot }: Follower): Vec3 => {
    const to = turn ? rotated(from, turn, weight * time) : moved(from, motion, weight * time);
    return foot < 0 ? to : add(to, scale(detours[foot], weight));
  };

  const heights = walls.map(heightAbove);
  const isOutside = (point: number): boolean => {
    for (const height of heights)
      if (height(points[3 * point], points[3 * point + 1], points[3 * point + 2]) < 0) return true;
    return false;
  };
  const openEnds: number[] = [];
  for (let point = 0; point < role.length; point++) {
    if (role[point] === ROLE.still || !isFiniteAt(start, point)) put(point, pointAt(start, point));
    else if (role[point] === ROLE.footpoint) put(point, feet[slot[point]]);
    else if (role[point] === ROLE.onSphere || role[point] === ROLE.riding) openEnds.push(point);
    else {
      if (role[point] === ROLE.follower) put(point, follow(pointAt(start, point), followers[slot[point]]));
      if (isOutside(point) && gap(points, point, start, point) > 0) {
        put(point, confined(walls, pointAt(start, point), pointAt(points, point), arenaSize));
      }
    }
  }
  for (const end of openEnds) {
    const beside = pointAt(points, joined[end] ? end + 1 : end - 1);
    put(end, role[end] === ROLE.onSphere ? pointAtHeight(openSphere, beside, 0) : beside);
  }
  return { points, feet, onCourse };
}

/** The path for an arena in which its new points are already these vertices. */
export function withVertices(path: MotionPath, inserted: readonly number[]): MotionPath {
  let used = 0;
  const vertex = path.stretches.vertex.map((index) => (index === NONE ? inserted[used++] : index));
  return { ...path, stretches: { ...path.stretches, vertex } };
}

function displaced(start: Float64Array, motion: PlainMotion, time: number): Float64Array {
  const { strain, pivot, offset } = displacementOf(motion, time);
  const points = new Float64Array(start.length);
  for (let at = 0; at < start.length; at += 3) {
    const x = start[at] - pivot[0];
    const y = start[at + 1] - pivot[1];
    const z = start[at + 2] - pivot[2];
    for (let k = 0; k < 3; k++) {
      points[at + k] = start[at + k] + (strain[3 * k] * x + strain[3 * k + 1] * y + strain[3 * k + 2] * z + offset[k]);
    }
  }
  return points;
}
