import { type Arena, DELETED, LIVE, NONE } from "../arena/arena.ts";
import { endPositions } from "../arena/ends.ts";
import { applyChange, type Change, invertChange } from "./change.ts";
import { Draft } from "./draft.ts";

/** An edit that was refused. Its message is meant for the user, and the arena is as it was. */
export class EditError extends Error {
  override name = "EditError";
}

/**
 * Runs `body` on the arena and returns what it did as one change. Ends then follow their rules and links to deleted
 * vertices go, so no operation has to see to either. If `body` throws, nothing has changed.
 */
export function edit(arena: Arena, name: string, body: (draft: Draft) => void): Change {
  const draft = new Draft(arena);
  try {
    body(draft);
    settleEnds(draft);
    dropDanglingLinks(draft);
  } catch (error) {
    applyChange(arena, invertChange(draft.toChange(name)));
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
    for (const vertex of draft.written("vertices", column)) disturbed.add(vertices.fluxon[vertex]);
  }
  for (const column of ["from", "to", "storesEnds"] as const) {
    for (const fluxon of draft.written("fluxons", column)) disturbed.add(fluxon);
  }
  const anchors = new Set([
    ...draft.written("concentrations", "position"),
    ...draft.written("concentrations", "state"),
  ]);
  const sphereChanged = settings.openSphere !== draft.settingsBefore.openSphere;
  if (anchors.size > 0 || sphereChanged) {
    const follows = (end: number): boolean => (end < 0 ? sphereChanged : anchors.has(end));
    for (let fluxon = 0; fluxon < fluxons.count; fluxon++) {
      if (follows(fluxons.from[fluxon]) || follows(fluxons.to[fluxon])) disturbed.add(fluxon);
    }
  }
  return disturbed;
}

function dropDanglingLinks(draft: Draft): void {
  const owner = draft.arena.vertices.fluxon;
  const isDeleted = (vertex: number): boolean => vertex >= 0 && owner[vertex] === NONE;
  if (![...draft.written("vertices", "fluxon")].some(isDeleted)) return;
  for (const table of ["neighbors", "mirrorLinks"] as const) {
    const { count, state, from, to } = draft.arena[table];
    for (let link = 0; link < count; link++) {
      if (state[link] === LIVE && (isDeleted(from[link]) || isDeleted(to[link])))
        draft.set(table, "state", link, DELETED);
    }
  }
}
