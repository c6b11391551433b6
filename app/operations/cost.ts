// An operation's cost is counted in vertices that it rewrites, each of which takes about 5 µs.

import { type Arena, NONE } from "../../src/arena/arena.ts";
import type { Selection } from "../../src/edit/selection.ts";

/** A costlier operation is made in a worker. Counting stops once it is past this. */
export const MOST_COST_ON_PAGE = 12_000;

/** The vertices that are selected by themselves, with their fluxon, or with a concentration that it ends on. */
export function verticesIn(arena: Arena, { vertices = [], fluxons = [], concentrations = [] }: Selection): number {
  const { first, from, to, count } = arena.fluxons;
  const { next } = arena.vertices;
  let total = vertices.length;
  const addFluxon = (fluxon: number): void => {
    for (let vertex = first[fluxon]; vertex !== NONE && total <= MOST_COST_ON_PAGE; vertex = next[vertex]) total++;
  };
  fluxons.forEach(addFluxon);
  const ends = new Set(concentrations);
  for (let fluxon = 0; fluxon < count && ends.size > 0; fluxon++) {
    if (ends.has(from[fluxon]) || ends.has(to[fluxon])) addFluxon(fluxon);
  }
  return total;
}

/** The same, where a vertex stands for its whole fluxon. */
export function touchedSize(arena: Arena, selection: Selection): number {
  const { vertices = [], fluxons = [], concentrations } = selection;
  if (vertices.length > MOST_COST_ON_PAGE) return vertices.length;
  const owners = new Set([...fluxons, ...vertices.map((vertex) => arena.vertices.fluxon[vertex])]);
  return verticesIn(arena, { fluxons: [...owners], concentrations });
}

/** Finding neighbours takes a tree over the whole arena, and then a search for each vertex. */
export const linkingCost = (arena: Arena, vertices: number): number => arena.vertices.count / 40 + 8 * vertices;

/** New fluxons get links only in an arena that has some. */
export const creationCost = (arena: Arena, vertices: number): number =>
  arena.neighbors.count > 0 ? linkingCost(arena, vertices) : vertices;
