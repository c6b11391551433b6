import { type Arena, LIVE } from "../../arena/arena.ts";
import { requireArena, requireChoice, requireInteger, requireList, wrongType } from "../../arena/arguments.ts";
import { liveRows } from "../../arena/query.ts";
import { type AreaOf, areaFinder } from "../../geometry/cells/cells.ts";
import { along } from "./definitions/along.ts";
import { area } from "./definitions/area.ts";
import { curvature } from "./definitions/curvature.ts";
import { expansion } from "./definitions/expansion.ts";
import { field } from "./definitions/field.ts";
import { flux } from "./definitions/flux.ts";
import { height } from "./definitions/height.ts";
import { inclination } from "./definitions/inclination.ts";
import { label } from "./definitions/label.ts";
import { length } from "./definitions/length.ts";
import { polarity } from "./definitions/polarity.ts";
import type { Measure } from "./measure-definition.ts";

/** Every measure, in the order of the menus and of the exports' columns. */
export const MEASURES = {
  along,
  label,
  flux,
  length,
  height,
  curvature,
  inclination,
  polarity,
  area,
  field,
  expansion,
} satisfies Record<string, Measure>;

export type MeasureName = keyof typeof MEASURES;

export const MEASURE_NAMES = Object.keys(MEASURES) as MeasureName[];
export const COSTLY_MEASURES = MEASURE_NAMES.filter((name) => MEASURES[name].isCostly);

export const isMeasureName = (name: string): name is MeasureName => Object.hasOwn(MEASURES, name);

/** Whether a name is that of a measure which is shown in gauss where the real flux of a fluxon is known. */
export const isFieldStrength = (name?: string | null): boolean =>
  !!name && isMeasureName(name) && !!MEASURES[name].isFieldStrength;

/** The title with its unit. `gaussPerUnit` turns flux over area into gauss, where that is known. */
export function measureTitle(name: MeasureName, gaussPerUnit: number | null = null): string {
  const { title } = MEASURES[name];
  const unit = isFieldStrength(name) && gaussPerUnit ? "G" : MEASURES[name].unit;
  return unit ? `${title} (${unit})` : title;
}

/**
 * One value for each vertex index, NaN where there is none. Given `out` and `fluxons`, only those fluxons' vertices are
 * measured again. An `out` that has become too short is replaced, so use the array returned.
 */
export function measure(arena: Arena, name: MeasureName, out?: Float64Array, fluxons?: Iterable<number>): Float64Array {
  requireArena(arena);
  requireChoice(name, MEASURE_NAMES, "measure");
  if (out !== undefined && Object.prototype.toString.call(out) !== "[object Float64Array]") {
    throw wrongType("The array to fill", "a Float64Array", out);
  }
  if (fluxons !== undefined) requireList(fluxons, "The fluxons");
  const listed = fluxons && [...fluxons];
  for (const fluxon of listed ?? []) requireInteger(fluxon, 0, arena.fluxons.count - 1, "A fluxon's index");

  const { count } = arena.vertices;
  let values = out;
  if (!values || values.length < count) {
    values = new Float64Array(count).fill(Number.NaN);
    if (out && listed) values.set(out);
  } else if (!listed) values.fill(Number.NaN);
  fillMeasures(arena, [[name, values]], { fluxons: out && listed });
  return values;
}

interface FillOptions {
  /** By default, all. Deleted ones are passed over. */
  fluxons?: readonly number[];
  areaOf?: AreaOf;
  onProgress?: (fraction: number) => void;
}

/** Writes several measures in one pass over the fluxons, so that they share the search for cells. */
export function fillMeasures(
  arena: Arena,
  columns: readonly (readonly [MeasureName, Float64Array])[],
  { fluxons = liveRows(arena.fluxons), areaOf = areaFinder(arena, fluxons.length), onProgress }: FillOptions = {},
): void {
  const fillers = columns.map(([name, values]) => MEASURES[name].filler(arena, values, areaOf));
  for (let i = 0; i < fluxons.length; i++) {
    onProgress?.(i / fluxons.length);
    if (arena.fluxons.state[fluxons[i]] === LIVE) for (const fill of fillers) fill(fluxons[i]);
  }
}

/** Several measures of a whole arena, in the order of `names`. */
export function measureAll(
  arena: Arena,
  names: readonly MeasureName[],
  onProgress?: (fraction: number) => void,
): Float64Array[] {
  const columns = names.map((name) => [name, new Float64Array(arena.vertices.count).fill(Number.NaN)] as const);
  fillMeasures(arena, columns, { onProgress });
  return columns.map(([, values]) => values);
}

/** A measure's values as the user sees them: field strength in gauss, if `gaussPerUnit` is known. */
export function inShownUnit(name: MeasureName, values: Float64Array, gaussPerUnit: number | null): Float64Array {
  return isFieldStrength(name) && gaussPerUnit ? values.map((value) => value * gaussPerUnit) : values;
}
