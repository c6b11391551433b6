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

/** The box round the fluxons and concentrations, without the open ends, which may lie on a distant sphere. */
export function dataBox(arena: Arena, shows: (vertex: number) => boolean = () => true): Box {
  const { vertices, fluxons, concentrations, settings } = arena;
  const box = emptyBox();
  for (let vertex = 0; vertex < vertices.count; vertex++) {
    const fluxon = vertices.fluxon[vertex];
    if (fluxon === NONE || !shows(vertex)) continue;
    if (vertices.previous[vertex] === NONE && isOpenCode(fluxons.from[fluxon])) continue;
    if (vertices.next[vertex] === NONE && isOpenCode(fluxons.to[fluxon])) continue;
    includePoint(box, vertices.position, vertex);
  }
  if (!isEmptyBox(box)) return box;
  for (let index = 0; index < concentrations.count; index++) {
    if (concentrations.state[index] === LIVE) includePoint(box, concentrations.position, index);
  }
  if (!isEmptyBox(box) && distance(box.min, box.max) > 0) return box;
  const { boundary } = settings;
  const center: Vec3 = !boundary ? [0, 0, 0] : boundary.type === "plane" ? boundary.origin : boundary.center;
  const reach = boundary?.type === "sphere" ? 1.5 * boundary.radius : 1;
  return boxAroundBall({ center, radius: reach });
}

export function boxAroundBall({ center, radius }: Ball): Box {
  return { min: center.map((x) => x - radius) as Vec3, max: center.map((x) => x + radius) as Vec3 };
}

/** The part of an arena that a physicist came to see. For a global corona it is a ball round the Sun. */
export interface MainPart {
  box: Box;
  ball?: Ball;
}

/** Open fluxons count as far-reaching when they make the data this many times as large as its loops and footpoints. */
const FAR_REACHING = 4;
/** A few giant loops would shrink the Sun, so a global corona is sized to hold this share of its loops. */
const LOOPS_HELD = 0.97;
/** In solar radii: the least that is shown of a corona with open fluxons. */
const LEAST_CORONA = 1.7;

/** A corona whose open fluxons end within this many times the radius of its loops is shown whole. */
const NEARLY_HELD = 1.6;

/** For each fluxon with a vertex that counts, the greatest distance of one from `center`. */
function topsOf(arena: Arena, center: Vec3, counts: (vertex: number) => boolean): Float64Array {
  const { count, fluxon, position } = arena.vertices;
  const [cx, cy, cz] = center;
  const squaredTops = new Float64Array(arena.fluxons.count);
  for (let vertex = 0; vertex < count; vertex++) {
    if (fluxon[vertex] === NONE || !counts(vertex)) continue;
    const squared =
      (position[3 * vertex] - cx) ** 2 + (position[3 * vertex + 1] - cy) ** 2 + (position[3 * vertex + 2] - cz) ** 2;
    if (squared > squaredTops[fluxon[vertex]] && squared < Infinity) squaredTops[fluxon[vertex]] = squared;
  }
  return squaredTops.filter((top) => top > 0).map(Math.sqrt);
}

/** The data without the far reaches of its open fluxons, which may run out to 200 times the size of the loops. */
export function mainPart(arena: Arena, shows: (vertex: number) => boolean = () => true): MainPart {
  const { vertices, fluxons, settings } = arena;
  const isOpen = (fluxon: number): boolean => isOpenCode(fluxons.from[fluxon]) || isOpenCode(fluxons.to[fluxon]);
  const isInLoop = (vertex: number): boolean => !isOpen(vertices.fluxon[vertex]) && shows(vertex);
  const whole = dataBox(arena, shows);
  const core = emptyBox();
  let hasOpen = false;
  for (let fluxon = 0; fluxon < fluxons.count; fluxon++) {
    if (fluxons.state[fluxon] !== LIVE || !isOpen(fluxon)) continue;
    const foot = isOpenCode(fluxons.from[fluxon]) ? fluxons.last[fluxon] : fluxons.first[fluxon];
    if (!shows(foot) || (isOpenCode(fluxons.from[fluxon]) && isOpenCode(fluxons.to[fluxon]))) continue;
    includePoint(core, vertices.position, foot);
    hasOpen = true;
  }
  for (let vertex = 0; hasOpen && vertex < vertices.count; vertex++) {
    if (vertices.fluxon[vertex] !== NONE && isInLoop(vertex)) includePoint(core, vertices.position, vertex);
  }
  const { center, radius } = ballAround(hasOpen ? core : whole);
  const sun = settings.boundary;
  if (sun?.type === "sphere" && !sun.inside && radius > sun.radius) {
    const least = sun.radius * (hasOpen ? LEAST_CORONA : 1);
    const tops = topsOf(arena, sun.center, isInLoop);
    const loops = Math.max(least, quantile(tops, tops.length * (1 - LOOPS_HELD) < 1 ? 1 : LOOPS_HELD) ?? 0);
    const all = max(topsOf(arena, sun.center, shows)) ?? 0;
    const ball = { center: sun.center, radius: all < NEARLY_HELD * loops ? Math.max(all, sun.radius) : loops };
    return { box: boxAroundBall(ball), ball };
  }
  const reach = 1.5 * (radius || (sun?.type === "sphere" ? sun.radius : 0));
  if (!(reach > 0) || ballAround(whole).radius <= (FAR_REACHING * reach) / 1.5) return { box: whole };
  return { box: overlapOf(whole, boxAroundBall({ center, radius: reach })) };
}

/** What two boxes share. If they are apart, it holds no point. */
export function overlapOf(a: Box, b: Box): Box {
  return {
    min: a.min.map((low, axis) => Math.max(low, b.min[axis])) as Vec3,
    max: a.max.map((high, axis) => Math.min(high, b.max[axis])) as Vec3,
  };
}

const extents = new WeakMap<Arena, Box>();

/** The data's box as the arena was first shown. It sets the scale of tools and grids, so it holds still during edits. */
export function extentOf(arena: Arena): Box {
  const box = extents.get(arena) ?? dataBox(arena);
  extents.set(arena, box);
  return box;
}

export function remeasureExtent(arena: Arena): void {
  extents.delete(arena);
}

export const sizeOf = (arena: Arena): number => 2 * ballAround(extentOf(arena)).radius || 1;

/** A round number near `fraction` of the arena's size. */
export const roundLength = (arena: Arena, fraction: number): number => tickStep(0, sizeOf(arena) * fraction, 1);

const FLUXELS_SAMPLED = 200;

/** A round length that spans a few fluxels even of a coarse arena, so that a soft move bends and does not spike. */
export function usualFalloff(arena: Arena): number {
  const { count, next, position } = arena.vertices;
  const indices = range(0, count, Math.ceil(count / FLUXELS_SAMPLED) || 1).filter((index) =>
    startsFluxel(arena, index),
  );
  const fluxel = median(indices, (index) => distance(pointAt(position, index), pointAt(position, next[index]))) ?? 0;
  return Math.max(roundLength(arena, 0.25), Number((3 * fluxel).toPrecision(1)));
}

/** The nearest multiple of `step`, without the float noise of the product. With no step, the value itself. */
export const snapped = (value: number, step: number | undefined): number =>
  step ? Number((Math.round(value / step) * step).toPrecision(12)) : value;
