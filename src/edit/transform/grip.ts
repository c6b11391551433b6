import { type Arena, LIVE, NONE } from "../../arena/arena.ts";
import { IndexSet } from "../../arena/index-set.ts";
import { concentrationAt, isEndVertex, liveRows } from "../../arena/query.ts";
import { add, type Vec3 } from "../../arena/vector.ts";
import { isFiniteAt } from "../../geometry/polyline.ts";
import { type Selection, selectedVertices } from "../selection.ts";
import { handleOf, stepAlong } from "./handle.ts";

/** What a transform takes hold of, once every selected end is traced to the thing that places it. */
export interface Grip {
  concentrations: IndexSet;
  /** Interior vertices and free ends. */
  vertices: IndexSet;
  /** Unselected vertices that a selected end on the open sphere swings round, each with that end. */
  swung: Map<number, number>;
  /** Every vertex that takes the whole motion: `vertices`, the swung ones and the concentrations' footpoints. */
  held: IndexSet;
}

type Handles = Omit<Grip, "held">;

export function handlesOf(arena: Arena, selection: Selection): Handles {
  const selected = selectedVertices(arena, selection);
  const concentrations = new IndexSet(selection.concentrations);
  const swung = new Map<number, number>();
  const standIns: number[] = [];
  const { fluxon, next, previous } = arena.vertices;
  for (const vertex of selected.list.filter((index) => isEndVertex(arena, index))) {
    const { kind, index } = handleOf(arena, vertex);
    if (kind === "concentration") concentrations.add(index);
    else if (kind === "vertex") standIns.push(index);
    else if (kind === "swing" && !selected.has(index)) swung.set(index, vertex);
    else if (kind === "free") {
      const ridesAlong = selected.has(next[index]) || selected.has(previous[index]);
      if (arena.fluxons.storesEnds[fluxon[index]] || !ridesAlong) standIns.push(index);
    }
  }
  const vertices = selected.keepOnly((index) => !isEndVertex(arena, index)).addAll(standIns);
  return { concentrations, vertices, swung };
}

export function gripOf(arena: Arena, selection: Selection): Grip {
  const handles = handlesOf(arena, selection);
  const { concentrations, vertices, swung } = handles;
  const { fluxons } = arena;
  const held = new IndexSet(vertices).addAll(swung.keys());
  for (let fluxon = 0; concentrations.size > 0 && fluxon < fluxons.count; fluxon++) {
    if (fluxons.state[fluxon] !== LIVE) continue;
    if (concentrations.has(fluxons.from[fluxon])) held.add(fluxons.first[fluxon]);
    if (concentrations.has(fluxons.to[fluxon])) held.add(fluxons.last[fluxon]);
  }
  return { ...handles, held };
}

/** The centroid of what is gripped. */
export function pivotOf(arena: Arena, { concentrations, vertices, swung }: Handles): Vec3 {
  const sums = [
    sumOf(arena.concentrations.position, concentrations.list),
    sumOf(arena.vertices.position, vertices.list),
    sumOf(arena.vertices.position, [...swung.values()]),
  ];
  const count = sums.reduce((all, sum) => all + sum.count, 0);
  return sums
    .map(({ total }) => total)
    .reduce(add)
    .map((total) => total / Math.max(1, count)) as Vec3;
}

/** The sum of the finite ones among some points, and how many those are. */
function sumOf(position: Float64Array, indices: readonly number[]): { total: Vec3; count: number } {
  let x = 0;
  let y = 0;
  let z = 0;
  let count = 0;
  for (let i = 0; i < indices.length; i++) {
    if (!isFiniteAt(position, indices[i])) continue;
    x += position[3 * indices[i]];
    y += position[3 * indices[i] + 1];
    z += position[3 * indices[i] + 2];
    count++;
  }
  return { total: [x, y, z], count };
}

/** The ends of fluxons that are not held themselves, but are placed from a vertex that is. */
export function trailingEnds(arena: Arena, { held }: Grip): number[] {
  const { first, last } = arena.fluxons;
  const { next, previous } = arena.vertices;
  const trails = (end: number, beside: number): boolean => {
    const { kind, index } = handleOf(arena, end);
    if (kind === "free") return !arena.fluxons.storesEnds[arena.vertices.fluxon[end]] && held.has(beside);
    return kind !== "concentration" && held.has(kind === "vertex" ? index : beside);
  };
  const ends: number[] = [];
  for (const fluxon of liveRows(arena.fluxons)) {
    if (trails(first[fluxon], next[first[fluxon]])) ends.push(first[fluxon]);
    if (trails(last[fluxon], previous[last[fluxon]])) ends.push(last[fluxon]);
  }
  return ends;
}

/** Whether gripped vertices run unbroken from `vertex` to a gripped footpoint, in the given direction. */
export function leadsToFootpoint(arena: Arena, grip: Grip, vertex: number, forward: boolean): boolean {
  for (let index = vertex; index !== NONE; ) {
    if (!grip.vertices.has(index)) return grip.concentrations.has(concentrationAt(arena, index));
    index = stepAlong(arena, index, forward);
    if (index === vertex) break;
  }
  return false;
}
