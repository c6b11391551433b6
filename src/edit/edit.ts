import { type Arena, DELETED, LIVE, NONE, PLASMOID_END } from "../arena/arena.ts";
import { endPositions } from "../arena/ends.ts";
import { type Change, invertChange, writeChange } from "./change.ts";
import { Draft } from "./draft.ts";
import { linkNewFluxons } from "./neighbors/relink.ts";

/** An edit that was refused. Its message is meant for the user, and the arena is as it was. */
export class EditError extends Error {
  override name = "EditError";
}

/**
 * Runs `body` on the arena and returns what it did as one change. Ends then follow their rules, new fluxons get
 * their links and links to deleted vertices go, so no operation has to see to these. If `body` throws, nothing has changed.
 */
export function edit(arena: Arena, name: string, body: (draft: Draft) => void): Change {
  const draft = new Draft(arena);
  const vertexCountBefore = arena.vertices.count;
  try {
    body(draft);
    settleEnds(draft);
    linkNewFluxons(draft, vertexCountBefore);
    dropDanglingLinks(draft);
  } catch (error) {
    writeChange(arena, invertChange(draft.toChange(name)));
    throw error;
  }
  return draft.toChange(name);
}

function settleEnds(draft: Draft): void {
  const { arena } = draft;
  for (const fluxon of disturbedFluxons(draft)) {
    if (fluxon === NONE || arena.fluxons.state[fluxon] !== LIVE) continue;
    const [start, end] = endPositions(arena, fluxon);
    draft.setPosition("vertices", arena.fluxons.first[fluxon], start);
    draft.setPosition("vertices", arena.fluxons.last[fluxon], end);
  }
}

function disturbedFluxons(draft: Draft): Set<number> {
  const { fluxons, vertices, settings } = draft.arena;
  const disturbed = new Set<number>();
  for (const column of ["position", "next", "previous"] as const) {
    for (const vertex of draft.writtenInOrder("vertices", column)) disturbed.add(vertices.fluxon[vertex]);
  }
  for (const column of ["from", "to", "storesEnds"] as const) {
    for (const fluxon of draft.writtenInOrder("fluxons", column)) disturbed.add(fluxon);
  }
  const anchors = new Set([
    ...draft.written("concentrations", "position"),
    ...draft.written("concentrations", "state"),
  ]);
  const sphereChanged = settings.openSphere !== draft.settingsBefore.openSphere;
  if (anchors.size > 0 || sphereChanged) {
    // Every step of a footpoint's drag scans the fluxons, so the ends to look for are marked in a table.
    const codes = -PLASMOID_END;
    const follows = new Uint8Array(codes + draft.arena.concentrations.count);
    if (sphereChanged) follows.fill(1, 0, codes);
    for (const anchor of anchors) follows[codes + anchor] = 1;
    const { count, from, to } = fluxons;
    for (let fluxon = 0; fluxon < count; fluxon++) {
      if (follows[codes + from[fluxon]] | follows[codes + to[fluxon]]) disturbed.add(fluxon);
    }
  }
  return disturbed;
}

function dropDanglingLinks(draft: Draft): void {
  const owner = draft.arena.vertices.fluxon;
  // Most of millions of links are ruled out by the range of the deleted indices alone.
  let low = owner.length;
  let high = NONE;
  for (const vertex of draft.writtenInOrder("vertices", "fluxon")) {
    if (owner[vertex] !== NONE) continue;
    low = Math.min(low, vertex);
    high = Math.max(high, vertex);
  }
  if (high === NONE) return;
  for (const table of ["neighbors", "mirrorLinks"] as const) {
    const links = draft.arena[table];
    for (const ends of [links.from, links.to]) {
      for (const link of deletedAmong(ends, links.count, owner, low, high)) {
        if (links.state[link] === LIVE) draft.set(table, "state", link, DELETED);
      }
    }
  }
}

function deletedAmong(ends: Int32Array, count: number, owner: Int32Array, low: number, high: number): number[] {
  const found: number[] = [];
  for (let link = 0; link < count; link++) {
    const vertex = ends[link];
    if ((vertex - low) >>> 0 <= high - low && owner[vertex] === NONE) found.push(link);
  }
  return found;
}
