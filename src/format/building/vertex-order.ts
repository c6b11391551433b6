import type { Arena } from "../../arena/arena.ts";
import { interiorOf } from "../../arena/query.ts";

/**
 * The order that results from inserting `indices` in turn, each at its position from 1, or last for 0. Taken backwards, each vertex gets
 * the position-th slot still free, which a Fenwick tree finds in logarithmic time.
 */
function insertionOrder(indices: number[], positions: Int32Array): ArrayLike<number> {
  if (indices.every((index, i) => i === 0 || positions[index] === 1)) return indices.reverse();
  const size = 2 ** Math.ceil(Math.log2(indices.length + 1));
  const free = new Int32Array(size).map((_, node) => node & -node);
  const order = new Int32Array(indices.length);
  for (let i = indices.length - 1; i >= 0; i--) {
    let wanted = positions[indices[i]] || i + 1;
    let slot = 0;
    for (let step = size >> 1; step > 0; step >>= 1) {
      if (free[slot + step] < wanted) {
        slot += step;
        wanted -= free[slot];
      } else free[slot + step]--;
    }
    order[slot] = indices[i];
  }
  return order;
}

/** Rechains a fluxon whose vertices were chained in the order of their rows. */
export function orderVertices(arena: Arena, fluxon: number, positions: Int32Array): void {
  const { next, previous } = arena.vertices;
  const order = insertionOrder(interiorOf(arena, fluxon), positions);
  let before = arena.fluxons.first[fluxon];
  for (let i = 0; i <= order.length; i++) {
    const vertex = i < order.length ? order[i] : arena.fluxons.last[fluxon];
    next[before] = vertex;
    previous[vertex] = before;
    before = vertex;
  }
}
