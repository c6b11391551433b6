import { arcFractions, gap, type Polyline, sampleAt } from "../../geometry/polyline.ts";

/** Two polylines with equally many points: each point of the first moves straight to its fellow in the second. */
export type Matched = [before: Polyline, after: Polyline];

/** Fractions of a stretch that are closer than this are one point. */
const SAME_FRACTION = 1e-9;
/** A point this close to a fluxel, as a share of the fluxel's length, lies on it. */
const ON_FLUXEL = 1e-7;

const keyOf = (points: Polyline, i: number): number =>
  points[3 * i] + Math.SQRT2 * points[3 * i + 1] + Math.PI * points[3 * i + 2];

/** For each point of `after`, the number of a point of `before` at the same position, or −1. */
export function commonPoints(before: Polyline, after: Polyline): Int32Array {
  const byKey = new Map<number, number>();
  for (let i = before.length / 3 - 1; i >= 0; i--) byKey.set(keyOf(before, i), i);
  return new Int32Array(after.length / 3).map((_, j) => {
    const i = byKey.get(keyOf(after, j));
    return i !== undefined && gap(before, i, after, j) === 0 ? i : -1;
  });
}

/** Pairs up two shapes of a fluxon whose vertices differ. Points that stayed put are pinned, so an edit sweeps locally. */
export function matchShapes(before: Float64Array, after: Float64Array): Matched {
  const common = commonPoints(before, after);
  const lastBefore = before.length / 3 - 1;
  const lastAfter = after.length / 3 - 1;
  const matched: [number[], number[]] = [[...before.subarray(0, 3)], [...after.subarray(0, 3)]];
  for (let j = 1, pinBefore = 0, pinAfter = 0; j <= lastAfter; j++) {
    const i = j === lastAfter ? lastBefore : common[j];
    if (j < lastAfter && i <= pinBefore) continue;
    const from = before.subarray(3 * pinBefore, 3 * i + 3);
    const to = after.subarray(3 * pinAfter, 3 * j + 3);
    const stretch =
      from.length === 6 && to.length === 6
        ? [from, to]
        : (matchSliding(from, to) ?? merge(from, arcFractions(from), to, arcFractions(to)));
    for (const side of [0, 1]) for (let k = 3; k < stretch[side].length; k++) matched[side].push(stretch[side][k]);
    pinBefore = i;
    pinAfter = j;
  }
  return matched;
}

/**
 * If one polyline's inner points all lie on the other, as after resampling, pairs each with its parameter on the other:
 * only the corners that were cut have swept anything. Otherwise null.
 */
export function matchSliding(before: Polyline, after: Polyline): Matched | null {
  const counting = (points: Polyline): Float64Array => new Float64Array(points.length / 3).map((_, i) => i);
  const onBefore = placesOn(before, after);
  if (onBefore) return merge(before, counting(before), after, onBefore);
  const onAfter = placesOn(after, before);
  return onAfter && merge(before, onAfter, after, counting(after));
}

/** Where on `path` each of `points` lies, in fluxels from its start; the ends go with the ends. */
function placesOn(path: Polyline, points: Polyline): number[] | null {
  const fluxels = path.length / 3 - 1;
  if (points.length <= 6 || fluxels < 1) return null;
  const parameters = [0];
  for (let j = 1, i = 0; 3 * j + 3 < points.length; ) {
    if (i === fluxels) return null;
    const parameter = i + fractionOn(path, i, points, j);
    if (parameter >= parameters[j - 1]) parameters[j++] = parameter;
    else i++;
  }
  // An inner point on an end of the path would have to share that end's parameter.
  if (parameters[1] <= SAME_FRACTION || parameters[parameters.length - 1] >= fluxels - SAME_FRACTION) return null;
  parameters.push(fluxels);
  return parameters;
}

/** How far along fluxel `i` of `path` point `j` lies, or NaN if it is off it. */
function fractionOn(path: Polyline, i: number, points: Polyline, j: number): number {
  const length = gap(path, i, path, i + 1);
  const t = Math.min(1, gap(path, i, points, j) / length);
  let miss = 0;
  for (let k = 0; k < 3; k++) miss += ((1 - t) * path[3 * i + k] + t * path[3 * i + 3 + k] - points[3 * j + k]) ** 2;
  return Math.sqrt(miss) <= ON_FLUXEL * length ? t : Number.NaN;
}

/** Samples both polylines at the parameters of either, so that each keeps its exact shape. */
function merge(before: Polyline, ofBefore: ArrayLike<number>, after: Polyline, ofAfter: ArrayLike<number>): Matched {
  const all = new Float64Array(ofBefore.length + ofAfter.length);
  all.set(ofBefore);
  all.set(ofAfter, ofBefore.length);
  const wanted = all.sort().filter((value, i) => i === all.length - 1 || all[i + 1] - value > SAME_FRACTION);
  return [sampleAt(before, ofBefore, wanted), sampleAt(after, ofAfter, wanted)];
}
