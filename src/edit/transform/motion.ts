import type { Surface } from "../../arena/settings.ts";
import { verticalAt } from "../../arena/surface.ts";
import { add, cross, dot, norm, normalize, scale, subtract, tangentsOf, type Vec3 } from "../../arena/vector.ts";
import { EditError } from "../edit.ts";
import { requirePoint } from "../require.ts";

/** Angles are in radians, anticlockwise seen from the axis's tip. A twist's axis is the vertical at its pivot. */
export type Motion =
  | { kind: "move"; offset: Vec3 }
  | { kind: "rotate"; pivot: Vec3; axis: Vec3; angle: number }
  | { kind: "scale"; pivot: Vec3; factors: Vec3 }
  | { kind: "twist"; pivot: Vec3; angle: number };

/** Where a point goes under a share of a motion, from 0 (it stays) to 1. */
export type Mover = (point: Vec3, weight: number) => Vec3;

/** Adds a displacement to `point`, so that a coordinate the rotation leaves alone keeps every bit. */
export function rotated(point: Vec3, pivot: Vec3, unitAxis: Vec3, angle: number): Vec3 {
  const sideways = cross(unitAxis, subtract(point, pivot));
  const inward = cross(unitAxis, sideways);
  return add(point, add(scale(sideways, Math.sin(angle)), scale(inward, 1 - Math.cos(angle))));
}

/** The turn about `center` that brings `from` into line with `to`. */
export function swingBetween(center: Vec3, from: Vec3, to: Vec3): Mover {
  const [a, b] = [subtract(from, center), subtract(to, center)];
  const normal = cross(a, b);
  const axis = norm(normal) > 0 ? normalize(normal) : tangentsOf(a)[0];
  const angle = Math.atan2(norm(normal), dot(a, b));
  return (point, weight) => rotated(point, center, axis, angle * weight);
}

/** Checks a motion and gives its mover. */
export function moverOf(motion: Motion, boundary: Surface | null): Mover {
  if (motion.kind === "move") {
    requirePoint(motion.offset, "An offset");
    return (point, weight) => add(point, scale(motion.offset, weight));
  }
  const { pivot } = motion;
  requirePoint(pivot, "A pivot");
  if (motion.kind === "scale") {
    const { factors } = motion;
    requirePoint(factors, "The scale factors");
    return (point, weight) => point.map((x, k) => x + (factors[k] - 1) * weight * (x - pivot[k])) as Vec3;
  }
  if (!Number.isFinite(motion.angle)) throw new EditError("An angle must be a finite number.");
  if (motion.kind === "rotate") requirePoint(motion.axis, "An axis");
  const axis = motion.kind === "rotate" ? normalize(motion.axis) : verticalAt(boundary, pivot);
  if (norm(axis) === 0) throw new EditError("An axis needs a direction.");
  return (point, weight) => rotated(point, pivot, axis, motion.angle * weight);
}
