import { type Arena, NONE } from "../arena/arena.ts";
import { fluxonKind } from "../arena/query.ts";
import { distance, lerp, type Vec3 } from "../arena/vector.ts";

/** x, y, z of each point in turn. */
export type Polyline = ArrayLike<number>;

/** The distance between point `i` of `a` and point `j` of `b`. */
export function gap(a: Polyline, i: number, b: Polyline, j: number): number {
  return Math.sqrt(
    (a[3 * i] - b[3 * j]) ** 2 + (a[3 * i + 1] - b[3 * j + 1]) ** 2 + (a[3 * i + 2] - b[3 * j + 2]) ** 2,
  );
}

export function isFiniteAt(points: Polyline, i: number): boolean {
  return Number.isFinite(points[3 * i] + points[3 * i + 1] + points[3 * i + 2]);
}

/** The index at which a fluxon's path stops. A plasmoid's ring is closed one vertex before its end. */
export function pathEnd(arena: Arena, fluxon: number): number {
  const last = arena.fluxons.last[fluxon];
  return fluxonKind(arena, fluxon) === "plasmoid" ? arena.vertices.previous[last] : last;
}

/** A fluxon's path, a plasmoid's once round. Points that are not finite are kept. */
export function polylineOf(arena: Arena, fluxon: number): Float64Array {
  const { next, position } = arena.vertices;
  const stop = next[pathEnd(arena, fluxon)];
  let count = 0;
  for (let index = arena.fluxons.first[fluxon]; index !== stop && index !== NONE; index = next[index]) count++;
  const points = new Float64Array(3 * count);
  for (let i = 0, index = arena.fluxons.first[fluxon]; i < count; i++, index = next[index]) {
    for (let k = 0; k < 3; k++) points[3 * i + k] = position[3 * index + k];
  }
  return points;
}

/** The length of the fluxel between two points, or 0 if either is not finite. */
export function stepLength(points: Polyline, from: number, to: number): number {
  const length = gap(points, from, points, to);
  return length < Infinity ? length : 0;
}

/** Arc length, with a plasmoid's closing fluxel counted once. */
export function fluxonLength(arena: Arena, fluxon: number): number {
  const { next, position } = arena.vertices;
  const end = pathEnd(arena, fluxon);
  let length = 0;
  for (let vertex = arena.fluxons.first[fluxon]; vertex !== end; vertex = next[vertex]) {
    length += stepLength(position, vertex, next[vertex]);
  }
  return length;
}

/** How far along the polyline each point lies, from 0 to 1: by arc length, or by count if it has no length. */
export function arcFractions(points: Polyline): Float64Array {
  const fractions = new Float64Array(points.length / 3);
  const last = fractions.length - 1;
  for (let i = 1; i <= last; i++) fractions[i] = fractions[i - 1] + stepLength(points, i - 1, i);
  const length = fractions[last];
  for (let i = 1; i <= last; i++) fractions[i] = length > 0 ? fractions[i] / length : i / last;
  return fractions;
}

/** The points of a polyline at the ascending parameters `wanted`, given the parameter of each of its own points. */
export function sampleAt(points: Polyline, parameters: ArrayLike<number>, wanted: ArrayLike<number>): Float64Array {
  const samples = new Float64Array(3 * wanted.length);
  const last = parameters.length - 1;
  for (let n = 0, i = 0; n < wanted.length; n++) {
    while (i < last && parameters[i + 1] <= wanted[n]) i++;
    const t = i < last ? (wanted[n] - parameters[i]) / (parameters[i + 1] - parameters[i]) : 0;
    for (let k = 0; k < 3; k++) {
      const from = points[3 * i + k];
      samples[3 * n + k] = t > 0 ? from + t * (points[3 * i + 3 + k] - from) : from;
    }
  }
  return samples;
}

/** The arc length from the first point to each. */
export function arcLengths(points: readonly Vec3[]): number[] {
  let sum = 0;
  return points.map((point, i) => {
    if (i > 0) sum += distance(points[i - 1], point);
    return sum;
  });
}

/** Where `value` falls in a rising list of two or more: an index, and the share of the way to the next. */
export function locate(rising: readonly number[], value: number): [index: number, share: number] {
  let [low, high] = [0, rising.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (rising[middle] <= value) low = middle;
    else high = middle;
  }
  const span = rising[high] - rising[low];
  return [low, span > 0 ? Math.min(1, (value - rising[low]) / span) : 0];
}

/** The point at an arc length along a polyline, given its `arcLengths`. */
export function pointAlong(points: readonly Vec3[], lengths: readonly number[], length: number): Vec3 {
  const [index, share] = locate(lengths, length);
  return share === 1 ? points[index + 1] : lerp(points[index], points[index + 1], share);
}
