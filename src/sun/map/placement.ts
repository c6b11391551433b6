import type { Surface } from "../../arena/settings.ts";
import { add, dot, scale, subtract, tangentsOf, type Vec3 } from "../../arena/vector.ts";
import { type MapGrid, SOLAR_RADIUS_MM, valuesOf } from "./magnetogram.ts";
import type { ShownMap } from "./settings.ts";

/** Where a map lies in an arena. A flat map is the rectangle from `corner` along `across` and `up`. */
export type MapPlacement =
  | ({ type: "sphere"; center: Vec3; radius: number } & MapGrid)
  | { type: "plane"; corner: Vec3; across: Vec3; up: Vec3 };

const TURN = 2 * Math.PI;

/** With no boundary the map lies flat at z = 0. A cylinder takes no map. */
export function placeMap({ map: { grid }, settings }: ShownMap, boundary: Surface | null): MapPlacement | null {
  if (boundary?.type === "cylinder") return null;
  if (boundary?.type === "sphere") return { type: "sphere", center: boundary.center, radius: boundary.radius, ...grid };
  const [x, y] = tangentsOf(boundary?.normal ?? [0, 0, 1]);
  const unitsPerRadian = SOLAR_RADIUS_MM / settings.scale;
  const [across, up] = [scale(x, grid.width * unitsPerRadian), scale(y, grid.height * unitsPerRadian)];
  const centre = add(boundary?.origin ?? [0, 0, 0], add(scale(x, settings.offset[0]), scale(y, settings.offset[1])));
  return { type: "plane", corner: subtract(centre, scale(add(across, up), 0.5)), across, up };
}

/** Where the map is under a point, from (0, 0) at its bottom left to (1, 1) at its top right. Null if it is not. */
export function mapPointUnder(placement: MapPlacement, point: Vec3): [u: number, v: number] | null {
  let u: number;
  let v: number;
  if (placement.type === "plane") {
    const { corner, across, up } = placement;
    const offset = subtract(point, corner);
    u = dot(offset, across) / dot(across, across);
    v = dot(offset, up) / dot(up, up);
  } else {
    const { center, axes, spacing, left, bottom, width, height } = placement;
    const offset = subtract(point, center);
    const x = dot(offset, axes[0]);
    const y = dot(offset, axes[1]);
    const z = dot(offset, axes[2]);
    const sine = z / Math.sqrt(x * x + y * y + z * z);
    u = ((((Math.atan2(y, x) - left) % TURN) + TURN) % TURN) / width;
    v = ((spacing === "sine" ? sine : Math.asin(sine)) - bottom) / height;
  }
  return u >= 0 && u <= 1 && v >= 0 && v <= 1 ? [u, v] : null;
}

/** Gives the field in gauss of the pixel under a point: NaN where the pixel is missing, and null off the map. */
export function fieldUnder(shown: ShownMap, boundary: Surface | null): (point: Vec3) => number | null {
  const placement = placeMap(shown, boundary);
  const { columns, rows } = shown.map;
  const values = valuesOf(shown.map, shown.settings.realisation);
  const indexOf = (share: number, count: number): number => Math.min(count - 1, Math.floor(share * count));
  return (point) => {
    const at = placement && mapPointUnder(placement, point);
    return at && values[indexOf(at[1], rows) * columns + indexOf(at[0], columns)];
  };
}
