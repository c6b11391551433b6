import type { Surface } from "./settings.ts";
import { norm, normalize, scale, subtract, tangentsOf, type Vec3 } from "./vector.ts";

type HeightFunction = (x: number, y: number, z: number) => number;

/**
 * Signed distance from a surface, positive on the side where fluxons may be; z where there is no surface.
 * A cylinder holds its fluxons inside. Returns a function so that a million calls allocate nothing.
 */
export function heightAbove(surface: Surface | null): HeightFunction {
  if (!surface) return (_x, _y, z) => z;
  const [ox, oy, oz] = surface.type === "plane" ? surface.origin : surface.center;
  if (surface.type === "sphere") {
    const { radius, inside } = surface;
    return (x, y, z) => (inside ? -1 : 1) * (Math.sqrt((x - ox) ** 2 + (y - oy) ** 2 + (z - oz) ** 2) - radius);
  }
  const [nx, ny, nz] = normalize(surface.type === "plane" ? surface.normal : surface.axis);
  const along: HeightFunction = (x, y, z) => (x - ox) * nx + (y - oy) * ny + (z - oz) * nz;
  if (surface.type === "plane") return along;
  const radius = norm(surface.axis);
  return (x, y, z) => {
    const t = along(x, y, z);
    return radius - Math.sqrt((x - ox - t * nx) ** 2 + (y - oy - t * ny) ** 2 + (z - oz - t * nz) ** 2);
  };
}

/** The local vertical: the unit vector along which height grows at `point`. */
export function verticalAt(surface: Surface | null, point: Vec3): Vec3 {
  if (!surface) return [0, 0, 1];
  if (surface.type === "plane") return normalize(surface.normal);
  const offset = subtract(point, surface.center);
  if (surface.type === "sphere") {
    return norm(offset) > 0 ? scale(normalize(offset), surface.inside ? -1 : 1) : [0, 0, 1];
  }
  const axis = normalize(surface.axis);
  const inward = subtract(scale(axis, offset[0] * axis[0] + offset[1] * axis[1] + offset[2] * axis[2]), offset);
  return norm(inward) > 0 ? normalize(inward) : tangentsOf(axis)[0];
}

/** `point` moved along the local vertical until it stands `height` above the surface. */
export function pointAtHeight(surface: Surface | null, point: Vec3, height: number): Vec3 {
  return subtract(point, scale(verticalAt(surface, point), heightAbove(surface)(...point) - height));
}
