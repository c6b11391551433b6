import { fluxonLength, measure } from "../analysis/measures/measures.ts";
import type { Arena } from "../arena/arena.ts";
import { FLUXON_KINDS, fluxonKind, indicesByLabel } from "../arena/query.ts";
import { isFiniteAt, pathEnd } from "../geometry/polyline.ts";
import { encodeLines, VERTEX_MEASURES } from "./tabulate.ts";

interface Lines {
  /** The vertex row of each point. */
  rows: Int32Array;
  /** How many points each line has, and which fluxon it belongs to. */
  sizes: number[];
  fluxons: number[];
}

/** One line for each fluxon, broken where a vertex is not finite. */
function linesOf(arena: Arena): Lines {
  const { count, next, position } = arena.vertices;
  const rows = new Int32Array(count);
  const sizes: number[] = [];
  const fluxons: number[] = [];
  let points = 0;
  for (const fluxon of indicesByLabel(arena.fluxons)) {
    const stop = next[pathEnd(arena, fluxon)];
    for (let row = arena.fluxons.first[fluxon]; row !== stop; ) {
      const start = points;
      for (; row !== stop && isFiniteAt(position, row); row = next[row]) rows[points++] = row;
      if (points - start > 1) {
        sizes.push(points - start);
        fluxons.push(fluxon);
      } else points = start;
      if (row !== stop) row = next[row];
    }
  }
  return { rows: rows.subarray(0, points), sizes, fluxons };
}

function* scalars(name: string, items: Iterable<number>, value: (item: number) => number): Generator<string> {
  yield `SCALARS ${name} double 1\nLOOKUP_TABLE default`;
  for (const item of items) {
    // VTK's text reader stops at NaN.
    const number = value(item);
    yield Number.isFinite(number) ? `${number}` : "0";
  }
}

function* vtkLines(arena: Arena): Generator<string> {
  const { rows, sizes, fluxons } = linesOf(arena);
  const { position, label } = arena.vertices;
  yield `# vtk DataFile Version 3.0\nFluxons from flux-arena\nASCII\nDATASET POLYDATA\nPOINTS ${rows.length} double`;
  if (rows.length === 0) return;
  for (const row of rows) yield `${position[3 * row]} ${position[3 * row + 1]} ${position[3 * row + 2]}`;

  yield `LINES ${sizes.length} ${sizes.length + rows.length}`;
  let point = 0;
  for (const size of sizes) yield `${size} ${Array.from({ length: size }, () => point++).join(" ")}`;

  const lengths = new Map([...new Set(fluxons)].map((fluxon) => [fluxon, fluxonLength(arena, fluxon)]));
  yield `CELL_DATA ${fluxons.length}`;
  yield* scalars("fluxon", fluxons, (fluxon) => arena.fluxons.label[fluxon]);
  yield* scalars("kind", fluxons, (fluxon) => FLUXON_KINDS.indexOf(fluxonKind(arena, fluxon)));
  yield* scalars("flux", fluxons, (fluxon) => arena.fluxons.flux[fluxon]);
  yield* scalars("length", fluxons, (fluxon) => lengths.get(fluxon) ?? 0);

  yield `POINT_DATA ${rows.length}`;
  for (const name of VERTEX_MEASURES) {
    const values = measure(arena, name);
    yield* scalars(name, rows, (row) => values[row]);
  }
  yield* scalars("vertex", rows, (row) => label[row]);
}

/** The fluxons as polydata in VTK's legacy text format, with their labels and measures, all as doubles. */
export function writeVtk(arena: Arena): Uint8Array[] {
  return encodeLines(vtkLines(arena));
}
