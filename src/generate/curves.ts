import { distance, lerp, norm, type Vec3 } from "../arena/vector.ts";
import { arcLengths, locate } from "../geometry/polyline.ts";

/** A curve from t = 0 to t = 1. */
export type Curve = (t: number) => Vec3;

/** Steps of this angle never repeat, and spread points as evenly as any can. */
export const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

const SURVEY_STEPS = 48;

/** The points at `steps` equal steps of the parameter, both ends included. */
export function sample(curve: Curve, steps: number): Vec3[] {
  const points: Vec3[] = [];
  for (let i = 0; i <= steps; i++) points.push(curve(i / steps));
  return points;
}

/** The points at equal steps of some length, which is given at each step of a survey. */
function sampleAlong(curve: Curve, lengths: number[], steps: number): Vec3[] {
  return sample((t) => {
    const [index, share] = locate(lengths, t * lengths[SURVEY_STEPS]);
    return curve((index + share) / SURVEY_STEPS);
  }, steps);
}

/** The points at nearly equal steps of arc length. Every point lies on the curve itself, not on a chord. */
function sampleEvenly(curve: Curve, steps: number): Vec3[] {
  return sampleAlong(curve, arcLengths(sample(curve, SURVEY_STEPS)), steps);
}

/**
 * The same for a curve that reaches far from the origin. A step is in proportion to the radius to a `power` from 0 to 1,
 * so that the part near the origin keeps its shape.
 */
export function sampleOutwards(curve: Curve, steps: number, power: number): Vec3[] {
  if (power === 0) return sampleEvenly(curve, steps);
  // The survey crowds towards the ends, which is where the curve is lowest.
  const eased: Curve = (t) => curve(t * t * (3 - 2 * t));
  const points = sample(eased, SURVEY_STEPS);
  let sum = 0;
  const lengths = points.map((point, i) => {
    if (i > 0) sum += distance(points[i - 1], point) / norm(lerp(points[i - 1], point, 0.5)) ** power;
    return sum;
  });
  return sampleAlong(eased, lengths, steps);
}

/** Point `index` of `count` in a unit disc, each with an equal area, like a sunflower's seeds. */
export function sunflower(index: number, count: number): { radius: number; angle: number } {
  return { radius: count === 1 ? 0 : Math.sqrt((index + 0.5) / count), angle: index * GOLDEN_ANGLE };
}
