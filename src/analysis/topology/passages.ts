// The vector from a point of one moving fluxel to a point of another depends on three numbers: how far along each, and
// the time. So it maps a cube into space, and the fluxels pass through each other as often, with signs, as the cube's
// surface wraps around the origin. That is counted by the faces that a ray from the origin pierces. Neighbouring
// fluxels share a face, and work it out from the same numbers, so no passage can slip between them or count twice.

/** A fluxel in straight motion, as four points: its tail and head at time 0, then at time 1. */
export type FluxelMotion = Float64Array;

/** Space is sheared so that the ray, along z, has a direction that no grid or symmetry favours. */
const SHEAR_X = 0.3719284153;
const SHEAR_Y = -0.2188413527;
/** The direction of the nudge, likewise. */
const ASKEW = [0.5377192841, 0.6935213847, 0.4805118463];

/** The cube's corners, kept here so that the many misses allocate nothing. */
const corners = new Float64Array(24);
/** Steps within `corners`: to the first fluxel's head, to the second's, and to the end of the motion. */
const A = 3;
const B = 6;
const LATER = 12;

function load(a: FluxelMotion, b: FluxelMotion, nudge: number, until: number): void {
  for (let corner = 0; corner < 8; corner++) {
    const at = 3 * corner;
    const ofA = 3 * (corner & 1) + 6 * (corner >> 2);
    const ofB = 3 * (corner >> 1);
    const z = a[ofA + 2] - b[ofB + 2];
    corners[at] = a[ofA] - b[ofB] - SHEAR_X * z - nudge * ASKEW[0];
    corners[at + 1] = a[ofA + 1] - b[ofB + 1] - SHEAR_Y * z - nudge * ASKEW[1];
    corners[at + 2] = z - nudge * ASKEW[2];
  }
  if (until < 1) for (let at = 0; at < LATER; at++) corners[LATER + at] = during(at, until);
}

const during = (at: number, t: number): number => (1 - t) * corners[at] + t * corners[LATER + at];

/** Positive if the edge from corner `p` to corner `q` runs anticlockwise about the ray. */
const turn = (p: number, q: number): number => corners[p] * corners[q + 1] - corners[p + 1] * corners[q];

/** How the ray pierces the flat face at the start or the end of the motion: 1, −1 or 0. */
function stillFace(at: number): number {
  const bottom = turn(at, at + A);
  const right = turn(at + A, at + A + B);
  const top = turn(at + A + B, at + B);
  const left = turn(at + B, at);
  if (!(bottom * right > 0 && right * top > 0 && top * left > 0)) return 0;
  const z = corners[at + 2];
  const riseA = ((corners[at + A + 2] - z) * left) / (left + right);
  const riseB = ((corners[at + B + 2] - z) * bottom) / (bottom + top);
  return z + riseA + riseB > 0 ? Math.sign(bottom) : 0;
}

/** Whether the edge, when it is in line with the ray, goes through it. */
function meetsRay(p: number, q: number, t: number): boolean {
  const px = during(p, t);
  const py = during(p + 1, t);
  const qx = during(q, t);
  const qy = during(q + 1, t);
  const between = -(px * qx + py * qy);
  return between > 0 && during(p + 2, t) * between + during(q + 2, t) * (px * px + py * py) > 0;
}

/** The signed number of times that the ray pierces the face which an edge sweeps. */
function sweptFace(p: number, q: number): number {
  const dpx = corners[LATER + p] - corners[p];
  const dpy = corners[LATER + p + 1] - corners[p + 1];
  const dqx = corners[LATER + q] - corners[q];
  const dqy = corners[LATER + q + 1] - corners[q + 1];
  // The edge's turn is quadratic in time. Expanding it about its extreme keeps two close roots apart.
  const bend = dpx * dqy - dpy * dqx;
  const firstSlope = dpx * corners[q + 1] - dpy * corners[q] + corners[p] * dqy - corners[p + 1] * dqx;
  const pivot = Math.min(1, Math.max(0, -firstSlope / (2 * bend) || 0));
  const value = during(p, pivot) * during(q + 1, pivot) - during(p + 1, pivot) * during(q, pivot);
  const slope = firstSlope + 2 * bend * pivot;

  let count = 0;
  for (let end = 0; end <= 1; end++) {
    const isPositive = turn(end * LATER + p, end * LATER + q) > 0;
    if (isPositive === value > 0) continue;
    const sign = isPositive === (end === 1) ? 1 : -1;
    const root = pivot - ((2 * value) / (slope + sign * Math.sqrt(Math.max(0, slope * slope - 4 * bend * value))) || 0);
    if (meetsRay(p, q, root)) count += sign;
  }
  return count;
}

function isToOneSide(axis: number): boolean {
  const isPositive = corners[axis] > 0;
  for (let at = axis + 3; at < corners.length; at += 3) if (corners[at] > 0 !== isPositive) return false;
  return true;
}

/**
 * How much two fluxels add to their curves' linking by passing through each other, up to the time `until`.
 * `b` is first shifted askew by the tiny distance `nudge`, which settles exact hits.
 */
export function countPassages(a: FluxelMotion, b: FluxelMotion, nudge: number, until = 1): number {
  load(a, b, nudge, until);
  if (isToOneSide(0) || isToOneSide(1) || isToOneSide(2)) return 0;
  const swept = sweptFace(0, A) + sweptFace(A, A + B) - sweptFace(B, A + B) - sweptFace(0, B);
  return stillFace(0) - stillFace(LATER) + swept;
}
