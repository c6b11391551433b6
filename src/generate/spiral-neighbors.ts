import { type Arena, LIVE } from "../arena/arena.ts";
import { reserveRecords } from "../arena/columns.ts";
import { distance, pointAt, type Vec3 } from "../arena/vector.ts";

/**
 * Links each interior vertex to its counterpart on `count` nearby fluxons, in a new arena whose fluxons each have
 * `vertices` of them and follow a golden spiral. There, near fluxons are a Fibonacci number apart, so no search is needed.
 */
export function linkSpiralNeighbors(arena: Arena, vertices: number, count: number): void {
  if (count === 0) return;
  const { fluxons, neighbors } = arena;
  const gaps = new Set(Array.from({ length: count }, (_, i) => i + 1));
  for (let [a, b] = [1, 2]; a < fluxons.count; [a, b] = [b, a + b]) gaps.add(a);
  const offsets = [...gaps].flatMap((gap) => [gap, -gap]);
  const middleOf = (fluxon: number): Vec3 =>
    pointAt(arena.vertices.position, fluxons.first[fluxon] + Math.ceil(vertices / 2));

  reserveRecords(neighbors, fluxons.count * vertices * count);
  for (let fluxon = 0; fluxon < fluxons.count; fluxon++) {
    const nearest = offsets
      .map((offset) => fluxon + offset)
      .filter((other) => other >= 0 && other < fluxons.count)
      .map((other) => ({ first: fluxons.first[other], gap: distance(middleOf(fluxon), middleOf(other)) }))
      .sort((a, b) => a.gap - b.gap)
      .slice(0, count);
    for (let place = 1; place <= vertices; place++) {
      for (const { first } of nearest) {
        const link = neighbors.count++;
        neighbors.state[link] = LIVE;
        neighbors.from[link] = fluxons.first[fluxon] + place;
        neighbors.to[link] = first + place;
      }
    }
  }
}
