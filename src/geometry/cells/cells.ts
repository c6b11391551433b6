import { type Arena, NONE } from "../../arena/arena.ts";
import { startsFluxel } from "../../arena/query.ts";
import type { Vec3 } from "../../arena/vector.ts";
import type { FluxelIndex } from "../fluxel-index.ts";
import { VertexTree } from "../vertex-tree.ts";
import { CellFinder } from "./cell-finder.ts";

/** A tree that suits a search for this many cells: a fine one repays its building only when there are many. */
export function treeForCells(arena: Arena, cells: number): VertexTree {
  const { count } = arena.vertices;
  const verticesPerLeaf = Math.min(128, Math.max(4, Math.round(Math.sqrt(count / (cells + 1)))));
  return new VertexTree(arena, 0, count, verticesPerLeaf);
}

/** The fluxel that stands for the one at this vertex: itself, but for a plasmoid's last, which repeats its first. */
export function originalFluxel(arena: Arena, vertex: number): number {
  const { fluxon, next } = arena.vertices;
  const isRepeat = fluxon[vertex] !== NONE && next[vertex] !== NONE && !startsFluxel(arena, vertex);
  return isRepeat ? arena.fluxons.first[fluxon[vertex]] : vertex;
}

/** The area of the cell of the fluxel that starts at each vertex of these fluxons. NaN where there is none. */
export function cellAreas(arena: Arena, fluxons: readonly number[]): Float64Array {
  const { count, next } = arena.vertices;
  const areas = new Float64Array(count).fill(Number.NaN);
  if (fluxons.length === 0) return areas;
  const finder = new CellFinder(arena, [treeForCells(arena, (count * fluxons.length) / arena.fluxons.count)]);
  for (const fluxon of fluxons) {
    for (let vertex = arena.fluxons.first[fluxon]; vertex !== NONE; vertex = next[vertex]) {
      if (finder.find(originalFluxel(arena, vertex))) areas[vertex] = finder.area();
    }
  }
  return areas;
}

export interface Cell {
  fluxel: number;
  area: number;
  /** A convex polygon, in the plane through the fluxel's middle. */
  corners: Vec3[];
}

/** The bounded cells of the fluxels that start at these vertices, found with an index that is already built. */
export function boundedCells(index: FluxelIndex, vertices: Iterable<number>): Cell[] {
  const finder = new CellFinder(index.arena, index.trees);
  const cells: Cell[] = [];
  for (const fluxel of vertices) {
    if (!startsFluxel(index.arena, fluxel) || !finder.find(fluxel)) continue;
    const area = finder.area();
    if (area > 0) cells.push({ fluxel, area, corners: finder.outline() });
  }
  return cells;
}
