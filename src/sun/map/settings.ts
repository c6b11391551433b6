import type { Arena } from "../../arena/arena.ts";
import { liveRows } from "../../arena/query.ts";
import { pointAt } from "../../arena/vector.ts";
import { snapped } from "../../geometry/extent.ts";
import { mapProjection } from "../footpoints/projection.ts";
import { type Magnetogram, SOLAR_RADIUS_MM, valuesOf } from "./magnetogram.ts";

/** How a map is shown. It is plain data, which views and shared pages store. */
export interface MapSettings {
  /** From 1, or 0 for the mean of all. */
  realisation: number;
  /** The field, in gauss, that is drawn pure white. Its negative is black. */
  saturation: number;
  /** On a plane: the megametres in one unit of the arena. */
  scale: number;
  /** On a plane: where the map's centre lies, along the plane's x and y. */
  offset: [x: number, y: number];
}

export interface ShownMap {
  map: Magnetogram;
  settings: MapSettings;
}

const SATURATED_SHARE = 0.005;
/** In gauss. A higher saturation would hide all but the sunspots. */
const SUNSPOT_FIELD = 1000;
const SURVEYED_PIXELS = 50_000;
/** A flat map reaches this much further than the footpoints. */
const MARGIN = 1.25;

/** A round field that about one pixel in 200 exceeds. */
function suitableSaturation(map: Magnetogram): number {
  const values = valuesOf(map);
  // An odd stride does not keep to the same columns.
  const stride = Math.floor(values.length / SURVEYED_PIXELS) | 1;
  const surveyed = Float32Array.from({ length: Math.ceil(values.length / stride) }, (_, i) =>
    Math.abs(values[i * stride]),
  );
  const sorted = surveyed.filter((value) => value > 0).sort();
  const strong = Math.min(SUNSPOT_FIELD, sorted[Math.floor(sorted.length * (1 - SATURATED_SHARE))] ?? 1);
  const power = 10 ** Math.floor(Math.log10(strong));
  return Number((power * ([1, 2, 3, 5].find((round) => round * power >= 0.8 * strong) ?? 10)).toPrecision(1));
}

/** The scale and offset with which a flat map covers the arena's footpoints. */
export function coveringFootpoints({ grid }: Magnetogram, arena: Arena | null): Pick<MapSettings, "scale" | "offset"> {
  // With nothing to cover, a round scale makes the map a few units wide.
  const unscaled = {
    scale: 10 ** Math.floor(Math.log10(grid.width * SOLAR_RADIUS_MM)),
    offset: [0, 0] as [number, number],
  };
  if (!arena || (arena.settings.boundary && arena.settings.boundary.type !== "plane")) return unscaled;
  const { project } = mapProjection(arena.settings.boundary);
  const points = liveRows(arena.concentrations)
    .map((index) => project(pointAt(arena.concentrations.position, index)))
    .filter((point) => point.every(Number.isFinite));
  const [[left, right], [bottom, top]] = [0, 1].map((axis) =>
    points.reduce(
      ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])],
      [Infinity, -Infinity],
    ),
  );
  const scale = (SOLAR_RADIUS_MM / MARGIN) * Math.min(grid.width / (right - left), grid.height / (top - bottom));
  if (!(scale > 0 && scale < Infinity)) return unscaled;
  // Rounded, so that the numbers are short enough to read in their fields.
  const step = 10 ** Math.floor(Math.log10(Math.max(right - left, top - bottom)) - 3);
  const middleOf = (low: number, high: number): number => snapped((low + high) / 2, step) + 0;
  return { scale: Number(scale.toPrecision(3)), offset: [middleOf(left, right), middleOf(bottom, top)] };
}

export function defaultMapSettings(map: Magnetogram, arena: Arena | null): MapSettings {
  return { realisation: 1, saturation: suitableSaturation(map), ...coveringFootpoints(map, arena) };
}
