import { add, distance, norm, pointAt, scale, subtract, type Vec3 } from "../../arena/vector.ts";
import { FluxSheet } from "./flux-sheet.ts";
import { dipoleOf, HarmonicGrid, type Harmonics } from "./harmonics.ts";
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

/** The closed lines are traced again until the count and the footpoints' dipole are off by no more than this share. */
const TOLERANCE = 0.02;
/** In unit fluxes times solar radii. One tall loop more or less changes the dipole by about this much. */
const LEAST_DIPOLE_TOLERANCE = 2;
const MOST_TRIES = { forCount: 40, forDipole: 5 };
/** A shorter loop lies on a neutral line, and has no room for vertices. */
const SHORTEST_LOOP = 5e-4;
const SOURCE_SURFACE_COLUMNS = 256;

/** The outward and inward flux of a radial field. */
function sheetsOf(field: Harmonics, columns: number): [outward: FluxSheet, inward: FluxSheet] {
  const grid = new HarmonicGrid(field.degree, columns);
  const values = grid.synthesise(field, new Float64Array(grid.columns * grid.rows));
  return [new FluxSheet(grid, values, 1), new FluxSheet(grid, values, -1)];
}

const sumOf = (vectors: Vec3[]): Vec3 => vectors.reduce(add, [0, 0, 0]);

interface ClosedAim {
  /** How many starts to try first. */
  starts: number;
  count: number;
  countTolerance: number;
  /** The sum of each line's start less its end. */
  dipole: Vec3;
  dipoleTolerance: number;
}

/** Which starts prove open, and which give the few tall loops, is partly chance. So a poor draw is made again. */
function bestClosedLines(trace: (starts: number, share: number) => Vec3[][], aim: ClosedAim): Vec3[][] {
  let best = { lines: [] as Vec3[][], countError: Infinity, dipoleError: Infinity };
  let { starts } = aim;
  for (let tries = 0; tries < (best.countError > 0 ? MOST_TRIES.forCount : MOST_TRIES.forDipole); tries++) {
    // Steps of the golden ratio never repeat. The first try is at the middle.
    const lines = trace(starts, 0.3 + 0.4 * ((0.5 + 0.618 * tries) % 1));
    const shortfall = aim.count - lines.length;
    const countError = Math.max(0, Math.abs(shortfall) - aim.countTolerance);
    const dipoleError = distance(sumOf(lines.map((line) => subtract(line[0], line[line.length - 1]))), aim.dipole);
    if ((countError - best.countError || dipoleError - best.dipoleError) < 0) best = { lines, countError, dipoleError };
    if (countError === 0 && dipoleError <= aim.dipoleTolerance) break;
    starts = Math.max(0, starts + shortfall);
  }
  return best.lines;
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

  const openDipole = subtract(sumOf(openOut.map(([foot]) => foot)), sumOf(openIn.map(([foot]) => foot)));
  const dipole = scale(dipoleOf(surface), 1 / unitFlux);
  const closed = bestClosedLines((starts, share) => linesFrom(positive.spread(starts, share), 1), {
    starts: count - openPairs,
    count: count - openOut.length - openIn.length,
    countTolerance: Math.floor(TOLERANCE * count),
    dipole: subtract(dipole, openDipole),
    dipoleTolerance: Math.max(TOLERANCE * norm(dipole), LEAST_DIPOLE_TOLERANCE),
  });
  return { closed, openOut, openIn, unitFlux, openFlux };
}
