import { type Arena, LIVE, OPEN_START, PLASMOID_START } from "../../arena/arena.ts";
import type { RowNotes } from "../document.ts";

/** 1 for a source, −1 for a sink, 0 for no flux, and NaN if it is not known. `end` is a fluxon's `from` or `to`. */
export function polarityOf({ concentrations }: Arena, end: number): number {
  if (end < 0) return end === OPEN_START || end === PLASMOID_START ? 1 : -1;
  return concentrations.state[end] === LIVE ? Math.sign(concentrations.flux[end]) : Number.NaN;
}

/** Whether a fluxon starts at a sink and ends at a source. FLUX swaps such ends as it reads them. */
export function runsBackwards(arena: Arena, fluxon: number): boolean {
  return polarityOf(arena, arena.fluxons.from[fluxon]) < 0 && polarityOf(arena, arena.fluxons.to[fluxon]) > 0;
}

/**
 * FLUX judges a LINE row by the signs that hold when it is read. For a fluxon with a source and a sink, these are the
 * ends that get their signs only below `offset`.
 */
export function endsSignedLate(arena: Arena, { signChanges }: RowNotes, fluxon: number, offset: number): number[] {
  if (signChanges.size === 0 || offset < 0) return [];
  const ends = [arena.fluxons.from[fluxon], arena.fluxons.to[fluxon]];
  if (polarityOf(arena, ends[0]) * polarityOf(arena, ends[1]) !== -1) return [];
  return ends.filter((end) => (signChanges.get(end) ?? -1) > offset);
}
