import type { Surface } from "../../../src/arena/settings.ts";
import { verticalAt } from "../../../src/arena/surface.ts";
import { add, cross, dot, normalize, scale, subtract, type Vec3 } from "../../../src/arena/vector.ts";
import type { Motion } from "../../../src/edit/transform/transform.ts";
import type { Pixel } from "../../../src/figure/camera/lens.ts";
import { meetPlane, meetSurface } from "../../../src/figure/camera/sight.ts";
import { snapped } from "../../../src/geometry/extent.ts";
import { currentLens, viewDirection } from "../../scene/camera/camera.ts";
import { rounded } from "../../store/page/wording.ts";
import { pixelsBetween } from "../tool.ts";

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
/** In pixels. A scaling begun right on its pivot would otherwise leap at the first move. */
const LEAST_LEVER = 40;
const LEAST_SLANT = 0.03;
const RADIANS = Math.PI / 180;

export const unitAxis = (axis: number): Vec3 => [+(axis === 0), +(axis === 1), +(axis === 2)];
export const freeAxes = (lock: Lock | null): number[] =>
  [0, 1, 2].filter((axis) => !lock || (axis === lock.axis) !== lock.plane);

function draggedOffset({ held, ground, lock, from, to }: Steering): Vec3 | null {
  const lens = currentLens();
  const rays = [from, to].map((pixel) => lens.rayAt(pixel));
  const between = ([start, end]: (Vec3 | null)[]): Vec3 | null => start && end && subtract(end, start);
  // On a plane seen edge-on, one pixel would be an endless way.
  const across = (normal: Vec3): Vec3 | null =>
    rays.every(({ direction }) => Math.abs(dot(direction, normal)) > LEAST_SLANT)
      ? between(rays.map((ray) => meetPlane(ray, held, normal)))
      : null;
  const guided = (): Vec3 | null => {
    // A move along an axis happens in the plane that holds the axis and best faces the eye.
    const axis = lock && unitAxis(lock.axis);
    if (axis) return across(lock.plane ? axis : cross(axis, cross(rays[0].direction, axis)));
    if (ground?.type === "plane") return across(normalize(ground.normal));
    return ground && between(rays.map((ray) => meetSurface(ray, ground)));
  };
  // Past the Sun's limb or the horizon, the point still follows as well as it can.
  return guided() ?? across(viewDirection());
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

/** One typed factor serves every free axis; several go to them in turn. */
function factorsOf({ pivot, lock, typed, snap, from, to }: Steering): Vec3 {
  const center = currentLens().project(pivot) ?? from;
  const lever = Math.max(LEAST_LEVER, pixelsBetween(from, center));
  const ratio = 1 + (pixelsBetween(to, center) - pixelsBetween(from, center)) / lever;
  const given = typed ?? [snapped(ratio, snap ? SCALE_STEP : undefined)];
  const factors: Vec3 = [1, 1, 1];
  for (const [i, axis] of freeAxes(lock).entries()) factors[axis] = given.length === 1 ? given[0] : (given[i] ?? 1);
  return factors;
}

export function motionOf(steering: Steering): Motion {
  const { kind, pivot, lock, typed, snap } = steering;
  if (kind === "move") return { kind, offset: offsetOf(steering) };
  if (kind === "scale") return { kind, pivot, factors: factorsOf(steering) };
  const toEye = scale(currentLens().rayTo(pivot).direction, -1);
  const axis = kind === "twist" ? verticalAt(steering.boundary, pivot) : lock ? unitAxis(lock.axis) : toEye;
  const degrees = typed?.[0] ?? snapped(((dot(axis, toEye) < 0 ? -1 : 1) * steering.swept) / RADIANS, snap?.degrees);
  return kind === "twist" ? { kind, pivot, angle: degrees * RADIANS } : { kind, pivot, axis, angle: degrees * RADIANS };
}

export function describeMotion(motion: Motion, lock: Lock | null, digits = 4): string {
  const perAxis = (values: Vec3, sign: string): string =>
    freeAxes(lock)
      .map((axis) => `${"xyz"[axis]} ${sign}${rounded(values[axis], digits)}`)
      .join("   ");
  if (motion.kind === "move") return `Move  ${perAxis(motion.offset, "")}`;
  if (motion.kind === "scale") return `Scale  ${perAxis(motion.factors, "×")}`;
  const angle = `${rounded(motion.angle / RADIANS, digits)}°`;
  return motion.kind === "twist" ? `Twist ${angle}` : `Rotate ${angle}${lock ? ` about ${"xyz"[lock.axis]}` : ""}`;
}
