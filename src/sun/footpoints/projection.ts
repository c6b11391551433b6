import type { Surface } from "../../arena/settings.ts";
import { add, dot, normalize, scale, subtract, tangentsOf, type Vec3 } from "../../arena/vector.ts";
import { DEGREE, unitVector } from "../map/magnetogram.ts";

export interface MapProjection {
  kind: Surface["type"];
  xLabel: string;
  yLabel: string;
  project(point: Vec3): [number, number];
  /** The point of the boundary at a position of the map. Null past a sphere's edges, and for a cylinder. */
  unproject(x: number, y: number): Vec3 | null;
}

/** The angle of (x, y) in degrees, from 0 up to but not including 360. */
function bearing(x: number, y: number): number {
  return ((Math.atan2(y, x) * 180) / Math.PI + 360) % 360;
}

/** How a boundary is laid flat for the footpoint map. Without one, the map is x against y. */
export function mapProjection(surface: Surface | null): MapProjection {
  if (surface?.type === "sphere") {
    return {
      kind: "sphere",
      xLabel: "Longitude (°)",
      yLabel: "Sine latitude",
      project(point) {
        const [x, y, z] = normalize(subtract(point, surface.center));
        return [bearing(x, y), z];
      },
      unproject: (x, y) =>
        x >= 0 && x <= 360 && Math.abs(y) <= 1
          ? add(surface.center, scale(unitVector(x * DEGREE, y), surface.radius))
          : null,
    };
  }
  if (surface?.type === "cylinder") {
    const axis = normalize(surface.axis);
    const [u, v] = tangentsOf(axis);
    return {
      kind: "cylinder",
      xLabel: "Angle (°)",
      yLabel: "Distance along the axis",
      project(point) {
        const offset = subtract(point, surface.center);
        return [bearing(dot(offset, u), dot(offset, v)), dot(offset, axis)];
      },
      unproject: () => null,
    };
  }
  const origin: Vec3 = surface?.origin ?? [0, 0, 0];
  const [u, v] = tangentsOf(surface?.normal ?? [0, 0, 1]);
  return {
    kind: "plane",
    xLabel: "x",
    yLabel: "y",
    project(point) {
      const offset = subtract(point, origin);
      return [dot(offset, u), dot(offset, v)];
    },
    unproject: (x, y) => add(origin, add(scale(u, x), scale(v, y))),
  };
}
