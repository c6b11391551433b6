import { type Arena, NONE, type Vertices } from "../../arena/arena.ts";
import { inRanges, type Stepwise } from "../../arena/stepwise.ts";
import { normalize, pointAt, subtract } from "../../arena/vector.ts";
import { problemKind } from "../../format/problems/row-problems.ts";
import { gap } from "../../geometry/polyline.ts";
import type { Check } from "./check-kind.ts";
import { vertexName } from "./vertex-checks.ts";

/** Directions that agree to one part in this many are the same. */
const DIRECTION_SCALE = 1e9;
/** Few, because at first each vertex touches a new page of the table, which the system must supply. */
const VERTICES_PER_STEP = 1 << 8;
const SHARED_PER_STEP = 1 << 11;

/** A hash table of vertices by their exact position. */
class PointTable {
  /** The vertices so far that lie where a vertex of another fluxon does. */
  readonly shared = new Set<number>();
  private readonly vertices: Vertices;
  private readonly shift: number;
  /** In each slot, one more than a vertex's index, and its hash. */
  private readonly slots: Int32Array;

  constructor(vertices: Vertices) {
    this.vertices = vertices;
    this.shift = Math.clz32(1.5 * vertices.count + 16);
    this.slots = new Int32Array(2 << (32 - this.shift));
  }

  addRange(start: number, end: number): void {
    const { slots, shift } = this;
    const { fluxon, position } = this.vertices;
    const words = new Int32Array(position.buffer, position.byteOffset, 2 * position.length);
    for (let vertex = start; vertex < end; vertex++) {
      if (fluxon[vertex] === NONE) continue;
      let hash = 0;
      // The shift drops the signs, so that 0 and −0 agree.
      for (let k = 0; k < 6; k++) hash = Math.imul(hash ^ (hash >>> 15) ^ (words[6 * vertex + k] << 1), 0x9e3779b1);
      let slot = 2 * (hash >>> shift);
      while (slots[slot] > 0 && (slots[slot + 1] !== hash || gap(position, slots[slot] - 1, position, vertex) > 0)) {
        slot = (slot + 2) & (slots.length - 1);
      }
      const other = slots[slot] - 1;
      if (other >= 0 && fluxon[other] !== fluxon[vertex]) this.shared.add(other).add(vertex);
      if (other >= 0) continue;
      slots[slot] = vertex + 1;
      slots[slot + 1] = hash;
    }
  }
}

/**
 * The fluxels that lie along an earlier fluxon's. Two fluxels do if they leave a shared point
 * in the same direction, so a reversed or subdivided copy counts, and sharing a footpoint does not.
 */
function* overlappingFluxels({ vertices }: Arena): Stepwise<number[]> {
  const points = new PointTable(vertices);
  yield* inRanges(vertices.count, VERTICES_PER_STEP, (start, end) => points.addRange(start, end));
  const { fluxon, next, previous, position } = vertices;
  const firstOnRay = new Map<string, number>();
  const found = new Set<number>();
  for (const [i, vertex] of Int32Array.from(points.shared).sort().entries()) {
    if (i % SHARED_PER_STEP === 0) yield 1;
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
