import type { Arena } from "../arena/arena.ts";
import { verticesOf } from "../arena/query.ts";
import { handleOf } from "./handle.ts";
import { liveSet } from "./require.ts";

/** Rows to act on. A fluxon stands for all its vertices. */
export interface Selection {
  vertices?: readonly number[];
  fluxons?: readonly number[];
  concentrations?: readonly number[];
}

/** The selected vertices and those of the selected fluxons. Refuses a selection that names anything dead. */
export function selectedVertices(arena: Arena, selection: Selection): Set<number> {
  liveSet(arena, "concentration", selection.concentrations);
  const rows = liveSet(arena, "vertex", selection.vertices);
  for (const fluxon of liveSet(arena, "fluxon", selection.fluxons)) {
    for (const vertex of verticesOf(arena, fluxon)) rows.add(vertex);
  }
  return rows;
}

/** The interior vertices of a selection, where a plasmoid's end stands for the vertex that it lies on. */
export function selectedInterior(arena: Arena, selection: Selection): Set<number> {
  const rows = new Set<number>();
  for (const vertex of selectedVertices(arena, selection)) {
    const { kind, row } = handleOf(arena, vertex);
    if (kind === "vertex") rows.add(row);
  }
  return rows;
}

/** Vertices sorted under their fluxons' rows. */
export function byFluxon({ vertices }: Arena, rows: Iterable<number>): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const row of rows) {
    const group = groups.get(vertices.fluxon[row]);
    if (group) group.push(row);
    else groups.set(vertices.fluxon[row], [row]);
  }
  return groups;
}
