import { type Arena, DELETED, LIVE, NONE } from "../../arena/arena.ts";
import { verticesOf } from "../../arena/query.ts";
import { LabelIndex } from "../../format/labels.ts";
import { findNeighbors } from "../../geometry/cells/neighbor-search.ts";
import type { Draft } from "../draft.ts";

/** In a VNEIGHBOR row, FLUX takes these labels for its mirrors and placeholders. */
export const isReservedInLinks = (label: number): boolean => label >= -4 && label <= 2;

const LOW_BITS = 0xffff;

/**
 * 1 for each vertex that a VNEIGHBOR row cannot name, because its label is reserved or is another vertex's too.
 * Given some lists of vertices, it answers only for those, which in a large arena is far quicker.
 */
export function unnameableVertices({ vertices }: Arena, ...asked: ArrayLike<number>[]): Uint8Array {
  const { count, fluxon, label } = vertices;
  const askedCount = asked.length === 0 ? count : asked.reduce((sum, { length }) => sum + length, 0);
  // A label matters only if it ends in the same bits as one that is asked about.
  const matters = new Uint8Array(LOW_BITS + 1).fill(asked.length === 0 ? 1 : 0);
  for (const list of asked) for (let i = 0; i < list.length; i++) matters[label[list[i]] & LOW_BITS] = 1;
  const unnameable = new Uint8Array(count);
  const holders = new LabelIndex(4 * Math.min(count, askedCount) + 1024);
  for (let vertex = 0; vertex < count; vertex++) {
    if (matters[label[vertex] & LOW_BITS] === 0 || fluxon[vertex] === NONE) continue;
    if (isReservedInLinks(label[vertex])) unnameable[vertex] = 1;
    else if (!holders.add(label[vertex], vertex)) unnameable[vertex] = unnameable[holders.get(label[vertex])] = 1;
  }
  return unnameable;
}

export function appendLink(draft: Draft, from: number, to: number): void {
  const link = draft.append("neighbors");
  draft.set("neighbors", "state", link, LIVE);
  draft.set("neighbors", "from", link, from);
  draft.set("neighbors", "to", link, to);
}

/**
 * Makes the links that start at these vertices (by default, at any) lead to their fluxels' true neighbours. A link that
 * is right stays, and a wrong one is redirected if one is missing, so that the change and the saved file differ least.
 * `areUnlinked` spares the search of millions of links for vertices that are known to have none.
 */
export function relink(draft: Draft, vertices?: readonly number[], areUnlinked = false): void {
  const { arena } = draft;
  const wanted = findNeighbors(arena, vertices);
  const unnameable = unnameableVertices(arena, wanted.from, wanted.to);
  const isSettled = new Uint8Array(wanted.from.length);
  // For each vertex, 0 if it keeps its links; else one more than where its run of `wanted` starts.
  const runs = new Int32Array(arena.vertices.count);
  const noRun = wanted.from.length + 1;
  if (vertices) for (const vertex of vertices) runs[vertex] = noRun;
  else runs.fill(noRun);
  for (let i = wanted.from.length - 1; i >= 0; i--) {
    runs[wanted.from[i]] = i + 1;
    isSettled[i] = unnameable[wanted.from[i]] | unnameable[wanted.to[i]];
  }

  /** Settles one wanted link from a vertex, to `target` or else to any, and returns where it leads. */
  const settle = (vertex: number, target?: number): number => {
    for (let i = runs[vertex] - 1; wanted.from[i] === vertex; i++) {
      if (isSettled[i] || (target !== undefined && wanted.to[i] !== target)) continue;
      isSettled[i] = 1;
      return wanted.to[i];
    }
    return NONE;
  };

  const { state, from, to } = arena.neighbors;
  const count = areUnlinked ? 0 : arena.neighbors.count;
  const wrong: number[] = [];
  for (let link = 0; link < count; link++) {
    if (runs[from[link]] > 0 && state[link] === LIVE && settle(from[link], to[link]) === NONE) wrong.push(link);
  }
  for (const link of wrong) {
    const target = settle(from[link]);
    if (target === NONE) draft.set("neighbors", "state", link, DELETED);
    else draft.set("neighbors", "to", link, target);
  }
  for (let i = 0; i < isSettled.length; i++) if (!isSettled[i]) appendLink(draft, wanted.from[i], wanted.to[i]);

  // FLUX makes its mirrors afresh at each step.
  const mirrors = arena.mirrorLinks;
  for (let link = 0; link < mirrors.count; link++) {
    const isRelinked = !vertices || runs[mirrors.from[link]] > 0;
    if (isRelinked && mirrors.state[link] === LIVE) draft.set("mirrorLinks", "state", link, DELETED);
  }
}

/**
 * In an arena that has links, gives the fluxons that an edit made their own: FLUX deletes a plasmoid without links as
 * it loads a snapshot. A vertex that is inserted in an old fluxon gets none, and FLUX searches for them.
 */
export function linkNewFluxons(draft: Draft, vertexCountBefore: number): void {
  const { arena } = draft;
  const { fluxons, neighbors } = arena;
  const created = draft.writtenInOrder("fluxons", "state").filter((fluxon) => fluxons.state[fluxon] === LIVE);
  if (created.length === 0 || !neighbors.state.subarray(0, neighbors.count).includes(LIVE)) return;
  const vertices = [...created].flatMap((fluxon) => verticesOf(arena, fluxon));
  relink(
    draft,
    vertices,
    vertices.every((vertex) => vertex >= vertexCountBefore),
  );
}
