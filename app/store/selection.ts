import { create } from "zustand";
import { type Arena, NONE } from "../../src/arena/arena.ts";
import { IndexSet, listOf } from "../../src/arena/index-set.ts";
import { ITEM_KINDS, type Item, type ItemKind, isLive, tableOf } from "../../src/arena/query.ts";
import type { Selection } from "../../src/edit/transform/transform.ts";

/** Indices by kind, each set in the order of selecting. The sets are replaced, never changed. */
export type Selected = Record<ItemKind, ReadonlySet<number>> & {
  /** The one that was chosen last. */
  active: Item | null;
};

export type SelectMode = "replace" | "add" | "remove";
export type ItemIndices = Partial<Record<ItemKind, Iterable<number>>>;

export { ITEM_KINDS };

const NOTHING: Selected = {
  vertex: new IndexSet(),
  fluxon: new IndexSet(),
  concentration: new IndexSet(),
  active: null,
};

export const useSelection = create<Selected>(() => NOTHING);

export const selectedCount = (selected: Selected = useSelection.getState()): number =>
  selected.vertex.size + selected.fluxon.size + selected.concentration.size;

export function modeOf(event: { shiftKey: boolean; ctrlKey: boolean; metaKey: boolean }): SelectMode {
  return event.shiftKey ? "add" : event.ctrlKey || event.metaKey ? "remove" : "replace";
}

/** An IndexSet may be kept as it is, so leave it unchanged afterwards. */
export function select(indices: ItemIndices, mode: SelectMode = "replace"): void {
  const next = { ...(mode === "replace" ? NOTHING : useSelection.getState()) };
  for (const kind of ITEM_KINDS) {
    const given = indices[kind];
    if (!given) continue;
    const list = listOf(given);
    if (mode === "remove") {
      const removed = new IndexSet(list);
      next[kind] = new IndexSet(next[kind]).keepOnly((index) => !removed.has(index));
    } else {
      if (next[kind].size > 0) next[kind] = new IndexSet(next[kind]).addAll(list);
      else next[kind] = given instanceof IndexSet ? given : new IndexSet(list);
      if (list.length > 0) next.active = { kind, index: list[list.length - 1] };
    }
  }
  if (!next.active || !next[next.active.kind].has(next.active.index)) next.active = firstOf(next);
  useSelection.setState(next);
}

export const selectItem = (item: Item, mode?: SelectMode): void => select({ [item.kind]: [item.index] }, mode);
export const selectNothing = (): void => useSelection.setState(NOTHING);

function firstOf(selected: Selected): Item | null {
  for (const kind of ITEM_KINDS) for (const index of selected[kind]) return { kind, index };
  return null;
}

/** The selection in the form that the library's operations take. */
export function selectionForEdit(): Required<Selection> {
  const { vertex, fluxon, concentration } = useSelection.getState();
  return { vertices: listOf(vertex), fluxons: listOf(fluxon), concentrations: listOf(concentration) };
}

/** Fluxons that are selected or own a selected vertex. */
export function touchedFluxons(arena: Arena, selected: Selected = useSelection.getState()): Set<number> {
  const fluxons = new Set(selected.fluxon);
  const owner = arena.vertices.fluxon;
  let latest = NONE;
  const vertices = listOf(selected.vertex);
  for (let i = 0; i < vertices.length; i++) {
    // Vertices come in runs along their fluxons, and adding to a set is the slow part.
    if (owner[vertices[i]] === latest) continue;
    latest = owner[vertices[i]];
    fluxons.add(latest);
  }
  return fluxons;
}

/** Those, and the fluxons that end on a selected concentration. */
export function relatedFluxons(arena: Arena, selected: Selected = useSelection.getState()): Set<number> {
  const fluxons = touchedFluxons(arena, selected);
  const { count, from, to } = arena.fluxons;
  for (let fluxon = 0; fluxon < count && selected.concentration.size > 0; fluxon++) {
    const attached = selected.concentration.has(from[fluxon]) || selected.concentration.has(to[fluxon]);
    if (attached && isLive(arena, "fluxon", fluxon)) fluxons.add(fluxon);
  }
  return fluxons;
}

/** The indices of `arena` that carry the labels which `indices` have in `former`. */
function sameLabels(arena: Arena, former: Arena, kind: ItemKind, indices: ReadonlySet<number>): number[] {
  const labels = new Set(Array.from(indices, (index) => tableOf(former, kind).label[index]));
  const { count, label } = tableOf(arena, kind);
  const found: number[] = [];
  for (let index = 0; index < count && labels.size > 0; index++) {
    if (labels.has(label[index]) && isLive(arena, kind, index)) found.push(index);
  }
  return found;
}

function reselect(survivors: (kind: ItemKind, indices: ReadonlySet<number>) => number[]): void {
  const { concentration, fluxon, vertex } = useSelection.getState();
  select({
    concentration: survivors("concentration", concentration),
    fluxon: survivors("fluxon", fluxon),
    vertex: survivors("vertex", vertex),
  });
}

export function deselectDeleted(arena: Arena): void {
  const selected = useSelection.getState();
  if (ITEM_KINDS.every((kind) => listOf(selected[kind]).every((index) => isLive(arena, kind, index)))) return;
  reselect((kind, indices) => listOf(indices).filter((index) => isLive(arena, kind, index)));
}

/** Carries the selection from one frame to another. */
export const selectSameLabels = (arena: Arena, former: Arena): void =>
  reselect((kind, indices) => sameLabels(arena, former, kind, indices));
