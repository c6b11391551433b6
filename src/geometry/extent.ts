import { median, range, tickStep } from "d3-array";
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
  return { min: center.map((x) => x - reach) as Vec3, max: center.map((x) => x + reach) as Vec3 };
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
