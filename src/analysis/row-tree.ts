import { type Arena, NONE } from "../arena/arena.ts";
import { BoxTree } from "./box-tree.ts";

/** Fewer rows make tighter boxes, but a slower build. */
const ROWS_PER_LEAF = 8;

/** A box tree over a range of vertex rows. A leaf is a run of rows that follow each other along a fluxon. */
export class RowTree {
  readonly start: number;
  readonly end: number;
  readonly tree: BoxTree;
  /** The first row of each leaf, then `end`. */
  readonly leafStarts: Int32Array;
  private readonly arena: Arena;

  constructor(arena: Arena, start: number, end: number) {
    this.arena = arena;
    this.start = start;
    this.end = end;
    this.leafStarts = findRuns(arena, start, end);
    this.tree = new BoxTree(this.leafStarts.length - 1, (leaf, boxes, at) => this.fit(leaf, boxes, at));
  }

  /** Fits anew the leaves that hold these rows. Rows outside the range are passed over. */
  refit(rows: readonly number[]): void {
    const leaves = new Set<number>();
    for (const row of rows) if (row >= this.start && row < this.end) leaves.add(this.leafOf(row));
    for (const leaf of leaves) this.tree.refit(leaf);
  }

  private leafOf(row: number): number {
    let low = 0;
    let high = this.leafStarts.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.leafStarts[middle] <= row) low = middle;
      else high = middle;
    }
    return low;
  }

  private fit(leaf: number, boxes: Float64Array, at: number): void {
    const { count, fluxon, next, position } = this.arena.vertices;
    const end = Math.min(this.leafStarts[leaf + 1], count);
    for (let k = 0; k < 3; k++) {
      boxes[at + k] = Infinity;
      boxes[at + 3 + k] = -Infinity;
    }
    for (let row = this.leafStarts[leaf]; row < end; row++) {
      if (fluxon[row] === NONE) continue;
      include(position, row, boxes, at);
      const after = next[row];
      if (after !== NONE && (after !== row + 1 || after === end)) include(position, after, boxes, at);
    }
  }
}

function include(position: Float64Array, row: number, boxes: Float64Array, at: number): void {
  const x = position[3 * row];
  const y = position[3 * row + 1];
  const z = position[3 * row + 2];
  if (!Number.isFinite(x + y + z)) return;
  if (x < boxes[at]) boxes[at] = x;
  if (y < boxes[at + 1]) boxes[at + 1] = y;
  if (z < boxes[at + 2]) boxes[at + 2] = z;
  if (x > boxes[at + 3]) boxes[at + 3] = x;
  if (y > boxes[at + 4]) boxes[at + 4] = y;
  if (z > boxes[at + 5]) boxes[at + 5] = z;
}

function findRuns({ vertices: { fluxon, next, previous } }: Arena, start: number, end: number): Int32Array {
  const starts = new Int32Array(end - start + 1);
  let leaves = 0;
  starts[leaves++] = start;
  for (let row = start + 1; row < end; row++) {
    const joined =
      next[row - 1] === row || previous[row - 1] === row || (fluxon[row] === NONE && fluxon[row - 1] === NONE);
    if (!joined || row - starts[leaves - 1] === ROWS_PER_LEAF) starts[leaves++] = row;
  }
  starts[leaves++] = end;
  return starts.slice(0, leaves);
}
