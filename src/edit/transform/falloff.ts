import { type Arena, NONE } from "../../arena/arena.ts";
import { concentrationAt } from "../../arena/query.ts";
import { pointAt, type Vec3 } from "../../arena/vector.ts";
import { gap } from "../../geometry/polyline.ts";
import { type Grip, leadsToFootpoint } from "./grip.ts";
import { handleOf, stepAlong } from "./handle.ts";

/** The stretch of a fluxon that trails from a gripped vertex, on one side. */
export interface Strand {
  /** The gripped vertex, then those along the stretch. The last may lie beyond it. */
  vertices: number[];
  /** Where each of them was before the motion. */
  points: Vec3[];
  /** The fluxels between them. */
  fluxels: number[];
  /** The concentration that holds the gripped vertex, or NONE. */
  concentration: number;
  /** The arc length from the gripped vertex to each. */
  distances: number[];
  forward: boolean;
  /** The arc length over which the pull fades. With no falloff, that of the one fluxel which is stretched. */
  length: number;
  /** Whether it grows from a gripped footpoint, and so belongs to the bundle that a twist follows. */
  rooted: boolean;
}

/** How a point of a fluxon takes a share of the motion. */
export interface Pull {
  weight: number;
  /** The strand that pulls it hardest, and how far along that it lies, from 0 to 1. */
  strand: Strand;
  along: number;
}

export const smoothstep = (t: number): number => t * t * (3 - 2 * t);

export function pullAt(strand: Strand, distance: number): Pull {
  const along = Math.min(1, distance / strand.length);
  return { weight: 1 - smoothstep(along), strand, along };
}

/** The inverse: how far along a strand its pull has this weight. */
export function distanceAt(strand: Strand, weight: number): number {
  return strand.length * (0.5 - Math.sin(Math.asin(2 * weight - 1) / 3));
}

/** Each pull takes its share of what the other leaves. Taking the greater of the two would leave a crease. */
export function blendPulls(a: Pull, b: Pull): Pull {
  return { ...(a.along <= b.along ? a : b), weight: 1 - (1 - a.weight) * (1 - b.weight) };
}

/** The strands that trail from a grip. Costs only the grip and the stretches within `falloff` of it. */
export function strandsOf(arena: Arena, grip: Grip, falloff: number): Strand[] {
  const { position, next, previous } = arena.vertices;
  const { held } = grip;
  const strands: Strand[] = [];

  const trail = (seed: number, forward: boolean): void => {
    const vertices = [seed];
    const distances = [0];
    let length = falloff;
    let sum = 0;
    for (let index = stepAlong(arena, seed, forward); index !== NONE; index = stepAlong(arena, index, forward)) {
      sum += gap(position, vertices[vertices.length - 1], position, index);
      if (Number.isNaN(sum) || (vertices.length === 1 && held.has(index))) break;
      vertices.push(index);
      distances.push(sum);
      if (sum >= falloff || held.has(index)) break;
      // The pull must die out by a footpoint that stays, or the fluxon would kink there.
      if (concentrationAt(arena, index) !== NONE) length = sum;
    }
    if (falloff === 0) length = sum;
    if (vertices.length === 1 || length === 0) return;
    strands.push({
      vertices,
      points: vertices.map((vertex) => pointAt(position, vertex)),
      // A strand steps over a plasmoid's ends, so each fluxel is found from its head.
      fluxels: (forward ? vertices.slice(1) : vertices.slice(0, -1)).map((head) => previous[head]),
      concentration: concentrationAt(arena, seed),
      distances,
      forward,
      length,
      rooted: leadsToFootpoint(arena, grip, seed, !forward),
    });
  };

  for (const seed of held.list) {
    if (next[seed] !== NONE && !held.has(next[seed])) trail(seed, true);
    if (previous[seed] !== NONE && !held.has(previous[seed])) trail(seed, false);
  }
  return strands;
}

/** The pull on each vertex that follows the grip without being part of it. */
export function pullsOn(arena: Arena, grip: Grip, strands: readonly Strand[]): Map<number, Pull> {
  const pulls = new Map<number, Pull>();
  for (const strand of strands) {
    strand.vertices.forEach((vertex, i) => {
      if (strand.distances[i] >= strand.length || grip.held.has(vertex)) return;
      const { kind } = handleOf(arena, vertex);
      const storesEnds = arena.fluxons.storesEnds[arena.vertices.fluxon[vertex]] === 1;
      if (kind !== "vertex" && !(kind === "free" && storesEnds)) return;
      const [pull, other] = [pullAt(strand, strand.distances[i]), pulls.get(vertex)];
      pulls.set(vertex, other ? blendPulls(other, pull) : pull);
    });
  }
  return pulls;
}
