import { max, min } from "d3-array";
import type { Arena } from "../arena/arena.ts";
import { endLabel, fluxonKind, indicesByLabel, verticesOf } from "../arena/query.ts";
import { fluxonLength, pathEnd } from "../geometry/polyline.ts";
import { encodeLines } from "./encode-lines.ts";
import type { FormatDefinition } from "./export-format.ts";
import { type MeasureColumn, measureColumns, vertexColumns } from "./measure-columns.ts";

/** The shortest text that reads back to the same double; empty where there is no value. */
const cell = (value: number): string => (Number.isNaN(value) ? "" : String(value));

/** A table with one row for each vertex or each fluxon, in order of fluxon label. */
export function writeCsv(arena: Arena, per: "vertex" | "fluxon", extra: MeasureColumn[] = []): Uint8Array[] {
  return encodeLines((per === "vertex" ? vertexRows : fluxonRows)(arena, extra));
}

export const vertexCsv: FormatDefinition = {
  title: "CSV of vertices",
  ending: ".vertices.csv",
  takesMeasures: true,
  write: ({ arena }, extra) => ({ chunks: writeCsv(arena, "vertex", extra), repairs: [] }),
};

export const fluxonCsv: FormatDefinition = {
  title: "CSV of fluxons",
  ending: ".fluxons.csv",
  takesMeasures: true,
  write: ({ arena }, extra) => ({ chunks: writeCsv(arena, "fluxon", extra), repairs: [] }),
};

function pointCells({ vertices: { position } }: Arena, vertex: number): string {
  return `${cell(position[3 * vertex])},${cell(position[3 * vertex + 1])},${cell(position[3 * vertex + 2])}`;
}

function* vertexRows(arena: Arena, extra: MeasureColumn[]): Generator<string> {
  const { label, next } = arena.vertices;
  const columns = vertexColumns(arena, extra);
  yield `fluxon,index,vertex,x,y,z,${columns.map(({ name }) => name).join(",")}`;
  for (const fluxon of indicesByLabel(arena.fluxons)) {
    const stop = next[pathEnd(arena, fluxon)];
    for (let i = 0, vertex = arena.fluxons.first[fluxon]; vertex !== stop; i++, vertex = next[vertex]) {
      let text = `${arena.fluxons.label[fluxon]},${i},${label[vertex]},${pointCells(arena, vertex)}`;
      for (const { values } of columns) text += `,${cell(values[vertex])}`;
      yield text;
    }
  }
}

/** A further measure is given by its least and greatest values on the fluxon. */
function* fluxonRows(arena: Arena, extra: MeasureColumn[]): Generator<string> {
  const { label, flux, from, to, first } = arena.fluxons;
  const usual = measureColumns(arena, ["height", "curvature"]);
  const extremes = extra.flatMap(({ name, values }) => [
    { name: `min_${name}`, values, find: min },
    ...(usual.some((column) => column.name === name) ? [] : [{ name: `max_${name}`, values, find: max }]),
  ]);
  const header =
    "fluxon,kind,flux,from,to,vertices,length,max_height,max_curvature,start_x,start_y,start_z,end_x,end_y,end_z";
  yield [header, ...extremes.map(({ name }) => name)].join(",");
  for (const fluxon of indicesByLabel(arena.fluxons)) {
    const vertices = verticesOf(arena, fluxon);
    const extremeCell = (values: Float64Array, find: typeof max): string =>
      cell(find(vertices, (vertex) => values[vertex]) ?? Number.NaN);
    const ends = [endLabel(arena, from[fluxon]), endLabel(arena, to[fluxon])];
    yield [
      label[fluxon],
      fluxonKind(arena, fluxon),
      ...[flux[fluxon], ...ends, vertices.length - 2, fluxonLength(arena, fluxon)].map(cell),
      ...usual.map(({ values }) => extremeCell(values, max)),
      pointCells(arena, first[fluxon]),
      pointCells(arena, pathEnd(arena, fluxon)),
      ...extremes.map(({ values, find }) => extremeCell(values, find)),
    ].join(",");
  }
}
