import { describeValue, isRecord, wrongType } from "../../arena/arguments.ts";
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

/** A rotation about an axis of length 1. */
export interface Turn {
  pivot: Vec3;
  axis: Vec3;
  angle: number;
}

/** What a motion does to the selection itself, for which a twist is a rotation. */
export type PlainMotion = Extract<Motion, { kind: "move" | "scale" }> | ({ kind: "rotate" } & Turn);

/** A point p goes to p + `strain` (p − `pivot`) + `offset`. The matrix is given row by row. */
export interface Displacement {
  strain: number[];
  pivot: Vec3;
  offset: Vec3;
}

export const MOTION_VERBS = { move: "Move", rotate: "Rotate", scale: "Scale", twist: "Twist" } as const;

/** Checks a motion, and gives a copy of it with only what matters. */
export function plainMotion(motion: Motion, boundary: Surface | null): PlainMotion {
  if (!isRecord(motion)) throw wrongType("The motion", "an object with a kind", motion);
  if (!Object.hasOwn(MOTION_VERBS, motion.kind)) {
    const kinds = Object.keys(MOTION_VERBS).join(", ");
    throw new EditError(`There is no kind of motion ${describeValue(motion.kind)}. Choose from ${kinds}.`);
  }
  if (motion.kind === "move") {
    requirePoint(motion.offset, "An offset");
    return { kind: "move", offset: [...motion.offset] };
  }
  requirePoint(motion.pivot, "A pivot");
  const pivot: Vec3 = [...motion.pivot];
  if (motion.kind === "scale") {
    requirePoint(motion.factors, "The scale factors");
    return { kind: "scale", pivot, factors: [...motion.factors] };
  }
  if (!Number.isFinite(motion.angle)) throw new EditError("An angle must be a finite number.");
  if (motion.kind === "rotate") requirePoint(motion.axis, "An axis");
  const axis = motion.kind === "rotate" ? normalize(motion.axis) : verticalAt(boundary, pivot);
  if (norm(axis) === 0) throw new EditError("An axis needs a direction.");
  return { kind: "rotate", pivot, axis, angle: motion.angle };
}

/** The angle less its whole turns. Whole turns give exactly 0, so that they bring every bit of a position back. */
function withoutTurns(angle: number): number {
  const rest = angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
  return Math.abs(rest) < 4 * Number.EPSILON * Math.abs(angle) ? 0 : rest;
}

/** Adds a displacement to `point`, so that a coordinate the rotation leaves alone keeps every bit. */
export function rotated(point: Vec3, { pivot, axis, angle }: Turn, share: number): Vec3 {
  const rest = withoutTurns(angle * share);
  const sideways = cross(axis, subtract(point, pivot));
  const inward = cross(axis, sideways);
  return add(point, add(scale(sideways, Math.sin(rest)), scale(inward, 1 - Math.cos(rest))));
}

/** Where a point goes under a share of a motion, from 0 (it stays) to 1. */
export function moved(point: Vec3, motion: PlainMotion, share: number): Vec3 {
  if (motion.kind === "move") return add(point, scale(motion.offset, share));
  if (motion.kind === "rotate") return rotated(point, motion, share);
  return point.map((x, k) => x + (motion.factors[k] - 1) * share * (x - motion.pivot[k])) as Vec3;
}

/** The same as a matrix, for moving many points alike. */
export function displacementOf(motion: PlainMotion, share: number): Displacement {
  const strain = new Array<number>(9).fill(0);
  if (motion.kind === "move") return { strain, pivot: [0, 0, 0], offset: scale(motion.offset, share) };
  for (let column = 0; column < 3; column++) {
    const unit: Vec3 = [0, 0, 0];
    unit[column] = 1;
    const shift = subtract(moved(unit, { ...motion, pivot: [0, 0, 0] }, share), unit);
    for (let k = 0; k < 3; k++) strain[3 * k + column] = shift[k];
  }
  return { strain, pivot: motion.pivot, offset: [0, 0, 0] };
}

/** The shortest turn about `center` that brings `from` into line with `to`. */
export function turnBetween(center: Vec3, from: Vec3, to: Vec3): Turn {
  const [a, b] = [subtract(from, center), subtract(to, center)];
  const normal = cross(a, b);
  const axis = norm(normal) > 0 ? normalize(normal) : tangentsOf(a)[0];
  return { pivot: center, axis, angle: Math.atan2(norm(normal), dot(a, b)) };
}

/** Takes a point through a share of that turn. */
export function swingBetween(center: Vec3, from: Vec3, to: Vec3): (point: Vec3, share: number) => Vec3 {
  const turn = turnBetween(center, from, to);
  return (point, share) => rotated(point, turn, share);
}
