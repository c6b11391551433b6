import type { Arena } from "../arena/arena.ts";
import { FLUXON_KINDS, fluxonKind, indicesByLabel } from "../arena/query.ts";
import { fluxonLength, isFiniteAt, pathEnd } from "../geometry/polyline.ts";
import { encodeLines } from "./encode-lines.ts";
import type { FormatDefinition } from "./export-format.ts";
import { type MeasureColumn, vertexColumns } from "./measure-columns.ts";

interface Lines {
  /** The vertex index of each point. */
  vertices: Int32Array;
  /** How many points each line has, and which fluxon it belongs to. */
  sizes: number[];
  fluxons: number[];
}

/** One line for each fluxon, broken where a vertex is not finite. */
function linesOf(arena: Arena): Lines {
  const { count, next, position } = arena.vertices;
  const vertices = new Int32Array(count);
  const sizes: number[] = [];
  const fluxons: number[] = [];
  let points = 0;
  for (const fluxon of indicesByLabel(arena.fluxons)) {
    const stop = next[pathEnd(arena, fluxon)];
    for (let vertex = arena.fluxons.first[fluxon]; vertex !== stop; ) {
      const start = points;
      for (; vertex !== stop && isFiniteAt(position, vertex); vertex = next[vertex]) vertices[points++] = vertex;
      if (points - start > 1) {
        sizes.push(points - start);
        fluxons.push(fluxon);
      } else points = start;
      if (vertex !== stop) vertex = next[vertex];
    }
  }
  return { vertices: vertices.subarray(0, points), sizes, fluxons };
}

function* scalars(name: string, items: Iterable<number>, value: (item: number) => number): Generator<string> {
  yield `SCALARS ${name} double 1\nLOOKUP_TABLE default`;
  for (const item of items) {
    // VTK's text reader stops at NaN.
    const number = value(item);
    yield Number.isFinite(number) ? `${number}` : "0";
  }
}

function* vtkLines(arena: Arena, extra: MeasureColumn[]): Generator<string> {
  const { vertices, sizes, fluxons } = linesOf(arena);
  const { position, label } = arena.vertices;
  yield `# vtk DataFile Version 3.0\nFluxons from flux-arena\nASCII\nDATASET POLYDATA\nPOINTS ${vertices.length} double`;
  if (vertices.length === 0) return;
  for (const vertex of vertices)
    yield `${position[3 * vertex]} ${position[3 * vertex + 1]} ${position[3 * vertex + 2]}`;

  yield `LINES ${sizes.length} ${sizes.length + vertices.length}`;
  let point = 0;
  for (const size of sizes) yield `${size} ${Array.from({ length: size }, () => point++).join(" ")}`;

  const lengths = new Map([...new Set(fluxons)].map((fluxon) => [fluxon, fluxonLength(arena, fluxon)]));
  yield `CELL_DATA ${fluxons.length}`;
  yield* scalars("fluxon", fluxons, (fluxon) => arena.fluxons.label[fluxon]);
  yield* scalars("kind", fluxons, (fluxon) => FLUXON_KINDS.indexOf(fluxonKind(arena, fluxon)));
  yield* scalars("flux", fluxons, (fluxon) => arena.fluxons.flux[fluxon]);
  yield* scalars("length", fluxons, (fluxon) => lengths.get(fluxon) ?? 0);

  yield `POINT_DATA ${vertices.length}`;
  for (const { name, values } of vertexColumns(arena, extra)) {
    yield* scalars(name, vertices, (vertex) => values[vertex]);
  }
  yield* scalars("vertex", vertices, (vertex) => label[vertex]);
}

/** The fluxons as polydata in VTK's legacy text format, with their labels and measures, all as doubles. */
export function writeVtk(arena: Arena, extra: MeasureColumn[] = []): Uint8Array[] {
  return encodeLines(vtkLines(arena, extra));
}

export const vtk: FormatDefinition = {
  title: "VTK for ParaView",
  ending: ".vtk",
  takesMeasures: true,
  write: ({ arena }, extra) => ({ chunks: writeVtk(arena, extra), repairs: [] }),
};
