import { requireInteger, wrongType } from "./arguments.ts";

export type Vec3 = [x: number, y: number, z: number];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vec3): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec3, b: Vec3): number => norm(subtract(a, b));
export const lerp = (a: Vec3, b: Vec3, t: number): Vec3 => add(a, scale(subtract(b, a), t));
export const isFinitePoint = (a: Vec3): boolean =>
  Number.isFinite(a[0]) && Number.isFinite(a[1]) && Number.isFinite(a[2]);

export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The unit vector along `a`; the zero vector stays zero. */
export function normalize(a: Vec3): Vec3 {
  const length = norm(a);
  return length > 0 ? [a[0] / length, a[1] / length, a[2] / length] : [0, 0, 0];
}

/** Two unit vectors that make a right-handed frame with `normal`: x and y when it is z. */
export function tangentsOf(normal: Vec3): [Vec3, Vec3] {
  const n = normalize(normal);
  const seed: Vec3 = Math.abs(n[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0];
  const u = normalize(subtract(seed, scale(n, dot(seed, n))));
  return [u, cross(n, u)];
}

/** The point at `index` in a column of x, y, z triples. */
export function pointAt(column: Float64Array, index: number): Vec3 {
  return [column[3 * index], column[3 * index + 1], column[3 * index + 2]];
}

/** `pointAt` for the library's callers. Inner loops use the one above, which checks nothing. */
export function checkedPointAt(column: Float64Array, index: number): Vec3 {
  if (!ArrayBuffer.isView(column) && !Array.isArray(column)) {
    throw wrongType("The column", "one of positions, such as arena.vertices.position", column);
  }
  requireInteger(index, 0, Math.floor(column.length / 3) - 1, "The index of a point");
  return pointAt(column, index);
}
