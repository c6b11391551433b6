import type { Arena } from "../../../src/arena/arena.ts";
import type { Surface } from "../../../src/arena/settings.ts";
import { add, distance, dot, norm, normalize, scale, subtract, type Vec3 } from "../../../src/arena/vector.ts";
import { isInside } from "../../../src/figure/view/visibility.ts";
import { usePreferences } from "../../store/preferences.ts";
import { useView } from "../../store/view.ts";
import { type Ray, rayTo } from "./camera.ts";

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
  const t = surface.type === "sphere" && !surface.inside ? closest - halfChord : closest + halfChord;
  return t > 0 ? pointAlong(ray, t) : null;
}

export type Sun = Extract<Surface, { type: "sphere" }>;

/** A sphere with the fluxons outside it is drawn solid. */
export const isSun = (surface: Surface | null): surface is Sun => surface?.type === "sphere" && !surface.inside;

/** A test of whether a point is inside the clip box and, unless `through`, not behind the Sun. */
export function createSight(arena: Arena, through = false): (point: Vec3) => boolean {
  const { clip } = useView.getState();
  const { boundary, secondBoundary } = arena.settings;
  const suns = usePreferences.getState().boundaries && !through ? [boundary, secondBoundary].filter(isSun) : [];
  const isBehind = (point: Vec3, sun: Sun): boolean => {
    const ray = rayTo(point);
    const met = meetSurface(ray, sun);
    // The allowance keeps footpoints on the surface in sight.
    return met !== null && distance(ray.origin, met) < distance(ray.origin, point) - 0.02 * sun.radius;
  };
  return (point) => isInside(clip, point) && !suns.some((sun) => isBehind(point, sun));
}
