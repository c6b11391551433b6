import { type Magnetogram, sineLatitudeAt, valuesOf } from "../map/magnetogram.ts";
import { filtered, HarmonicGrid, type Harmonics } from "./harmonics.ts";

/** The map is first summed into cells of 0.7°. */
const ANALYSIS_COLUMNS = 512;
/** The taper never touches the degrees up to this. */
const ALWAYS_WHOLE = 10;
const ROUNDING = 1e-8;

/** Calls `visit` with the length of every overlap between two divisions of one range, given by their rising edges. */
function forEachOverlap(a: number[], b: number[], visit: (inA: number, inB: number, length: number) => void): void {
  for (let i = 0, j = 0; i < a.length - 1 && j < b.length - 1; ) {
    const length = Math.min(a[i + 1], b[j + 1]) - Math.max(a[i], b[j]);
    if (length > 0) visit(i, j, length);
    if (a[i + 1] < b[j + 1]) i++;
    else j++;
  }
}

const edgesOf = (count: number, edgeAt: (index: number) => number): number[] =>
  Array.from({ length: count + 1 }, (_, index) => edgeAt(index));

/** The flux through each cell of a grid that starts at the map's left edge. Missing pixels count as zero. */
function fluxInCells(map: Magnetogram, values: Float32Array, { columns, rows }: HarmonicGrid): Float64Array {
  const [mapLongitudes, longitudes] = [map.columns, columns].map((n) => edgesOf(n, (i) => (2 * Math.PI * i) / n));
  const overlaps: { pixel: number; cell: number; width: number }[] = [];
  forEachOverlap(mapLongitudes, longitudes, (pixel, cell, width) => overlaps.push({ pixel, cell, width }));
  const flux = new Float64Array(columns * rows);
  const mapSines = edgesOf(map.rows, (row) => sineLatitudeAt(map, row));
  const sines = edgesOf(rows, (row) => -Math.cos((Math.PI * row) / rows));
  forEachOverlap(mapSines, sines, (mapRow, rowFromSouth, height) => {
    const [from, to] = [mapRow * map.columns, (rows - 1 - rowFromSouth) * columns];
    for (const { pixel, cell, width } of overlaps) flux[to + cell] += (values[from + pixel] || 0) * width * height;
  });
  return flux;
}

/** Takes the same field from every cell, so that as much flux enters as leaves. */
function removeNetFlux(flux: Float64Array, grid: HarmonicGrid): void {
  const meanField = flux.reduce((sum, cell) => sum + cell, 0) / (4 * Math.PI);
  for (let row = 0; row < grid.rows; row++) {
    const mean = meanField * grid.cellArea(row);
    for (let index = row * grid.columns; index < (row + 1) * grid.columns; index++) {
      // An even map must leave nothing, not rounding errors to be traced.
      flux[index] = Math.abs(flux[index] - mean) > ROUNDING * Math.abs(mean) ? flux[index] - mean : 0;
    }
  }
}

/** The harmonics of a whole-Sun map, without the net flux, which no real field has. */
export function mapHarmonics(map: Magnetogram, realisation: number, degree: number): Harmonics {
  const grid = new HarmonicGrid(degree, ANALYSIS_COLUMNS);
  const flux = fluxInCells(map, valuesOf(map, realisation), grid);
  removeNetFlux(flux, grid);
  return grid.analyse(flux, map.grid.left + Math.PI / grid.columns);
}

/**
 * Fades out the upper two thirds of the degrees. A sharp cut would ring each sunspot with false flux of both signs.
 * The low degrees, which decide the open flux, are untouched.
 */
export function tapered(harmonics: Harmonics): Harmonics {
  const { degree } = harmonics;
  const whole = Math.max(ALWAYS_WHOLE, degree / 3);
  const fade = (l: number): number => Math.cos(((Math.PI / 2) * (l - whole)) / (degree + 1 - whole)) ** 2;
  return filtered(harmonics, degree, (l) => (l <= whole ? 1 : fade(l)));
}
