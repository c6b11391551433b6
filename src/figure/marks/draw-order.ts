import { type Arena, LIVE, NONE } from "../../arena/arena.ts";
import { fluxonKind, verticesOf } from "../../arena/query.ts";
import type { Visibility } from "../view/visibility.ts";

/** A fluxon is cut into runs at each vertex whose index is a multiple of this, so that a long one too thins evenly. */
const RUN_LENGTH = 1024;
const BATCH_SIZE = 8192;
const MOST_ARROWS = 64;

/** Marks in batches of similar size. Each batch is a fair sample of the whole, and is made only when asked for. */
export interface Batches {
  count: number;
  /** About how many marks all the batches hold. */
  marks: number;
  /** Two point indices for each mark of one batch. */
  pairsOf: (batch: number) => Int32Array;
}

export const batchCountFor = (marks: number): number => Math.ceil(marks / BATCH_SIZE);

/** A list that is ready, and shuffled if it is long. */
export function inBatches(pairs: Int32Array): Batches {
  const marks = pairs.length / 2;
  const count = batchCountFor(marks);
  const startOf = (batch: number): number => 2 * Math.floor((batch * marks) / count);
  return { count, marks, pairsOf: (batch) => pairs.subarray(startOf(batch), startOf(batch + 1)) };
}

/** 0 to count − 1, each far from the one before, so that every prefix is spread over the whole. */
export function scattered(count: number): Int32Array {
  const order = new Int32Array(count);
  const bits = Math.max(1, Math.ceil(Math.log2(count)));
  const mask = 2 ** bits - 1;
  for (let i = 0, filled = 0; filled < count; i++) {
    // Each step is one-to-one on `bits` bits.
    let mixed = Math.imul(i, 0x9e3779b1) & mask;
    mixed ^= mixed >>> ((bits + 1) >> 1);
    mixed = Math.imul(mixed, 0x85ebca6b) & mask;
    if (mixed < count) order[filled++] = mixed;
  }
  return order;
}

/** The start and end vertex of every fluxel that shows, in scattered runs. */
export function fluxelBatches(
  arena: Arena,
  showsFluxel: (vertex: number) => boolean,
  count = batchCountFor(arena.vertices.count),
): Batches {
  const { fluxons, vertices } = arena;
  const fluxonCount = fluxons.count;
  const runs = scattered(fluxonCount + Math.ceil(vertices.count / RUN_LENGTH));
  const startOfRun = (run: number): number => {
    if (run < fluxonCount) return fluxons.state[run] === LIVE ? fluxons.first[run] : NONE;
    const cut = (run - fluxonCount) * RUN_LENGTH;
    return vertices.fluxon[cut] === NONE || vertices.previous[cut] === NONE ? NONE : cut;
  };
  const pairsOf = (batch: number): Int32Array => {
    const { next } = vertices;
    const pairs: number[] = [];
    const [first, end] = [batch, batch + 1].map((index) => Math.floor((index * runs.length) / count));
    for (const run of runs.subarray(first, end)) {
      let from = startOfRun(run);
      if (from === NONE) continue;
      const fluxon = vertices.fluxon[from];
      // A ring's last fluxel repeats its first.
      const stop = fluxonKind(arena, fluxon) === "plasmoid" ? fluxons.last[fluxon] : NONE;
      for (let to = next[from]; to !== stop && to !== NONE; from = to, to = next[to]) {
        if (showsFluxel(from)) pairs.push(from, to);
        if (to % RUN_LENGTH === 0) break;
      }
    }
    return new Int32Array(pairs);
  };
  return { count, marks: vertices.count, pairsOf };
}

/** One fluxel near the middle of each fluxon, or of a sample of them. They are staggered, so that arrows on them do not hide each other. */
export function arrowPairs(arena: Arena, visibility: Pick<Visibility, "showsFluxon" | "showsFluxel">): Int32Array {
  const pairs: number[] = [];
  for (const fluxon of scattered(arena.fluxons.count)) {
    if (pairs.length >= 2 * MOST_ARROWS) break;
    if (!visibility.showsFluxon(fluxon)) continue;
    const path = verticesOf(arena, fluxon);
    const at = Math.floor((path.length - 1) * (0.35 + 0.3 * ((fluxon * 0.618034) % 1)));
    if (visibility.showsFluxel(path[at])) pairs.push(path[at], path[at + 1]);
  }
  return Int32Array.from(pairs);
}

/** The pairs that pass a test. */
export function keepPairs(pairs: Int32Array, test: (from: number, to: number) => boolean): Int32Array {
  const kept = new Int32Array(pairs.length);
  let filled = 0;
  for (let i = 0; i < pairs.length; i += 2) {
    if (!test(pairs[i], pairs[i + 1])) continue;
    kept[filled++] = pairs[i];
    kept[filled++] = pairs[i + 1];
  }
  return kept.slice(0, filled);
}
