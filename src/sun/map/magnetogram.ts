import { add, scale, type Vec3 } from "../../arena/vector.ts";

export const DEGREE = Math.PI / 180;
export const SOLAR_RADIUS_MM = 696;

/**
 * Where a map's pixels lie, in a frame of its own: x is longitude in radians, and y is latitude in radians or its sine.
 * Both grow with the column and the row.
 */
export interface MapGrid {
  /** Whether the map covers the whole Sun. Then its frame is the Carrington frame. */
  isGlobal: boolean;
  /** What the rows are evenly spaced in. */
  spacing: "sine" | "latitude";
  /** The frame's axes in Carrington coordinates: towards its longitude 0, its longitude 90°, and its north. */
  axes: [Vec3, Vec3, Vec3];
  left: number;
  bottom: number;
  width: number;
  height: number;
}

/** A map of the radial field at the Sun's surface. It is plain data, so it can cross from a worker. */
export interface Magnetogram {
  /** What the header says that it is, such as "HMI, Carrington rotation 2210". */
  title: string;
  /** Who is to be thanked for the data, if the instrument is known. */
  credit: string | null;
  columns: number;
  rows: number;
  grid: MapGrid;
  /** The field in gauss, from the south row up, with NaN where there is none. Most maps have one realisation. */
  realisations: Float32Array[];
  /** The mean of the realisations. */
  mean: Float32Array;
  /** Sentences that say where the header was overruled. */
  notes: string[];
}

/** Realisations count from 1. This stands for their mean. */
export const MEAN_REALISATION = 0;

export function valuesOf({ realisations, mean }: Magnetogram, realisation = 1): Float32Array {
  const values = realisation === MEAN_REALISATION ? mean : realisations[realisation - 1];
  if (values) return values;
  const choices = realisations.length === 1 ? "only one" : `1 to ${realisations.length}, and 0 for their mean`;
  throw new RangeError(`The map has no realisation ${realisation}. It has ${choices}.`);
}

/** The sine of the latitude, in the map's frame, at a height in rows from its bottom edge. */
export function sineLatitudeAt({ grid, rows }: Magnetogram, row: number): number {
  const y = grid.bottom + (grid.height * row) / rows;
  return grid.spacing === "sine" ? Math.max(-1, Math.min(1, y)) : Math.sin(y);
}

/** The longitude, in radians in the map's frame, at a distance in columns from its left edge. */
export const longitudeAt = ({ grid, columns }: Magnetogram, column: number): number =>
  grid.left + (grid.width * column) / columns;

/** The area of each pixel of a row, in square solar radii. */
export function pixelArea(map: Magnetogram, row: number): number {
  return ((sineLatitudeAt(map, row + 1) - sineLatitudeAt(map, row)) * map.grid.width) / map.columns;
}

/** A vector of the map's frame, in Carrington coordinates. */
export const toCarrington = ({ axes }: MapGrid, [x, y, z]: Vec3): Vec3 =>
  add(add(scale(axes[0], x), scale(axes[1], y)), scale(axes[2], z));

export function unitVector(longitude: number, sineLatitude: number): Vec3 {
  const cosine = Math.sqrt(1 - sineLatitude ** 2);
  return [cosine * Math.cos(longitude), cosine * Math.sin(longitude), sineLatitude];
}

/** The Carrington direction of a pixel's centre. */
export function pixelDirection(map: Magnetogram, column: number, row: number): Vec3 {
  return toCarrington(map.grid, unitVector(longitudeAt(map, column + 0.5), sineLatitudeAt(map, row + 0.5)));
}

/** In degrees, with the longitude from 0 up to 360. */
export function longitudeAndLatitude([x, y, z]: Vec3): [longitude: number, latitude: number] {
  return [(Math.atan2(y, x) / DEGREE + 360) % 360, Math.atan2(z, Math.hypot(x, y)) / DEGREE];
}

/** The Carrington longitude and latitude of the map's centre, in degrees. */
export const centreOf = (map: Magnetogram): [longitude: number, latitude: number] =>
  longitudeAndLatitude(pixelDirection(map, (map.columns - 1) / 2, (map.rows - 1) / 2));

/** The frame whose origin is at this Carrington longitude and latitude, in radians, with north kept up. */
export function frameAt(longitude: number, latitude: number): MapGrid["axes"] {
  const [cosLon, sinLon, cosLat, sinLat] = [longitude, latitude].flatMap((angle) => [Math.cos(angle), Math.sin(angle)]);
  return [
    [cosLat * cosLon, cosLat * sinLon, sinLat],
    [-sinLon, cosLon, 0],
    [-sinLat * cosLon, -sinLat * sinLon, cosLat],
  ];
}

/** A whole-Sun grid whose left edge is at this longitude, in radians. */
export function globalGrid(spacing: MapGrid["spacing"], left: number): MapGrid {
  const height = spacing === "sine" ? 2 : Math.PI;
  return { isGlobal: true, spacing, axes: frameAt(0, 0), left, bottom: -height / 2, width: 2 * Math.PI, height };
}
