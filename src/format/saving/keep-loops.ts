import type { Arena } from "../../arena/arena.ts";
import { type FluxDocument, offsetOf } from "../document.ts";
import type { ProblemGroup } from "../problem.ts";
import { ProblemLog } from "../problems/problem-log.ts";
import { problemKind } from "../problems/row-problems.ts";
import { loopName, loopsLostOnLoading } from "../problems/trivial-loops.ts";

const LOADING = 1;

export const UNLINKED_LOOP = problemKind(
  "warning",
  "Loop with no link to a fluxon near it",
  "In a state of 3 or more, FLUX silently deletes it as it loads the file.",
  "State 1 is written, in which FLUX loads it.",
);

export function describeUnlinkedLoop(arena: Arena, loop: number): string {
  return `${loopName(arena, loop)} has no neighbour link to a fluxon near it, and the state is ${arena.settings.state}.`;
}

/** The document to write: the same one, unless its state would make FLUX delete a loop. */
export function keepingLoops(document: FluxDocument): { document: FluxDocument; repairs: ProblemGroup[] } {
  const { arena, source } = document;
  const loops = loopsLostOnLoading(arena);
  if (loops.length === 0) return { document, repairs: [] };
  const log = new ProblemLog({ "unlinked-loop": UNLINKED_LOOP });
  for (const loop of loops) {
    const item = { kind: "fluxon", index: loop } as const;
    log.add("unlinked-loop", offsetOf(source, "fluxons", loop), describeUnlinkedLoop(arena, loop), item);
  }
  const loadable = { ...arena, settings: { ...arena.settings, state: LOADING } };
  return { document: { ...document, arena: loadable }, repairs: log.groups(source) };
}
