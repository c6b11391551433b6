import { type Arena, NONE } from "../../arena/arena.ts";
import { resized } from "../../arena/columns.ts";
import { startsFluxel } from "../../arena/query.ts";
import { dot, lerp, pointAt, subtract, type Vec3 } from "../../arena/vector.ts";
import { BOX } from "../box-tree.ts";
import type { VertexTree } from "../vertex-tree.ts";
import { CellFinder } from "./cell-finder.ts";
import { originalFluxel, treeForCells } from "./cells.ts";

/** Directed links between vertex indices. Those from one vertex lie together. */
export interface FoundLinks {
  from: Int32Array;
  to: Int32Array;
}

/**
 * Links each fluxel that starts at one of `vertices` (by default, every fluxel) to the fluxels that bound its cell.
 * If none of those is on another fluxon, it is also linked to the nearest that is. FLUX looks only near a fluxel's
 * links, so a ring round a straight bundle, which pierces none of the ring's planes, would never find the bundle.
 */
export function findNeighbors(
  arena: Arena,
  vertices?: ArrayLike<number>,
  onProgress?: (fraction: number) => void,
): FoundLinks {
  const { fluxon, next, position } = arena.vertices;
  const total = vertices ? vertices.length : arena.vertices.count;
  let from = new Int32Array(7 * total);
  let to = new Int32Array(7 * total);
  if (total === 0) return { from, to };

  const tree = treeForCells(arena, total);
  const finder = new CellFinder(arena, [tree]);
  const hasOthers = arena.fluxons.count > 1;
  let count = 0;
  for (let i = 0; i < total; i++) {
    if (i % 1024 === 0) onProgress?.(i / total);
    const vertex = vertices ? vertices[i] : i;
    if (!finder.find(originalFluxel(arena, vertex))) continue;
    const neighbors = finder.neighbors();
    if (hasOthers && neighbors.every((other) => fluxon[other] === fluxon[vertex])) {
      const middle = lerp(pointAt(position, vertex), pointAt(position, next[vertex]), 0.5);
      const nearest = nearestFluxel(arena, tree, middle, fluxon[vertex]);
      if (nearest !== NONE) neighbors.push(nearest);
    }
    if (count + neighbors.length > from.length) {
      from = resized(from, 2 * (count + neighbors.length));
      to = resized(to, from.length);
    }
    for (const other of neighbors) {
      from[count] = vertex;
      to[count++] = other;
    }
  }
  return { from: from.subarray(0, count), to: to.subarray(0, count) };
}

/** The fluxel nearest to a point, leaving out one fluxon. */
function nearestFluxel(arena: Arena, { tree, leafStarts }: VertexTree, point: Vec3, skippedFluxon: number): number {
  const { fluxon, next, position } = arena.vertices;
  const { boxes, right } = tree;
  let nearest = NONE;
  let least = Infinity;
  const squareToBox = (node: number): number => {
    let sum = 0;
    for (let k = 0; k < 3; k++)
      sum += Math.max(0, boxes[node * BOX + k] - point[k], point[k] - boxes[node * BOX + 3 + k]) ** 2;
    return sum;
  };
  const visitLeaf = (leaf: number): void => {
    for (let other = leafStarts[leaf]; other < leafStarts[leaf + 1]; other++) {
      if (fluxon[other] === skippedFluxon || !startsFluxel(arena, other)) continue;
      const [start, end] = [pointAt(position, other), pointAt(position, next[other])];
      const along = subtract(end, start);
      const share = Math.min(1, Math.max(0, dot(subtract(point, start), along) / dot(along, along)));
      const gap = subtract(lerp(start, end, share), point);
      if (dot(gap, gap) < least) [nearest, least] = [other, dot(gap, gap)];
    }
  };
  const visit = (node: number, square: number): void => {
    if (!(square < least)) return;
    if (right[node] < 0) {
      visitLeaf(~right[node]);
      return;
    }
    const [toLeft, toRight] = [squareToBox(node + 1), squareToBox(right[node])];
    if (toLeft <= toRight) visit(node + 1, toLeft);
    visit(right[node], toRight);
    if (toLeft > toRight) visit(node + 1, toLeft);
  };
  visit(0, 0);
  return nearest;
}
