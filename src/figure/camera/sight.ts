import type { Settings, Surface } from "../../arena/settings.ts";
import { add, distance, dot, norm, normalize, scale, subtract, type Vec3 } from "../../arena/vector.ts";
import type { Lens, Ray } from "./lens.ts";

export type Sun = Extract<Surface, { type: "sphere" }>;

/** A sphere with the fluxons outside it is drawn solid. */
export const isSun = (surface: Surface | null): surface is Sun => surface?.type === "sphere" && !surface.inside;
export const sunsOf = ({ boundary, secondBoundary }: Settings): Sun[] => [boundary, secondBoundary].filter(isSun);

const pointAlong = ({ origin, direction }: Ray, t: number): Vec3 => add(origin, scale(direction, t));

export function meetPlane(ray: Ray, through: Vec3, normal: Vec3): Vec3 | null {
  const t = dot(subtract(through, ray.origin), normal) / dot(ray.direction, normal);
  return t > 0 && t < Infinity ? pointAlong(ray, t) : null;
}

/** Where a ray meets the side of a surface that faces the fluxons. */
export function meetSurface(ray: Ray, surface: Surface): Vec3 | null {
  if (surface.type === "plane") return meetPlane(ray, surface.origin, surface.normal);
  const axis = surface.type === "cylinder" ? normalize(surface.axis) : ([0, 0, 0] as Vec3);
  const radius = surface.type === "cylinder" ? norm(surface.axis) : surface.radius;
  const across = (v: Vec3): Vec3 => subtract(v, scale(axis, dot(v, axis)));
  const [start, step] = [across(subtract(ray.origin, surface.center)), across(ray.direction)];
  const closest = -dot(start, step) / dot(step, step);
  const halfChord = Math.sqrt(radius ** 2 - norm(add(start, scale(step, closest))) ** 2) / norm(step);
  const t = isSun(surface) ? closest - halfChord : closest + halfChord;
  return t > 0 ? pointAlong(ray, t) : null;
}

/** Whether the Sun hides a point. An allowance, in solar radii along the line of sight, keeps footpoints in sight. */
export function isBehindSun(lens: Lens, sun: Sun, point: Vec3, allowance = 0.02): boolean {
  const ray = lens.rayTo(point);
  const met = meetSurface(ray, sun);
  return met !== null && distance(ray.origin, met) < distance(ray.origin, point) - allowance * sun.radius;
}
