import { max, median, quantile, range, tickStep } from "d3-array";
import { type Arena, LIVE, NONE } from "../arena/arena.ts";
import { isOpenCode, startsFluxel } from "../arena/query.ts";
import { distance, lerp, pointAt, type Vec3 } from "../arena/vector.ts";

export interface Box {
  min: Vec3;
  max: Vec3;
}

interface Ball {
  center: Vec3;
  radius: number;
}

export const emptyBox = (): Box => ({ min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] });
export const isEmptyBox = (box: Box): boolean => box.min[0] > box.max[0];

/** Grows the box to hold one index of a position column, unless that is not finite. */
export function includePoint({ min, max }: Box, position: ArrayLike<number>, index: number): void {
  if (!Number.isFinite(position[3 * index] + position[3 * index + 1] + position[3 * index + 2])) return;
  for (let axis = 0; axis < 3; axis++) {
    const value = position[3 * index + axis];
    if (value < min[axis]) min[axis] = value;
    if (value > max[axis]) max[axis] = value;
  }
}

export function boxAround(points: Vec3[]): Box {
  const box = emptyBox();
  for (const point of points) includePoint(box, point, 0);
  return box;
}

/** Whether the box holds one index of a position column. */
export function holdsPoint({ min, max }: Box, position: ArrayLike<number>, index: number): boolean {
  const x = position[3 * index];
  const y = position[3 * index + 1];
  const z = position[3 * index + 2];
  return x >= min[0] && x <= max[0] && y >= min[1] && y <= max[1] && z >= min[2] && z <= max[2];
}

/** The part of the segment between two indices of a position column that lies in the box, as fractions of its length. */
export function spanInBox(box: Box, position: ArrayLike<number>, from: number, to: number): [number, number] | null {
  let enter = 0;
  let leave = 1;
  for (let axis = 0; axis < 3; axis++) {
    const start = position[3 * from + axis];
    const step = position[3 * to + axis] - start;
    if (step === 0 && (start < box.min[axis] || start > box.max[axis])) return null;
    if (step === 0) continue;
    enter = Math.max(enter, ((step > 0 ? box.min : box.max)[axis] - start) / step);
    leave = Math.min(leave, ((step > 0 ? box.max : box.min)[axis] - start) / step);
  }
  return enter <= leave ? [enter, leave] : null;
}

/** Bit k of an index chooses the high side along axis k. */
export const cornersOf = ({ min, max }: Box): Vec3[] =>
  Array.from({ length: 8 }, (_, i) => [(i & 1 ? max : min)[0], (i & 2 ? max : min)[1], (i & 4 ? max : min)[2]]);

export function ballAround(box: Box): Ball {
  return { center: lerp(box.min, box.max, 0.5), radius: distance(box.min, box.max) / 2 };
}

export function boxAroundBall({ center, radius }: Ball): Box {
  return { min: center.map((x) => x - radius) as Vec3, max: center.map((x) => x + radius) as Vec3 };
}

/** What two boxes share. If they are apart, it holds no point. */
export function overlapOf(a: Box, b: Box): Box {
  return {
    min: a.min.map((low, axis) => Math.max(low, b.min[axis])) as Vec3,
    max: a.max.map((high, axis) => Math.min(high, b.max[axis])) as Vec3,
  };
}

/** The part of an arena that a physicist came to see. */
export interface MainPart {
  box: Box;
  /** For a global corona, the ball round the Sun that the box holds. */
  ball?: Ball;
  /** The box round all the data, which is the same unless open fluxons reach far. */
  whole: Box;
}

interface Survey {
  /** Without the open ends, which may lie on a distant sphere. */
  whole: Box;
  /** Closed fluxons, plasmoids, and the footpoints of open fluxons. */
  core: Box;
  isOpen: Uint8Array;
  /** Each fluxon's greatest squared distance from the centre, or 0 if it does not show. */
  squaredTops: Float64Array;
}

function survey({ vertices, fluxons }: Arena, [cx, cy, cz]: Vec3, shows?: (vertex: number) => boolean): Survey {
  const { count, fluxon: owner, position } = vertices;
  const { from, to, first, last } = fluxons;
  const [whole, core] = [emptyBox(), emptyBox()];
  const isOpen = Uint8Array.from({ length: fluxons.count }, (_, i) =>
    isOpenCode(from[i]) || isOpenCode(to[i]) ? 1 : 0,
  );
  const squaredTops = new Float64Array(fluxons.count);
  for (let vertex = 0; vertex < count; vertex++) {
    const fluxon = owner[vertex];
    if (fluxon === NONE || (shows && !shows(vertex))) continue;
    const end = !isOpen[fluxon]
      ? 0
      : vertex === first[fluxon]
        ? from[fluxon]
        : vertex === last[fluxon]
          ? to[fluxon]
          : null;
    if (end !== null && isOpenCode(end)) continue;
    const box = end === null ? whole : core;
    if (!holdsPoint(box, position, vertex)) includePoint(box, position, vertex);
    const x = position[3 * vertex] - cx;
    const y = position[3 * vertex + 1] - cy;
    const z = position[3 * vertex + 2] - cz;
    const squared = x * x + y * y + z * z;
    if (squared > squaredTops[fluxon] && squared < Infinity) squaredTops[fluxon] = squared;
  }
  return { whole: boxAround([whole.min, whole.max, core.min, core.max]), core, isOpen, squaredTops };
}

/** What stands in for the data when no fluxon shows: the concentrations, or else a stretch of the boundary. */
function boxWithoutFluxons({ concentrations, settings: { boundary } }: Arena): Box {
  const box = emptyBox();
  for (let index = 0; index < concentrations.count; index++) {
    if (concentrations.state[index] === LIVE) includePoint(box, concentrations.position, index);
  }
  if (!isEmptyBox(box) && distance(box.min, box.max) > 0) return box;
  const center: Vec3 = !boundary ? [0, 0, 0] : boundary.type === "plane" ? boundary.origin : boundary.center;
  return boxAroundBall({ center, radius: boundary?.type === "sphere" ? 1.5 * boundary.radius : 1 });
}

/** Open fluxons reach far when they make the data this many times as large as its loops and footpoints. */
const FAR_REACHING = 4;
/** What is then shown, in the same unit. */
const SHOWN_REACH = 1.5;
/** A few giant loops would shrink the Sun, so a global corona is sized to hold this share of its loops. */
const LOOPS_HELD = 0.97;
/** In solar radii: the least that is shown of a corona with open fluxons. */
const LEAST_CORONA = 1.7;
/** A corona whose fluxons all end within this many times the radius of its loops is shown whole. */
const NEARLY_HELD = 1.6;

function radiusOfCorona({ isOpen, squaredTops }: Survey, sunRadius: number): number {
  const loopTops = squaredTops.filter((top, fluxon) => top > 0 && !isOpen[fluxon]);
  const held = quantile(loopTops, loopTops.length * (1 - LOOPS_HELD) < 1 ? 1 : LOOPS_HELD) ?? 0;
  const loops = Math.max(LEAST_CORONA * sunRadius, Math.sqrt(held));
  const all = Math.sqrt(max(squaredTops) ?? 0);
  return all < NEARLY_HELD * loops ? Math.max(all, 1.15 * sunRadius) : loops;
}

/** The data without the far reaches of its open fluxons, which may run out to 200 times the size of the loops. */
export function mainPart(arena: Arena, shows?: (vertex: number) => boolean): MainPart {
  const { boundary } = arena.settings;
  const sun = boundary?.type === "sphere" && !boundary.inside ? boundary : null;
  const found = survey(arena, sun?.center ?? [0, 0, 0], shows);
  const whole = isEmptyBox(found.whole) ? boxWithoutFluxons(arena) : found.whole;
  const { center, radius } = ballAround(isEmptyBox(found.core) ? whole : found.core);
  if (sun && radius > 0.9 * sun.radius && distance(center, sun.center) < radius) {
    const ball = { center: sun.center, radius: radiusOfCorona(found, sun.radius) };
    return { box: boxAroundBall(ball), ball, whole };
  }
  const size = radius || (sun?.radius ?? 0);
  const reachesFar = size > 0 && ballAround(whole).radius > FAR_REACHING * size;
  return { box: reachesFar ? overlapOf(whole, boxAroundBall({ center, radius: SHOWN_REACH * size })) : whole, whole };
}

/** The box round the fluxons, without their open ends. With no fluxon, it is round the concentrations. */
export const dataBox = (arena: Arena, shows?: (vertex: number) => boolean): Box => mainPart(arena, shows).whole;

const mainParts = new WeakMap<Arena, MainPart>();

/** The main part as the arena was first shown. It sets the scale of tools and grids, so it holds still during edits. */
export function mainPartOf(arena: Arena): MainPart {
  const main = mainParts.get(arena) ?? mainPart(arena);
  mainParts.set(arena, main);
  return main;
}

export const extentOf = (arena: Arena): Box => mainPartOf(arena).box;

/** The ball round the Sun and its loops, if open fluxons reach far beyond it. */
export function wideCoronaOf(arena: Arena): Ball | null {
  const { box, ball, whole } = mainPartOf(arena);
  return ball && ballAround(whole).radius > 2 * ballAround(box).radius ? ball : null;
}

export function remeasureExtent(arena: Arena): void {
  mainParts.delete(arena);
}

export const sizeOf = (arena: Arena): number => 2 * ballAround(extentOf(arena)).radius || 1;

/** A round number near `fraction` of the arena's size. */
export const roundLength = (arena: Arena, fraction: number): number => tickStep(0, sizeOf(arena) * fraction, 1);

const FLUXELS_SAMPLED = 200;

/** The median length of a sample of the fluxels. */
export function usualFluxel(arena: Arena): number {
  const { count, next, position } = arena.vertices;
  const indices = range(0, count, Math.ceil(count / FLUXELS_SAMPLED) || 1).filter((index) =>
    startsFluxel(arena, index),
  );
  return median(indices, (index) => distance(pointAt(position, index), pointAt(position, next[index]))) ?? 0;
}

/** A round length that spans a few fluxels even of a coarse arena, so that a soft move bends and does not spike. */
export function usualFalloff(arena: Arena): number {
  return Math.max(roundLength(arena, 0.25), Number((3 * usualFluxel(arena)).toPrecision(1)));
}

/** The nearest multiple of `step`, without the float noise of the product. With no step, the value itself. */
export const snapped = (value: number, step: number | undefined): number =>
  step ? Number((Math.round(value / step) * step).toPrecision(12)) : value;
