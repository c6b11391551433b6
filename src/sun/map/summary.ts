import { norm, scale, type Vec3 } from "../../arena/vector.ts";
import { brief } from "../../format/numbers.ts";
import {
  centreOf,
  DEGREE,
  longitudeAndLatitude,
  longitudeAt,
  type Magnetogram,
  pixelArea,
  sineLatitudeAt,
  toCarrington,
  valuesOf,
} from "./magnetogram.ts";

/** Field is in gauss, and flux in gauss times square solar radii. Missing pixels count as zero. */
export interface MapSummary {
  title: string;
  coverage: "global" | "patch";
  projection: "CEA" | "CAR";
  columns: number;
  rows: number;
  realisations: number;
  missingPixels: number;
  min: number;
  max: number;
  netFlux: number;
  unsignedFlux: number;
  /** 3/4π times the integral of the field times the unit vector, with x at longitude 0 and z north. */
  dipoleXYZ: Vec3;
  /** The Carrington longitude and latitude of the map's centre, in degrees. */
  centre: [longitude: number, latitude: number];
  notes: string[];
}

export function summariseMap(map: Magnetogram, realisation = 1): MapSummary {
  const { title, columns, rows, grid, notes } = map;
  const values = valuesOf(map, realisation);
  const cosines = Float64Array.from({ length: columns }, (_, column) => Math.cos(longitudeAt(map, column + 0.5)));
  const sines = Float64Array.from({ length: columns }, (_, column) => Math.sin(longitudeAt(map, column + 0.5)));
  const moment: Vec3 = [0, 0, 0];
  let [missingPixels, min, max, netFlux, unsignedFlux] = [0, Infinity, -Infinity, 0, 0];
  for (let row = 0; row < rows; row++) {
    const [area, z] = [pixelArea(map, row), sineLatitudeAt(map, row + 0.5)];
    const fromAxis = Math.sqrt(1 - z * z);
    for (let column = 0; column < columns; column++) {
      const value = values[row * columns + column];
      if (Number.isNaN(value)) {
        missingPixels++;
        continue;
      }
      if (value < min) min = value;
      if (value > max) max = value;
      const flux = value * area;
      netFlux += flux;
      unsignedFlux += Math.abs(flux);
      moment[0] += flux * fromAxis * cosines[column];
      moment[1] += flux * fromAxis * sines[column];
      moment[2] += flux * z;
    }
  }
  return {
    title,
    coverage: grid.isGlobal ? "global" : "patch",
    projection: grid.spacing === "sine" ? "CEA" : "CAR",
    columns,
    rows,
    realisations: map.realisations.length,
    missingPixels,
    min,
    max,
    netFlux,
    unsignedFlux,
    dipoleXYZ: scale(toCarrington(grid, moment), 3 / (4 * Math.PI)),
    centre: centreOf(map),
    notes,
  };
}

const degrees = (angle: number): string => `${Number(angle.toFixed(2))}°`;
const position = ([longitude, latitude]: [number, number]): string =>
  `longitude ${degrees(longitude)}, latitude ${degrees(latitude)}`;

/** The summary as named lines of text, without the notes. */
export function describeMap(map: Magnetogram, realisation = 1): Record<string, string> {
  const summary = summariseMap(map, realisation);
  const { columns, rows, realisations, missingPixels, netFlux, unsignedFlux, dipoleXYZ } = summary;
  const { isGlobal, spacing, left, width, height } = map.grid;
  const imbalance = unsignedFlux > 0 ? ` (${((100 * netFlux) / unsignedFlux).toFixed(1)}% of the unsigned)` : "";
  return {
    Map: map.title,
    Covers: isGlobal
      ? `the whole Sun, from longitude ${degrees(left / DEGREE)}`
      : `${degrees(width / DEGREE)} × ${degrees(height / DEGREE)} about ${position(summary.centre)}`,
    Pixels: `${columns} × ${rows}, even in ${spacing === "sine" ? "sine " : ""}latitude${missingPixels > 0 ? `, ${missingPixels} missing` : ""}`,
    ...(realisations > 1 && { Realisations: `${realisations} (the figures are for ${realisation || "their mean"})` }),
    Field: `${brief(summary.min)} to ${brief(summary.max)} G`,
    "Unsigned flux": `${brief(unsignedFlux)} G·R☉²`,
    "Net flux": `${brief(netFlux)} G·R☉²${imbalance}`,
    ...(isGlobal && { Dipole: `${brief(norm(dipoleXYZ))} G towards ${position(longitudeAndLatitude(dipoleXYZ))}` }),
  };
}
