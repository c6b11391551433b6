import { distance, pointAt, scale, type Vec3 } from "../../arena/vector.ts";
import { FluxSheet } from "./flux-sheet.ts";
import { HarmonicGrid, type Harmonics } from "./harmonics.ts";
import { verticesByCurvature } from "./line-vertices.ts";
import { gridColumnsFor, radialFieldAt, type ShellField } from "./potential-field.ts";
import { POINT_SIZE, Tracer } from "./trace.ts";

/** Lines that each stand for the same flux. Every one is listed from a footpoint, and open ones end at the source surface. */
export interface FieldLines {
  /** These run along the field. */
  closed: Vec3[][];
  openOut: Vec3[][];
  /** These run against it. */
  openIn: Vec3[][];
  /** Fluxes are in gauss times square solar radii. */
  unitFlux: number;
  openFlux: number;
}

/** The count of lines is tried again until it is off by no more than this share. */
const COUNT_TOLERANCE = 0.02;
const MOST_TRIES = 16;
/** A shorter loop lies on a neutral line, and has no room for vertices. */
const SHORTEST_LOOP = 5e-4;
const SOURCE_SURFACE_COLUMNS = 256;

/** The outward and inward flux of a radial field. */
function sheetsOf(field: Harmonics, columns: number): [outward: FluxSheet, inward: FluxSheet] {
  const grid = new HarmonicGrid(field.degree, columns);
  const values = grid.synthesise(field, new Float64Array(grid.columns * grid.rows));
  return [new FluxSheet(grid, values, 1), new FluxSheet(grid, values, -1)];
}

/**
 * Open lines are spread over the source surface and traced down. Closed lines are spread over the Sun's positive flux,
 * and those that prove open are dropped. So each part of the flux is counted once.
 */
export function fieldLines(
  surface: Harmonics,
  field: ShellField,
  count: number,
  onProgress?: (fraction: number) => void,
): FieldLines {
  const { sourceSurface } = field;
  const [positive] = sheetsOf(surface, 2 * gridColumnsFor(surface.degree));
  const [outward, inward] = sheetsOf(radialFieldAt(surface, sourceSurface, sourceSurface), SOURCE_SURFACE_COLUMNS);
  const openFlux = (outward.total + inward.total) * sourceSurface ** 2;
  // Every line starts in positive flux, but for those that come in from outside.
  const unitFlux = (positive.total + openFlux / 2) / count;
  if (!(unitFlux > 0 && unitFlux < Infinity)) throw new RangeError("The map has no field to trace.");
  const openPairs = Math.round(openFlux / 2 / unitFlux);
  const tracer = new Tracer(field);
  let traced = 0;

  const linesFrom = (starts: Vec3[], sense: 1 | -1): Vec3[][] =>
    starts.flatMap((start) => {
      const { points, end } = tracer.trace(start, sense);
      onProgress?.(Math.min(1, ++traced / (count + openPairs)));
      const isSound =
        end === "sun" && distance(start, pointAt(points, (points.length - POINT_SIZE) / 3)) > SHORTEST_LOOP;
      return isSound ? [verticesByCurvature(points, sourceSurface)] : [];
    });
  const openLines = (sheet: FluxSheet, sense: 1 | -1): Vec3[][] => {
    const starts = sheet.spread(openPairs).map((direction) => scale(direction, sourceSurface));
    return linesFrom(starts, sense).map((line) => line.reverse());
  };
  const [openOut, openIn] = [openLines(outward, -1), openLines(inward, 1)];

  // How many starts prove open is partly chance, which matters when there are few.
  const wanted = count - openOut.length - openIn.length;
  const tried = new Set<number>();
  let closed: Vec3[][] = [];
  let starts = count - openPairs;
  while (tried.size < MOST_TRIES && Math.abs(closed.length - wanted) > COUNT_TOLERANCE * count) {
    tried.add(starts);
    const lines = linesFrom(positive.spread(starts), 1);
    if (Math.abs(lines.length - wanted) < Math.abs(closed.length - wanted)) closed = lines;
    const shortfall = wanted - lines.length;
    starts += shortfall;
    while (tried.has(starts) && shortfall !== 0) starts += Math.sign(shortfall);
  }
  return { closed, openOut, openIn, unitFlux, openFlux };
}
