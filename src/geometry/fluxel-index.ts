import FlatQueue from "flatqueue";
import { type Arena, NONE } from "../arena/arena.ts";
import { finishWork, type Stepwise } from "../arena/stepwise.ts";
import type { Change, Patch } from "../edit/change.ts";
import { BOX } from "./box-tree.ts";
import { VertexTree } from "./vertex-tree.ts";

/** A change to more than this share of the indices is quicker to index afresh, and leaves a better tree. */
const REBUILD_SHARE = 0.125;

const shapingPatches = ({ patches }: Change): Patch[] =>
  patches.filter(({ table, column }) => table === "vertices" && column !== "label" && column !== "previous");

/**
 * A bounding-volume hierarchy over an arena's vertices and the fluxels that start at them.
 * Indices are only ever appended, so new ones get a small tree of their own, and trees of like size are merged.
 * Trees are built when a search first needs them, or ahead of that by `complete`.
 */
export class FluxelIndex {
  readonly arena: Arena;
  /** Over consecutive ranges of indices, largest first. */
  private parts: VertexTree[] = [];
  /** The building of the tree that is still lacking, as far as it has come. */
  private unfinished: Stepwise<void> | null;

  constructor(arena: Arena) {
    this.arena = arena;
    this.unfinished = this.coverAllVertices();
  }

  get trees(): readonly VertexTree[] {
    if (this.unfinished) finishWork(this.complete());
    return this.parts;
  }

  /** How many vertices a search would have to index first. */
  get backlog(): number {
    return this.unfinished ? Math.max(0, this.arena.vertices.count - (this.parts.at(-1)?.end ?? 0)) : 0;
  }

  /** Builds what is lacking. Searches and updates may come between its steps. */
  *complete(): Stepwise<void> {
    while (this.unfinished) {
      const step = this.unfinished.next();
      if (step.done) this.unfinished = null;
      else yield step.value;
    }
  }

  /** Follows a change that has just been applied or undone. */
  update(change: Change): void {
    const { count } = this.arena.vertices;
    const touched = shapingPatches(change).reduce((most, { rows }) => Math.max(most, rows.length), 0);
    const isMuchCut = ({ start, end }: VertexTree): boolean => end - count > REBUILD_SHARE * (end - start);
    this.parts = touched > 64 + REBUILD_SHARE * count ? [] : this.parts.filter((part) => !isMuchCut(part));
    const indices = this.parts.length > 0 ? this.touchedIndices(change) : [];
    for (const part of this.parts) part.refit(indices);
    this.unfinished = this.coverAllVertices();
  }

  /** Calls `visit` for the live vertex indices in every box that passes `test`. */
  search(test: (boxes: Float64Array, at: number) => boolean, visit: (vertex: number) => void): void {
    for (const part of this.trees) part.tree.search(test, (leaf) => this.visitLeaf(part, leaf, visit));
  }

  /**
   * Branch and bound. Boxes are opened in order of `bound`, the least score that anything in them can have,
   * until none can beat `best()`.
   */
  searchBest(
    bound: (boxes: Float64Array, at: number) => number,
    visit: (vertex: number) => void,
    best: () => number,
  ): void {
    for (const part of this.trees) {
      const { boxes, right } = part.tree;
      const queue = new FlatQueue<number>();
      const offer = (node: number): void => {
        const score = bound(boxes, node * BOX);
        if (score < best()) queue.push(node, score);
      };
      offer(0);
      while ((queue.peekValue() ?? Infinity) < best()) {
        const node = queue.pop() as number;
        if (right[node] < 0) this.visitLeaf(part, ~right[node], visit);
        else {
          offer(node + 1);
          offer(right[node]);
        }
      }
    }
  }

  private visitLeaf({ leafStarts }: VertexTree, leaf: number, visit: (vertex: number) => void): void {
    const { count, fluxon } = this.arena.vertices;
    const end = Math.min(leafStarts[leaf + 1], count);
    for (let index = leafStarts[leaf]; index < end; index++) if (fluxon[index] !== NONE) visit(index);
  }

  private touchedIndices(change: Change): number[] {
    const { previous } = this.arena.vertices;
    const touched: number[] = [];
    for (const { column, rows: indices } of shapingPatches(change)) {
      for (const index of indices) {
        touched.push(index);
        if (column === "position") touched.push(previous[index]);
      }
    }
    for (const { table, before, after } of change.counts) {
      if (table !== "vertices") continue;
      for (let index = Math.min(before, after); index < Math.max(before, after); index++) touched.push(index);
    }
    return touched;
  }

  private *coverAllVertices(): Stepwise<void> {
    const { parts } = this;
    const { count } = this.arena.vertices;
    let start = parts.at(-1)?.end ?? 0;
    if (start >= count) return;
    for (let last = parts.at(-1); last && last.end - last.start <= 2 * (count - start); last = parts.at(-1)) {
      start = last.start;
      parts.pop();
    }
    parts.push(yield* VertexTree.build(this.arena, start, count));
  }
}
