import type { Arena } from "../../arena/arena.ts";
import { liveRows, requireItem } from "../../arena/query.ts";
import { polylineOf } from "../../geometry/polyline.ts";

/** A triple product this small a share of its terms is rounding: the two fluxels lie in one plane and add nothing. */
const FLAT = 1e-14;

/** Unit vectors from each point of `b`, from `start` on, to point `i` of `a`. Not finite where the two coincide. */
function fillRays(a: Float64Array, i: number, b: Float64Array, start: number, rays: Float64Array): void {
  const ax = a[3 * i];
  const ay = a[3 * i + 1];
  const az = a[3 * i + 2];
  for (let at = 3 * start; at < b.length; at += 3) {
    const x = ax - b[at];
    const y = ay - b[at + 1];
    const z = az - b[at + 2];
    const inverse = 1 / Math.sqrt(x * x + y * y + z * z);
    rays[at] = x * inverse;
    rays[at + 1] = y * inverse;
    rays[at + 2] = z * inverse;
  }
}

/**
 * Half the solid angle between one fluxel and each fluxel of a polyline from `start` on, given the rays to the one's
 * tail and head. Each pair spans two spherical triangles, whose half angles are the arguments of complex numbers
 * (Van Oosterom and Strackee). Those are multiplied up, counting turns, so that one arctangent serves for all.
 */
function halfSolidAngle(tail: Float64Array, head: Float64Array, start: number): number {
  let real = 1;
  let imaginary = 0;
  let turns = 0;
  for (let at = 3 * start; at + 3 < tail.length; at += 3) {
    const px = tail[at];
    const py = tail[at + 1];
    const pz = tail[at + 2];
    const qx = tail[at + 3];
    const qy = tail[at + 4];
    const qz = tail[at + 5];
    const rx = head[at + 3];
    const ry = head[at + 4];
    const rz = head[at + 5];
    const sx = head[at];
    const sy = head[at + 1];
    const sz = head[at + 2];
    const nx = py * rz - pz * ry;
    const ny = pz * rx - px * rz;
    const nz = px * ry - py * rx;
    const y1 = -(qx * nx + qy * ny + qz * nz);
    const y2 = sx * nx + sy * ny + sz * nz;
    // This also passes over fluxels that share a point or are not finite.
    if (!(Math.abs(y1 + y2) > FLAT)) continue;
    const diagonal = 1 + px * rx + py * ry + pz * rz;
    const x1 = diagonal + qx * (px + rx) + qy * (py + ry) + qz * (pz + rz);
    const x2 = diagonal + sx * (px + rx) + sy * (py + ry) + sz * (pz + rz);
    const x = x1 * x2 - y1 * y2;
    const y = x1 * y2 + y1 * x2;

    const wasAbove = imaginary >= 0;
    const nextReal = real * x - imaginary * y;
    imaginary = real * y + imaginary * x;
    real = nextReal;
    if (wasAbove !== imaginary >= 0 && wasAbove === y > 0) turns += wasAbove ? 1 : -1;
    const size = Math.abs(real) + Math.abs(imaginary);
    if (size > 1e100 || size < 1e-100) {
      real /= size;
      imaginary /= size;
    }
  }
  return Math.atan2(imaginary, real) + 2 * Math.PI * turns;
}

/** The Gauss integral of two polylines. Given the same one twice, each pair of fluxels is worked out once. */
export function gaussIntegral(a: Float64Array, b: Float64Array): number {
  let tail = new Float64Array(b.length);
  let head = new Float64Array(b.length);
  let sum = 0;
  fillRays(a, 0, b, 0, tail);
  for (let i = 1; 3 * i < a.length; i++) {
    const start = a === b ? i + 1 : 0;
    fillRays(a, i, b, start, head);
    sum += halfSolidAngle(tail, head, start);
    [tail, head] = [head, tail];
  }
  return ((a === b ? 2 : 1) * sum) / (2 * Math.PI);
}

/** The Gauss linking integral of two fluxons as they are: a whole number for two rings. A fluxon with itself gives its writhe. */
export function linking(arena: Arena, fluxonA: number, fluxonB: number): number {
  requireItem(arena, "fluxon", fluxonA);
  requireItem(arena, "fluxon", fluxonB);
  const a = polylineOf(arena, fluxonA);
  return gaussIntegral(a, fluxonA === fluxonB ? a : polylineOf(arena, fluxonB));
}

export function writhe(arena: Arena, fluxon: number): number {
  return linking(arena, fluxon, fluxon);
}

/** The linking of one fluxon with every other, by index; NaN for itself and for deleted ones. Progress runs from 0 to 1. */
export function linkingWithAll(arena: Arena, fluxon: number, onProgress?: (fraction: number) => void): Float64Array {
  const values = new Float64Array(arena.fluxons.count).fill(Number.NaN);
  const chosen = polylineOf(arena, fluxon);
  const others = liveRows(arena.fluxons);
  const reportEvery = Math.ceil(others.length / 100);
  others.forEach((other, done) => {
    if (done % reportEvery === 0) onProgress?.(done / others.length);
    if (other !== fluxon) values[other] = gaussIntegral(chosen, polylineOf(arena, other));
  });
  onProgress?.(1);
  return values;
}
