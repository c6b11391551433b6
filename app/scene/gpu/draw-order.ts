import { type Arena, LIVE, NONE } from "../../../src/arena/arena.ts";
import { fluxonKind } from "../../../src/arena/query.ts";

/** A long fluxon is dealt out in runs of this many fluxels, so that it too thins evenly. */
const RUN_LENGTH = 256;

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
export function fluxelPairs(arena: Arena, showsVertex: (vertex: number) => boolean): Int32Array {
  const { fluxons, vertices } = arena;
  const inOrder = new Int32Array(2 * vertices.count);
  const runStarts: number[] = [];
  let filled = 0;
  for (let fluxon = 0; fluxon < fluxons.count; fluxon++) {
    if (fluxons.state[fluxon] !== LIVE) continue;
    // A ring's last fluxel repeats its first.
    const stop = fluxonKind(arena, fluxon) === "plasmoid" ? fluxons.last[fluxon] : NONE;
    let from = fluxons.first[fluxon];
    let showsFrom = showsVertex(from);
    for (let to = vertices.next[from], inRun = 0; to !== stop; from = to, to = vertices.next[to]) {
      const showsTo = showsVertex(to);
      if (showsFrom && showsTo) {
        if (inRun++ % RUN_LENGTH === 0) runStarts.push(filled);
        inOrder[filled++] = from;
        inOrder[filled++] = to;
      }
      showsFrom = showsTo;
    }
  }
  const pairs = new Int32Array(filled);
  let at = 0;
  for (const run of scattered(runStarts.length)) {
    const span = inOrder.subarray(runStarts[run], runStarts[run + 1] ?? filled);
    pairs.set(span, at);
    at += span.length;
  }
  return pairs;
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
