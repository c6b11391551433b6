import { distance, lerp, type Vec3 } from "../arena/vector.ts";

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
