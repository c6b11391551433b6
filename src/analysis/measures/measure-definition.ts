import { type Arena, NONE } from "../../arena/arena.ts";
import type { AreaOf } from "../../geometry/cells/cells.ts";

/** Writes the values of one fluxon's vertices. */
export type Filler = (fluxon: number) => void;

/** All that colouring, filters, charts, the inspector and the exports know of a measure. */
export interface Measure {
  title: string;
  /** What has the value. A fluxel's is kept at the vertex where it starts, and a fluxon's at each of its vertices. */
  per: "vertex" | "fluxel" | "fluxon";
  /** A unit that does not depend on the file's. */
  unit?: string;
  /** The power of the file's unit of length that the values are in. */
  lengthPower?: number;
  /** The values are flux over area, and are shown in gauss where the real flux of a fluxon is known. */
  isFieldStrength?: boolean;
  /** The values span decades, so they are shown on a log scale unless the user chooses another. */
  isLogarithmic?: boolean;
  /** Words for the lowest and highest values, where those say more than numbers. */
  ends?: [low: string, high: string];
  /** The values depend on other fluxons too. The app finds them in a worker, and exports hold them only on request. */
  isCostly?: boolean;
  filler: (arena: Arena, values: Float64Array, areaOf: AreaOf) => Filler;
}

export function fillEachVertex(arena: Arena, values: Float64Array, valueAt: (vertex: number) => number): Filler {
  const { next } = arena.vertices;
  return (fluxon) => {
    for (let vertex = arena.fluxons.first[fluxon]; vertex !== NONE; vertex = next[vertex])
      values[vertex] = valueAt(vertex);
  };
}

export function fillWholeFluxon(arena: Arena, values: Float64Array, valueOn: (fluxon: number) => number): Filler {
  const { next } = arena.vertices;
  return (fluxon) => {
    const value = valueOn(fluxon);
    for (let vertex = arena.fluxons.first[fluxon]; vertex !== NONE; vertex = next[vertex]) values[vertex] = value;
  };
}
