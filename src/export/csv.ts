import { fluxonLength, measure } from "../analysis/measures/measures.ts";
import { type Arena, NONE } from "../arena/arena.ts";
import { endLabel, fluxonKind, indicesByLabel, isEndVertex } from "../arena/query.ts";
import { pathEnd } from "../geometry/polyline.ts";
import { encodeLines, VERTEX_MEASURES } from "./tabulate.ts";

/** The shortest text that reads back to the same double; empty where there is no value. */
const cell = (value: number): string => (Number.isNaN(value) ? "" : String(value));

/** A table with one row for each vertex or each fluxon, in order of fluxon label. */
export function writeCsv(arena: Arena, per: "vertex" | "fluxon"): Uint8Array[] {
  return encodeLines((per === "vertex" ? vertexRows : fluxonRows)(arena, indicesByLabel(arena.fluxons)));
}

function pointCells({ vertices: { position } }: Arena, row: number): string {
  return `${cell(position[3 * row])},${cell(position[3 * row + 1])},${cell(position[3 * row + 2])}`;
}

function* vertexRows(arena: Arena, fluxons: number[]): Generator<string> {
  const { label, next } = arena.vertices;
  const measures = VERTEX_MEASURES.map((name) => measure(arena, name));
  yield `fluxon,index,vertex,x,y,z,${VERTEX_MEASURES.join(",")}`;
  for (const fluxon of fluxons) {
    const stop = next[pathEnd(arena, fluxon)];
    for (let i = 0, row = arena.fluxons.first[fluxon]; row !== stop; i++, row = next[row]) {
      let text = `${arena.fluxons.label[fluxon]},${i},${label[row]},${pointCells(arena, row)}`;
      for (const values of measures) text += `,${cell(values[row])}`;
      yield text;
    }
  }
}

function* fluxonRows(arena: Arena, fluxons: number[]): Generator<string> {
  const { label, flux, from, to, first } = arena.fluxons;
  const height = measure(arena, "height");
  const curvature = measure(arena, "curvature");
  const greater = (most: number, value: number): number => (Number.isNaN(most) || value > most ? value : most);
  yield "fluxon,kind,flux,from,to,vertices,length,max_height,max_curvature,start_x,start_y,start_z,end_x,end_y,end_z";
  for (const fluxon of fluxons) {
    let interior = 0;
    let highest = Number.NaN;
    let tightest = Number.NaN;
    for (let row = first[fluxon]; row !== NONE; row = arena.vertices.next[row]) {
      if (!isEndVertex(arena, row)) interior++;
      highest = greater(highest, height[row]);
      tightest = greater(tightest, curvature[row]);
    }
    const ends = [endLabel(arena, from[fluxon]), endLabel(arena, to[fluxon])];
    const numbers = [flux[fluxon], ...ends, interior, fluxonLength(arena, fluxon), highest, tightest].map(cell);
    const points = [pointCells(arena, first[fluxon]), pointCells(arena, pathEnd(arena, fluxon))];
    yield [label[fluxon], fluxonKind(arena, fluxon), ...numbers, ...points].join(",");
  }
}
