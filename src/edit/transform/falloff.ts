import { type Arena, NONE } from "../../arena/arena.ts";
import { concentrationAt } from "../../arena/query.ts";
import { distance, pointAt } from "../../arena/vector.ts";
import { type Grip, grippedFootpoints, leadsToFootpoint } from "./grip.ts";
import { handleOf, stepAlong } from "./handle.ts";

/** The stretch of a fluxon that trails from a gripped vertex, on one side. */
export interface Strand {
  /** The gripped vertex, then those along the stretch. The last may lie beyond it. */
  rows: number[];
  /** The arc length over which the pull fades. */
  length: number;
  /** Whether it grows from a gripped footpoint, and so belongs to the bundle that a twist follows. */
  rooted: boolean;
}

/** A vertex that takes a share of the motion. */
export interface Follower {
  weight: number;
  /** The strand that pulls it hardest, and how far along that it lies, from 0 to 1. */
  strand: Strand;
  along: number;
}

export const smoothstep = (t: number): number => t * t * (3 - 2 * t);

/** Who follows a grip, and by how much. Costs only the stretches within `falloff` of it. */
export function falloffOf(
  arena: Arena,
  grip: Grip,
  falloff: number,
): { strands: Strand[]; followers: Map<number, Follower> } {
  const strands: Strand[] = [];
  const followers = new Map<number, Follower>();
  if (falloff === 0) return { strands, followers };
  const footpoints = new Set(grippedFootpoints(arena, grip));
  const isGripped = (index: number): boolean =>
    grip.vertices.has(index) || grip.swung.has(index) || footpoints.has(index);
  const { position, fluxon } = arena.vertices;

  const trail = (seed: number, forward: boolean): void => {
    const indices = [seed];
    const lengths = [0];
    let index = stepAlong(arena, seed, forward);
    if (index === NONE || isGripped(index)) return;
    let length = falloff;
    for (let sum = 0; index !== NONE && sum < falloff; index = stepAlong(arena, index, forward)) {
      sum += distance(pointAt(position, indices[indices.length - 1]), pointAt(position, index));
      if (Number.isNaN(sum)) break;
      indices.push(index);
      lengths.push(sum);
      if (isGripped(index)) break;
      // The pull must die out by a footpoint that stays, or the fluxon would kink there.
      if (concentrationAt(arena, index) !== NONE) length = Math.min(falloff, sum);
    }
    if (indices.length === 1) return;
    const strand: Strand = { rows: indices, length, rooted: leadsToFootpoint(arena, grip, seed, !forward) };
    strands.push(strand);
    indices.forEach((vertex, i) => {
      if (lengths[i] >= length || isGripped(vertex)) return;
      const { kind } = handleOf(arena, vertex);
      const movable = kind === "vertex" || (kind === "free" && arena.fluxons.storesEnds[fluxon[vertex]] === 1);
      if (movable) addPull(followers, vertex, strand, lengths[i] / length);
    });
  };

  for (const seeds of [footpoints, grip.vertices, grip.swung.keys()]) {
    for (const seed of seeds) {
      trail(seed, true);
      trail(seed, false);
    }
  }
  return { strands, followers };
}

/** Pulls from both sides blend like overlapping shadows, since taking the greater would leave a crease. */
function addPull(followers: Map<number, Follower>, vertex: number, strand: Strand, along: number): void {
  const pull: Follower = { weight: 1 - smoothstep(along), strand, along };
  const other = followers.get(vertex);
  if (!other) followers.set(vertex, pull);
  else {
    const weight = 1 - (1 - pull.weight) * (1 - other.weight);
    followers.set(vertex, { ...(other.along <= along ? other : pull), weight });
  }
}
