import type { Vec3 } from "../arena/vector.ts";
import { arcLengths, locate } from "../geometry/polyline.ts";

/** A curve from t = 0 to t = 1. */
export type Curve = (t: number) => Vec3;

/** Steps of this angle never repeat, and spread points as evenly as any can. */
export const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** The points at `steps` equal steps of the parameter, both ends included. */
export function sample(curve: Curve, steps: number): Vec3[] {
  const points: Vec3[] = [];
  for (let i = 0; i <= steps; i++) points.push(curve(i / steps));
  return points;
}

/** The same at nearly equal steps of arc length. Every point lies on the curve itself, not on a chord. */
export function sampleEvenly(curve: Curve, steps: number): Vec3[] {
  const survey = 48;
  const lengths = arcLengths(sample(curve, survey));
  return sample((t) => {
    const [index, share] = locate(lengths, t * lengths[survey]);
    return curve((index + share) / survey);
  }, steps);
}

/** Place `index` of `count` in a unit disc, each with an equal area, like a sunflower's seeds. */
export function sunflower(index: number, count: number): { radius: number; angle: number } {
  return { radius: count === 1 ? 0 : Math.sqrt((index + 0.5) / count), angle: index * GOLDEN_ANGLE };
}
