import { type Arena, NONE } from "../../arena/arena.ts";
import { normalize, pointAt, subtract } from "../../arena/vector.ts";
import { problemKind } from "../../format/problems/row-problems.ts";
import type { Check } from "./check-kind.ts";
import { vertexName } from "./vertex-checks.ts";

/** Directions that agree to one part in this many are the same. */
const DIRECTION_SCALE = 1e9;

/** The vertices that lie exactly where a vertex of another fluxon does. It is one pass over a hash table. */
function sharedPoints({ vertices: { count, fluxon, position } }: Arena): Set<number> {
  const bits = Math.max(4, Math.ceil(Math.log2(1.5 * count)));
  const slots = new Int32Array(2 ** bits);
  const point = new Float64Array(3);
  const words = new Int32Array(point.buffer);
  const shared = new Set<number>();
  for (let vertex = 0; vertex < count; vertex++) {
    if (fluxon[vertex] === NONE) continue;
    // Adding zero turns −0 into 0.
    for (let k = 0; k < 3; k++) point[k] = position[3 * vertex + k] + 0;
    if (!Number.isFinite(point[0] + point[1] + point[2])) continue;
    let hash = 0;
    for (let k = 0; k < 6; k++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[k], 0x9e3779b1);
    for (let slot = hash >>> (32 - bits); ; slot = (slot + 1) & (slots.length - 1)) {
      const other = slots[slot] - 1;
      if (other < 0) slots[slot] = vertex + 1;
      else if (
        position[3 * other] !== point[0] ||
        position[3 * other + 1] !== point[1] ||
        position[3 * other + 2] !== point[2]
      )
        continue;
      else if (fluxon[other] !== fluxon[vertex]) shared.add(other).add(vertex);
      break;
    }
  }
  return shared;
}

/**
 * The fluxels that lie along an earlier fluxon's. Two fluxels do if they leave a shared point
 * in the same direction, so a reversed or subdivided copy counts, and sharing a footpoint does not.
 */
function overlappingFluxels(arena: Arena): number[] {
  const { fluxon, next, previous, position } = arena.vertices;
  const firstOnRay = new Map<string, number>();
  const found = new Set<number>();
  for (const vertex of Int32Array.from(sharedPoints(arena)).sort()) {
    const point = pointAt(position, vertex);
    for (const [fluxel, far] of [
      [vertex, next[vertex]],
      [previous[vertex], previous[vertex]],
    ]) {
      if (far === NONE) continue;
      const direction = normalize(subtract(pointAt(position, far), point)).map((x) => Math.round(x * DIRECTION_SCALE));
      if (!direction.some(Boolean)) continue;
      const ray = `${point} ${direction}`;
      const first = firstOnRay.get(ray);
      if (first === undefined) firstOnRay.set(ray, fluxon[vertex]);
      else if (first !== fluxon[vertex]) found.add(fluxel);
    }
  }
  return [...found];
}

export const OVERLAP_CHECKS = {
  "coincident-fluxels": {
    kind: problemKind(
      "warning",
      "Fluxons on top of each other",
      "FLUX loads them, and its first relaxation step fails an assertion.",
    ),
    of: "vertex",
    find: overlappingFluxels,
    describe: (arena, vertex) => `${vertexName(arena, vertex)} starts a fluxel that lies along another fluxon.`,
  },
} satisfies Record<string, Check>;
