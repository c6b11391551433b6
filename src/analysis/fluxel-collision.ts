import { cross, dot, lerp, norm, subtract, type Vec3 } from "../arena/vector.ts";

/** A fluxel in straight motion: its tail and head at time 0, then at time 1. */
export type Motion = [tail0: Vec3, head0: Vec3, tail1: Vec3, head1: Vec3];

export interface Collision {
  point: Vec3;
  /** The change in the two curves' linking. */
  sign: 1 | -1;
}

/** A direction that no grid or symmetry favours. */
const ASKEW: Vec3 = [0.5377192841, 0.3188413527, 0.7805118463];
const BISECTIONS = 56;

/**
 * Whether two moving fluxels end up having passed through each other. `b` is first shifted askew by the tiny signed
 * distance `nudge`, so that a hit exactly on a vertex falls to just one of the fluxels that meet there.
 */
export function collide(a: Motion, b: Motion, nudge: number): Collision | null {
  const offsetAt = (tail: 0 | 2): Vec3 => {
    const [x, y, z] = subtract(a[tail], b[tail]);
    return [x - nudge * ASKEW[0], y - nudge * ASKEW[1], z - nudge * ASKEW[2]];
  };
  const offset = varying(offsetAt(0), offsetAt(2));
  const alongA = varying(subtract(a[1], a[0]), subtract(a[3], a[2]));
  const alongB = varying(subtract(b[1], b[0]), subtract(b[3], b[2]));
  // The fluxels can meet only when the volume that they span changes sign. It is cubic in time.
  const isAbove = (t: number): boolean => volumeAt(offset, alongA, alongB, t) > 0;
  const times = [0, ...turningTimes(offset, alongA, alongB), 1];

  let net = 0;
  let point: Vec3 | null = null;
  for (let i = 1; i < times.length; i++) {
    let [early, late] = [times[i - 1], times[i]];
    const rises = isAbove(late);
    if (isAbove(early) === rises) continue;
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (early + late) / 2;
      if (isAbove(middle) === rises) late = middle;
      else early = middle;
    }
    const s = meeting(valueAt(offset, late), valueAt(alongA, late), valueAt(alongB, late), Math.abs(nudge));
    if (s === null) continue;
    net += rises ? 1 : -1;
    point = lerp(lerp(a[0], a[2], late), lerp(a[1], a[3], late), s);
  }
  return point && net !== 0 ? { point, sign: net > 0 ? 1 : -1 } : null;
}

/** A vector that changes evenly with time. */
type Varying = [start: Vec3, rate: Vec3];

const varying = (start: Vec3, end: Vec3): Varying => [start, subtract(end, start)];
const valueAt = ([p, v]: Varying, t: number): Vec3 => [p[0] + t * v[0], p[1] + t * v[1], p[2] + t * v[2]];
const triple = (a: Vec3, b: Vec3, c: Vec3): number =>
  a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
const volumeAt = (w: Varying, a: Varying, b: Varying, t: number): number =>
  triple(valueAt(w, t), valueAt(a, t), valueAt(b, t));

/** The times between 0 and 1 at which the volume stops growing or shrinking, in order. */
function turningTimes([w, dw]: Varying, [a, da]: Varying, [b, db]: Varying): number[] {
  const constant = triple(dw, a, b) + triple(w, da, b) + triple(w, a, db);
  const linear = triple(w, da, db) + triple(dw, a, db) + triple(dw, da, b);
  const square = 3 * triple(dw, da, db);
  const q = -(linear + (linear < 0 ? -1 : 1) * Math.sqrt(linear * linear - square * constant));
  return [q / square, constant / q].filter((t) => t > 0 && t < 1).sort((s, t) => s - t);
}

/** How far along the first of two coplanar fluxels they meet, or null if they do not. */
function meeting(offset: Vec3, a: Vec3, b: Vec3, tolerance: number): number | null {
  const normal = cross(a, b);
  const area = dot(normal, normal);
  const s = triple(b, offset, normal) / area;
  const u = triple(a, offset, normal) / area;
  if (!(s >= 0 && s < 1 && u >= 0 && u < 1)) return null;
  // Fluxels that are parallel for an instant span no volume either, however far apart.
  const miss: Vec3 = [0, 0, 0];
  for (let k = 0; k < 3; k++) miss[k] = offset[k] + s * a[k] - u * b[k];
  return norm(miss) <= tolerance / 16 ? s : null;
}

/** Whether two fluxels were carried as one rigid body. Straight paths would wrongly pinch a half turn to a line. */
export function moveAsOne(a: Motion, b: Motion, tolerance: number): boolean {
  const before = [a[0], a[1], b[0], b[1]];
  const after = [a[2], a[3], b[2], b[3]];
  const span = (points: Vec3[], i: number, j: number): Vec3 => subtract(points[j], points[i]);
  for (let i = 0; i < 3; i++) {
    for (let j = i + 1; j < 4; j++) {
      if (Math.abs(norm(span(before, i, j)) - norm(span(after, i, j))) > tolerance) return false;
    }
  }
  const volume = (points: Vec3[]): number => triple(span(points, 0, 1), span(points, 0, 2), span(points, 0, 3));
  const size = norm(span(before, 0, 1)) * norm(span(before, 2, 3));
  return Math.abs(volume(before) - volume(after)) <= tolerance * size;
}
