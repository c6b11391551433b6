import { type Arena, NONE } from "../../arena/arena.ts";
import { startsFluxel } from "../../arena/query.ts";
import { finishWork } from "../../arena/stepwise.ts";
import type { Vec3 } from "../../arena/vector.ts";
import type { FluxelIndex } from "../fluxel-index.ts";
import { VertexTree } from "../vertex-tree.ts";
import { CellFinder } from "./cell-finder.ts";

/** A tree that suits a search for this many cells. */
export function treeForCells(arena: Arena, cells: number): VertexTree {
  const { count } = arena.vertices;
  // A box round several fluxels holds much else if they are long beside the gaps between fluxons.
  const gapsPerFluxel = arena.fluxons.count ** 1.5 / count;
  const finest = Math.min(4, Math.max(1, Math.round(4 / gapsPerFluxel)));
  // A fine tree repays its building only when there are many cells.
  const coarse = Math.min(128, Math.round(Math.sqrt(count / (cells + 1)) / 2));
  return finishWork(VertexTree.build(arena, 0, count, Math.max(finest, coarse)));
}

/** The fluxel that stands for the one at this vertex: itself, but for a plasmoid's last, which repeats its first. */
export function originalFluxel(arena: Arena, vertex: number): number {
  const { fluxon, next } = arena.vertices;
  const isRepeat = fluxon[vertex] !== NONE && next[vertex] !== NONE && !startsFluxel(arena, vertex);
  return isRepeat ? arena.fluxons.first[fluxon[vertex]] : vertex;
}

/** The area of the cell of the fluxel that starts at a vertex; NaN if there is none. */
export type AreaOf = (vertex: number) => number;

/**
 * Finds each area once, when it is first asked for. It searches an index that is already built, or else makes a tree
 * that suits the cells of about so many fluxons.
 */
export function areaFinder(arena: Arena, indexOrFluxons: FluxelIndex | number): AreaOf {
  const { count } = arena.vertices;
  let finder: CellFinder | undefined;
  // 0 until it is known.
  let areas: Float64Array | undefined;
  return (vertex) => {
    finder ??= new CellFinder(
      arena,
      typeof indexOrFluxons === "number"
        ? [treeForCells(arena, (count * indexOrFluxons) / arena.fluxons.count)]
        : indexOrFluxons.trees,
    );
    areas ??= new Float64Array(count);
    if (areas[vertex] === 0) areas[vertex] = finder.find(originalFluxel(arena, vertex)) ? finder.area() : Number.NaN;
    return areas[vertex];
  };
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
