import { cross, dot, lerp, norm, pointAt, subtract, type Vec3 } from "../../arena/vector.ts";
import { countPassages, type FluxelMotion } from "./passages.ts";

const BISECTIONS = 32;

/** Where two fluxels that pass through each other meet. */
export function meetingPoint(a: FluxelMotion, b: FluxelMotion, nudge: number): Vec3 {
  let early = 0;
  let late = 1;
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (early + late) / 2;
    if (countPassages(a, b, nudge, middle) === 0) early = middle;
    else late = middle;
  }
  const at = (motion: FluxelMotion, end: number): Vec3 => lerp(pointAt(motion, end), pointAt(motion, end + 2), late);
  const [tail, head] = [at(a, 0), at(a, 1)];
  const alongB = subtract(at(b, 1), at(b, 0));
  const normal = cross(subtract(head, tail), alongB);
  const fraction = dot(cross(subtract(at(b, 0), tail), alongB), normal) / dot(normal, normal);
  return lerp(tail, head, Math.min(1, Math.max(0, fraction || 0)));
}

/** Whether two fluxels were carried as one rigid body. Straight paths would wrongly pinch a half turn to a line. */
export function moveAsOne(a: FluxelMotion, b: FluxelMotion, tolerance: number): boolean {
  const [before, after] = [0, 2].map((i) => [pointAt(a, i), pointAt(a, i + 1), pointAt(b, i), pointAt(b, i + 1)]);
  const span = (points: Vec3[], i: number, j: number): Vec3 => subtract(points[j], points[i]);
  for (let i = 0; i < 3; i++) {
    for (let j = i + 1; j < 4; j++) {
      if (Math.abs(norm(span(before, i, j)) - norm(span(after, i, j))) > tolerance) return false;
    }
  }
  const volume = (points: Vec3[]): number => dot(span(points, 0, 1), cross(span(points, 0, 2), span(points, 0, 3)));
  const size = norm(span(before, 0, 1)) * norm(span(before, 2, 3));
  return Math.abs(volume(before) - volume(after)) <= tolerance * size;
}
