import { inShownUnit, MEASURE_NAMES, MEASURES, type MeasureName, measureAll } from "../analysis/measures/measures.ts";
import type { Arena } from "../arena/arena.ts";

/** Values by vertex index, under the name that an export gives them. */
export interface MeasureColumn {
  name: string;
  values: Float64Array;
}

/** The measures that both VTK and CSV always give for each vertex. */
const USUAL_MEASURES = MEASURE_NAMES.filter((name) => MEASURES[name].per !== "fluxon" && !MEASURES[name].isCostly);

/** Field strength stays in the file's units, and gains a second column in gauss where that is known. */
export function measureColumns(
  arena: Arena,
  names: readonly MeasureName[],
  gaussPerUnit: number | null = null,
  onProgress?: (fraction: number) => void,
): MeasureColumn[] {
  return measureAll(arena, names, onProgress).flatMap((values, i) => {
    const shown = inShownUnit(names[i], values, gaussPerUnit);
    return [{ name: names[i], values }, ...(shown === values ? [] : [{ name: `${names[i]}_gauss`, values: shown }])];
  });
}

/** The usual columns, then the extra ones that are not among them. */
export function vertexColumns(arena: Arena, extra: MeasureColumn[]): MeasureColumn[] {
  const usual = measureColumns(arena, USUAL_MEASURES);
  return [...usual, ...extra.filter(({ name }) => !usual.some((column) => column.name === name))];
}
