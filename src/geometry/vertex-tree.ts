import { type Arena, NONE } from "../arena/arena.ts";
import type { Stepwise } from "../arena/stepwise.ts";
import { BoxTree } from "./box-tree.ts";

/** Fewer vertices make tighter boxes, but a slower build. */
const VERTICES_PER_LEAF = 8;

/** A box tree over a range of vertex indices. A leaf is a run of indices that follow each other along a fluxon. */
export class VertexTree {
  readonly start: number;
  readonly end: number;
  readonly tree: BoxTree;
  /** The first index of each leaf, then `end`. */
  readonly leafStarts: Int32Array;

  private constructor(leafStarts: Int32Array, tree: BoxTree) {
    this.start = leafStarts[0];
    this.end = leafStarts[leafStarts.length - 1];
    this.leafStarts = leafStarts;
    this.tree = tree;
  }

  static *build(arena: Arena, start: number, end: number, verticesPerLeaf = VERTICES_PER_LEAF): Stepwise<VertexTree> {
    const starts = findRuns(arena, start, end, verticesPerLeaf);
    yield 0;
    const tree = yield* BoxTree.build(starts.length - 1, (leaf, boxes, at) =>
      boundRun(arena, starts[leaf], starts[leaf + 1], boxes, at),
    );
    return new VertexTree(starts, tree);
  }

  /** Fits anew the leaves that hold these indices. Indices outside the range are passed over. */
  refit(indices: readonly number[]): void {
    const leaves = new Set<number>();
    for (const index of indices) if (index >= this.start && index < this.end) leaves.add(this.leafOf(index));
    for (const leaf of leaves) this.tree.refit(leaf);
  }

  private leafOf(index: number): number {
    let low = 0;
    let high = this.leafStarts.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.leafStarts[middle] <= index) low = middle;
      else high = middle;
    }
    return low;
  }
}

/** Writes the box round a run of vertices and the fluxels that start at them. */
function boundRun({ vertices }: Arena, start: number, runEnd: number, boxes: Float64Array, at: number): void {
  const { count, fluxon, next, position } = vertices;
  const end = Math.min(runEnd, count);
  for (let k = 0; k < 3; k++) {
    boxes[at + k] = Infinity;
    boxes[at + 3 + k] = -Infinity;
  }
  for (let index = start; index < end; index++) {
    if (fluxon[index] === NONE) continue;
    include(position, index, boxes, at);
    const after = next[index];
    if (after !== NONE && (after !== index + 1 || after === end)) include(position, after, boxes, at);
  }
}

function include(position: Float64Array, index: number, boxes: Float64Array, at: number): void {
  const x = position[3 * index];
  const y = position[3 * index + 1];
  const z = position[3 * index + 2];
  if (!Number.isFinite(x + y + z)) return;
  if (x < boxes[at]) boxes[at] = x;
  if (y < boxes[at + 1]) boxes[at + 1] = y;
  if (z < boxes[at + 2]) boxes[at + 2] = z;
  if (x > boxes[at + 3]) boxes[at + 3] = x;
  if (y > boxes[at + 4]) boxes[at + 4] = y;
  if (z > boxes[at + 5]) boxes[at + 5] = z;
}

function findRuns(
  { vertices: { fluxon, next, previous } }: Arena,
  start: number,
  end: number,
  longest: number,
): Int32Array {
  const starts = new Int32Array(end - start + 1);
  let leaves = 0;
  starts[leaves++] = start;
  for (let index = start + 1; index < end; index++) {
    const joined =
      next[index - 1] === index ||
      previous[index - 1] === index ||
      (fluxon[index] === NONE && fluxon[index - 1] === NONE);
    if (!joined || index - starts[leaves - 1] === longest) starts[leaves++] = index;
  }
  starts[leaves++] = end;
  return starts.slice(0, leaves);
}
