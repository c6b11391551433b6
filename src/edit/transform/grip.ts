import { type Arena, LIVE, NONE } from "../../arena/arena.ts";
import { concentrationAt } from "../../arena/query.ts";
import { distance, isFinitePoint, pointAt, type Vec3 } from "../../arena/vector.ts";
import { type Selection, selectedVertices } from "../selection.ts";
import { handleOf, stepAlong } from "./handle.ts";

/** What a transform takes hold of, once every selected end is traced to the thing that places it. */
export interface Grip {
  concentrations: Set<number>;
  /** Interior vertices and free ends. */
  vertices: Set<number>;
  /** Unselected vertices that a selected end on the open sphere swings round, each with that end. */
  swung: Map<number, number>;
}

export function gripOf(arena: Arena, selection: Selection): Grip {
  const selected = selectedVertices(arena, selection);
  const grip: Grip = { concentrations: new Set(selection.concentrations), vertices: new Set(), swung: new Map() };
  const { fluxon, next, previous } = arena.vertices;
  for (const vertex of selected) {
    const { kind, index } = handleOf(arena, vertex);
    if (kind === "concentration") grip.concentrations.add(index);
    else if (kind === "vertex") grip.vertices.add(index);
    else if (kind === "swing" && !selected.has(index)) grip.swung.set(index, vertex);
    else if (kind === "free") {
      const ridesAlong = selected.has(next[index]) || selected.has(previous[index]);
      if (arena.fluxons.storesEnds[fluxon[index]] || !ridesAlong) grip.vertices.add(index);
    }
  }
  return grip;
}

/** The centroid of what is gripped, and the radius about it that holds it all. */
export function pivotAndReach({ concentrations, vertices }: Arena, grip: Grip): { pivot: Vec3; reach: number } {
  const eachPoint = (visit: (point: Vec3) => void): void => {
    const visitVertices = (position: Float64Array, indices: Iterable<number>): void => {
      for (const index of indices) if (isFinitePoint(pointAt(position, index))) visit(pointAt(position, index));
    };
    visitVertices(concentrations.position, grip.concentrations);
    visitVertices(vertices.position, grip.vertices);
    visitVertices(vertices.position, grip.swung.values());
  };
  const sum: Vec3 = [0, 0, 0];
  let count = 0;
  eachPoint((point) => {
    for (let k = 0; k < 3; k++) sum[k] += point[k];
    count++;
  });
  const pivot = sum.map((total) => total / Math.max(1, count)) as Vec3;
  let reach = 0;
  eachPoint((point) => {
    reach = Math.max(reach, distance(point, pivot));
  });
  return { pivot, reach };
}

/** The vertices that lie at a gripped concentration. */
export function grippedFootpoints({ fluxons }: Arena, grip: Grip): number[] {
  const footpoints: number[] = [];
  for (let fluxon = 0; grip.concentrations.size > 0 && fluxon < fluxons.count; fluxon++) {
    if (fluxons.state[fluxon] !== LIVE) continue;
    if (grip.concentrations.has(fluxons.from[fluxon])) footpoints.push(fluxons.first[fluxon]);
    if (grip.concentrations.has(fluxons.to[fluxon])) footpoints.push(fluxons.last[fluxon]);
  }
  return footpoints;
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
