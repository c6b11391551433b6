import type { Surface } from "../../src/arena/settings.ts";
import { verticalAt } from "../../src/arena/surface.ts";
import { add, cross, dot, scale, subtract, type Vec3 } from "../../src/arena/vector.ts";
import type { Motion } from "../../src/edit/transform.ts";
import { Lens, type Pixel, rayTo, viewDirection } from "../scene/camera.ts";
import { meetPlane, meetSurface } from "../scene/sight.ts";
import { rounded } from "../store/wording.ts";
import { pixelsBetween } from "./tool.ts";

/** Along one axis, or with `plane`, across it. */
export interface Lock {
  axis: number;
  plane: boolean;
}

/** All that decides a transform's motion. */
export interface Steering {
  kind: Motion["kind"];
  pivot: Vec3;
  /** The point that follows the pointer in a move, and the surface that it slides on. */
  held: Vec3;
  ground: Surface | null;
  boundary: Surface | null;
  lock: Lock | null;
  from: Pixel;
  to: Pixel;
  /** The angle swept anticlockwise round the pivot on screen, whole turns included. */
  swept: number;
  typed: number[] | null;
  snap: { length: number; degrees: number } | null;
}

const SCALE_STEP = 0.1;
const RADIANS = Math.PI / 180;

export const unitAxis = (axis: number): Vec3 => [+(axis === 0), +(axis === 1), +(axis === 2)];
const snapped = (value: number, step: number | undefined): number =>
  step ? Number((Math.round(value / step) * step).toPrecision(12)) : value;
const freeAxes = (lock: Lock | null): number[] =>
  [0, 1, 2].filter((axis) => !lock || (axis === lock.axis) !== lock.plane);

function draggedOffset(steering: Steering): Vec3 | null {
  const { held, ground, lock, from, to } = steering;
  const lens = new Lens();
  const axis = lock && unitAxis(lock.axis);
  // A move along an axis happens in the plane that holds the axis and best faces the eye.
  const normal = !axis ? viewDirection() : lock.plane ? axis : cross(axis, cross(viewDirection(), axis));
  const [start, end] = [from, to].map((pixel) =>
    ground && !lock ? meetSurface(lens.rayAt(pixel), ground) : meetPlane(lens.rayAt(pixel), held, normal),
  );
  if (start && end) return subtract(end, start);
  // Past the Sun's limb or the horizon, the point still follows as well as it can.
  return ground && !lock ? draggedOffset({ ...steering, ground: null }) : null;
}

function offsetOf(steering: Steering): Vec3 {
  const { typed, lock, snap } = steering;
  const dragged = draggedOffset(steering) ?? [0, 0, 0];
  return freeAxes(lock).reduce<Vec3>(
    (offset, axis, i) =>
      add(offset, scale(unitAxis(axis), typed ? (typed[i] ?? 0) : snapped(dragged[axis], snap?.length))),
    [0, 0, 0],
  );
}

export function motionOf(steering: Steering): Motion {
  const { kind, pivot, lock, typed, snap } = steering;
  if (kind === "move") return { kind, offset: offsetOf(steering) };
  if (kind === "scale") {
    const center = new Lens().project(pivot) ?? steering.from;
    const ratio = pixelsBetween(steering.to, center) / Math.max(1, pixelsBetween(steering.from, center));
    const factor = typed?.[0] ?? snapped(ratio, snap ? SCALE_STEP : undefined);
    return { kind, pivot, factors: [0, 1, 2].map((axis) => (freeAxes(lock).includes(axis) ? factor : 1)) as Vec3 };
  }
  const toEye = scale(rayTo(pivot).direction, -1);
  const axis = kind === "twist" ? verticalAt(steering.boundary, pivot) : lock ? unitAxis(lock.axis) : toEye;
  const degrees = typed?.[0] ?? snapped(((dot(axis, toEye) < 0 ? -1 : 1) * steering.swept) / RADIANS, snap?.degrees);
  return kind === "twist" ? { kind, pivot, angle: degrees * RADIANS } : { kind, pivot, axis, angle: degrees * RADIANS };
}

export function describeMotion(motion: Motion, lock: Lock | null): string {
  const axes = freeAxes(lock).map((axis) => "xyz"[axis]);
  if (motion.kind === "move")
    return `Move  ${freeAxes(lock)
      .map((axis, i) => `${axes[i]} ${rounded(motion.offset[axis])}`)
      .join("   ")}`;
  if (motion.kind === "scale") return `Scale ${axes.join("")} × ${rounded(motion.factors[freeAxes(lock)[0]])}`;
  const angle = `${rounded(motion.angle / RADIANS)}°`;
  return motion.kind === "twist" ? `Twist ${angle}` : `Rotate ${angle}${lock ? ` about ${"xyz"[lock.axis]}` : ""}`;
}
