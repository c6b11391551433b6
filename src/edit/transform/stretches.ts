import { type Arena, NONE } from "../../arena/arena.ts";
import { type Column, resized } from "../../arena/columns.ts";
import { IndexSet } from "../../arena/index-set.ts";
import { isEndVertex } from "../../arena/query.ts";
import { pathEnd } from "../../geometry/polyline.ts";
import type { Pull } from "./falloff.ts";
import type { Grip } from "./grip.ts";
import { handleOf } from "./handle.ts";

/** What places a point during a motion. */
export const ROLE = {
  still: 0,
  /** It takes the whole motion. */
  carried: 1,
  /** It takes a share of the motion, or a motion of its own. */
  follower: 2,
  footpoint: 3,
  /** An open end, on the sphere beyond the point next to it. */
  onSphere: 4,
  /** An open end that lies on the point next to it. */
  riding: 5,
} as const;

/** The parts of fluxons that a motion moves, as a list of points in order along each, with the still ones at their ends. */
export interface Stretches {
  /** NONE for a point that is to become a new vertex. */
  vertex: Int32Array;
  fluxon: Int32Array;
  role: Uint8Array;
  /** A follower's position in the list of followers, or a footpoint's among the gripped concentrations. */
  slot: Int32Array;
  /** 1 if a moving fluxel runs from this point to the next in the list. */
  joined: Uint8Array;
  /** x, y and z before the motion. */
  start: Float64Array;
}

export function createStretches(count: number): Stretches {
  return {
    vertex: new Int32Array(count),
    fluxon: new Int32Array(count),
    role: new Uint8Array(count),
    slot: new Int32Array(count),
    joined: new Uint8Array(count),
    start: new Float64Array(3 * count),
  };
}

/** The same columns with another number of points, cut or lengthened by `fit`. */
function withLength(stretches: Stretches, count: number, fit: (column: Column, length: number) => Column): Stretches {
  const columns = Object.entries(stretches).map(([name, column]) => [
    name,
    fit(column, name === "start" ? 3 * count : count),
  ]);
  return Object.fromEntries(columns);
}

const positionsIn = (indices: Iterable<number>): Map<number, number> =>
  new Map(Array.from(indices, (index, position) => [index, position]));

/** The followers are the swung vertices and then the pulled ones, in the order of their maps. */
export function stretchesOf(arena: Arena, grip: Grip, pulls: ReadonlyMap<number, Pull>): Stretches {
  const { fluxon: owner, next, previous, position } = arena.vertices;
  const followers = positionsIn([...grip.swung.keys(), ...pulls.keys()]);
  const concentrations = positionsIn(grip.concentrations);

  const roleOf = (vertex: number): number => {
    if (grip.vertices.has(vertex)) return ROLE.carried;
    if (followers.has(vertex)) return ROLE.follower;
    if (!isEndVertex(arena, vertex)) return ROLE.still;
    const { kind, index } = handleOf(arena, vertex);
    if (kind === "vertex") return roleOf(index);
    if (kind === "concentration") return grip.concentrations.has(index) ? ROLE.footpoint : ROLE.still;
    const beside = next[vertex] === NONE ? previous[vertex] : next[vertex];
    if (!grip.held.has(beside) && !followers.has(beside)) return ROLE.still;
    if (kind !== "free") return ROLE.onSphere;
    return arena.fluxons.storesEnds[owner[vertex]] ? ROLE.still : ROLE.riding;
  };

  const fluxons = new IndexSet(grip.held.list.map((vertex) => owner[vertex]));
  // This is enough unless a fluxon has several stretches.
  let stretches = createStretches(grip.held.size + pulls.size + 2 * fluxons.size + 16);
  let count = 0;
  const append = (vertex: number, role: number, joined: boolean): void => {
    if (count === stretches.vertex.length) stretches = withLength(stretches, 2 * count, resized);
    stretches.vertex[count] = vertex;
    stretches.fluxon[count] = owner[vertex];
    stretches.role[count] = role;
    stretches.joined[count] = +joined;
    if (role === ROLE.follower || role === ROLE.footpoint) {
      const slots = role === ROLE.follower ? followers : concentrations;
      stretches.slot[count] = slots.get(handleOf(arena, vertex).index) ?? NONE;
    }
    for (let k = 0; k < 3; k++) stretches.start[3 * count + k] = position[3 * vertex + k];
    count++;
  };

  for (const fluxon of fluxons.list) {
    const end = pathEnd(arena, fluxon);
    let vertex = arena.fluxons.first[fluxon];
    let role = roleOf(vertex);
    let wasJoined = false;
    while (vertex !== end) {
      const nextRole = roleOf(next[vertex]);
      const joined = role !== ROLE.still || nextRole !== ROLE.still;
      if (joined || wasJoined) append(vertex, role, joined);
      vertex = next[vertex];
      role = nextRole;
      wasJoined = joined;
    }
    if (wasJoined || role !== ROLE.still) append(end, role, false);
  }
  return withLength(stretches, count, (column, length) => column.subarray(0, length));
}
