import { range, tickStep } from "d3-array";
import type { Surface } from "../../arena/settings.ts";
import { add, dot, norm, normalize, scale, subtract, tangentsOf, type Vec3 } from "../../arena/vector.ts";
import { type Box, ballAround, cornersOf, snapped } from "../../geometry/extent.ts";
import { RADIANS_PER_DEGREE } from "../camera/camera.ts";

/** Polylines that sketch a surface. */
export type Wires = Vec3[][];

const CIRCLE_STEPS = 72;

function circle(center: Vec3, axis: Vec3, radius: number): Vec3[] {
  const [u, v] = tangentsOf(axis);
  return range(CIRCLE_STEPS + 1).map((step) => {
    const angle = (2 * Math.PI * step) / CIRCLE_STEPS;
    return add(center, add(scale(u, radius * Math.cos(angle)), scale(v, radius * Math.sin(angle))));
  });
}

/** Parallels and meridians, `degrees` apart. */
export function sphereWires(center: Vec3, radius: number, degrees: number): Wires {
  const radians = (angle: number): number => angle * RADIANS_PER_DEGREE;
  const parallels = range(degrees - 90, 90, degrees)
    .map(radians)
    .map((latitude) =>
      circle(add(center, [0, 0, radius * Math.sin(latitude)]), [0, 0, 1], radius * Math.cos(latitude)),
    );
  const meridians = range(0, 180, degrees)
    .map(radians)
    .map((longitude) => circle(center, [-Math.sin(longitude), Math.cos(longitude), 0], radius));
  return [...parallels, ...meridians];
}

/** The stretch of an axis through `origin` that the box covers, with a margin. */
function spanAlong(box: Box, origin: Vec3, axis: Vec3): [number, number] {
  const { center, radius } = ballAround(box);
  const half = dot(subtract(box.max, center), axis.map(Math.abs) as Vec3);
  const reach = Math.max(half + 0.04 * radius, 0.35 * radius) || 1;
  const middle = dot(subtract(center, origin), axis);
  return [middle - reach, middle + reach];
}

export interface PlaneGrid {
  wires: Wires;
  /** In order round the grid, from its lowest coordinates. */
  corners: Vec3[];
  /** The plane's two directions, each with the coordinates along it at which there are lines. */
  axes: { direction: Vec3; ticks: number[] }[];
  /** The point of the plane with these two coordinates. */
  at: (a: number, b: number) => Vec3;
}

const GRID_LINES = 12;

/** A grid at round coordinates, sized to the box. On a plane of constant z, they are the arena's x and y. */
export function planeGrid({ origin, normal }: Extract<Surface, { type: "plane" }>, box: Box): PlaneGrid {
  const [u, v] = tangentsOf(normal).map((axis) => (Math.min(...axis) === -1 ? scale(axis, -1) : axis));
  const zero = subtract(origin, add(scale(u, dot(origin, u)), scale(v, dot(origin, v))));
  const spans = [spanAlong(box, zero, u), spanAlong(box, zero, v)];
  const step = tickStep(0, Math.max(...spans.map(([low, high]) => high - low)), GRID_LINES);
  const [us, vs] = spans.map(([low, high]) => {
    const first = Math.floor(low / step);
    return range(Math.min(100, Math.ceil(high / step) - first + 1) || 0).map((i) => snapped((first + i) * step, step));
  });
  const at = (a: number, b: number): Vec3 => add(zero, add(scale(u, a), scale(v, b)));
  const [u0, u1, v0, v1] = [us[0], us[us.length - 1], vs[0], vs[vs.length - 1]];
  return {
    wires: [...us.map((a) => [at(a, v0), at(a, v1)]), ...vs.map((b) => [at(u0, b), at(u1, b)])],
    corners: [at(u0, v0), at(u1, v0), at(u1, v1), at(u0, v1)],
    axes: [
      { direction: u, ticks: us },
      { direction: v, ticks: vs },
    ],
    at,
  };
}

export function cylinderWires({ center, axis }: Extract<Surface, { type: "cylinder" }>, box: Box): Wires {
  const along = normalize(axis);
  const [low, high] = spanAlong(box, center, along);
  const rings = range(5).map((i) => circle(add(center, scale(along, low + ((high - low) * i) / 4)), along, norm(axis)));
  const rules = range(0, CIRCLE_STEPS, 6).map((step) => [rings[0][step], rings[4][step]]);
  return [...rings, ...rules];
}

export function boxWires(box: Box): Wires {
  const corners = cornersOf(box);
  return corners.flatMap((corner, i) => [1, 2, 4].filter((bit) => !(i & bit)).map((bit) => [corner, corners[i | bit]]));
}
