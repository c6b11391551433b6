import { type Arena, NONE } from "../arena/arena.ts";
import { requireFields } from "../arena/arguments.ts";
import { IndexSet } from "../arena/index-set.ts";
import { requireAllLive } from "./require.ts";
import { handleOf } from "./transform/handle.ts";

/** Indices to act on. A fluxon stands for all its vertices. */
export interface Selection {
  vertices?: readonly number[];
  fluxons?: readonly number[];
  concentrations?: readonly number[];
}

export function requireSelection(selection: Selection): void {
  requireFields(selection, ["vertices", "fluxons", "concentrations"], "A selection");
}

/** The selected vertices and those of the selected fluxons. Refuses a selection that names anything dead. */
export function selectedVertices(arena: Arena, selection: Selection): IndexSet {
  requireSelection(selection);
  const { vertices = [], fluxons = [], concentrations = [] } = selection;
  requireAllLive(arena, "concentration", concentrations);
  requireAllLive(arena, "vertex", vertices);
  requireAllLive(arena, "fluxon", fluxons);
  const indices = new IndexSet(vertices);
  const { next } = arena.vertices;
  for (const fluxon of fluxons) {
    for (let vertex = arena.fluxons.first[fluxon]; vertex !== NONE; vertex = next[vertex]) indices.add(vertex);
  }
  return indices;
}

/** The interior vertices of a selection, where a plasmoid's end stands for the vertex that it lies on. */
export function selectedInterior(arena: Arena, selection: Selection): Set<number> {
  const indices = new Set<number>();
  for (const vertex of selectedVertices(arena, selection)) {
    const { kind, index } = handleOf(arena, vertex);
    if (kind === "vertex") indices.add(index);
  }
  return indices;
}

/** Vertices sorted under their fluxons' indices. */
export function byFluxon({ vertices }: Arena, indices: Iterable<number>): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const index of indices) {
    const group = groups.get(vertices.fluxon[index]);
    if (group) group.push(index);
    else groups.set(vertices.fluxon[index], [index]);
  }
  return groups;
}
