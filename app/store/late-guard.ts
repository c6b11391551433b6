// The guard's search of the newest step, when it goes on after that step has landed.

import type { Crossing } from "../../src/analysis/topology/crossings.ts";
import type { Stepwise } from "../../src/arena/stepwise.ts";
import { workFor, workInSlices } from "../worker/work-in-slices.ts";
import { fileSignal, frameSignal, perFrame } from "./document.ts";
import { notify, runTask, type TaskControl } from "./page/notices.ts";

/** How long the page waits for the guard. After that the edit lands, and the guard goes on behind a progress bar. */
export const GUARD_WAIT_MS = { warn: 50, block: 1000 };

/** A search for the crossings of one change, on the page or in a worker. */
export interface CrossingSearch {
  /** Null if the result cannot be had by holding the page up for this long. */
  within: (milliseconds: number) => Crossing[] | null;
  finish: (task: TaskControl) => Promise<Crossing[]>;
}

export function searchOnPage(search: Stepwise<Crossing[]>): CrossingSearch {
  return {
    within(milliseconds) {
      const step = workFor(search, milliseconds);
      return step.done ? step.value : null;
    },
    finish: (task) => workInSlices(search, task),
  };
}

interface LateGuard {
  search: CrossingSearch;
  /** Takes null if the search did not finish. */
  conclude: (crossings: Crossing[] | null) => void;
  stop: AbortController;
}

const unfinished = perFrame((): { guard: LateGuard | null } => ({ guard: null }));

export async function guardLate(
  stepName: string,
  search: CrossingSearch,
  giveVerdict: (crossings: Crossing[]) => void,
): Promise<void> {
  const [state, stop, until] = [unfinished(), new AbortController(), fileSignal()];
  const conclude = (crossings: Crossing[] | null): void => {
    if (crossings) giveVerdict(crossings);
    else notify("warning", `"${stepName}" was made, but not checked for crossings.`, { topic: "unchecked", until });
  };
  const guard = { search, conclude, stop };
  state.guard = guard;
  const crossings = await runTask(
    "Checking for crossings",
    search.finish,
    AbortSignal.any([stop.signal, frameSignal()]),
  );
  if (state.guard !== guard) return;
  state.guard = null;
  conclude(crossings);
}

export function stopLateGuard(): LateGuard | null {
  const { guard } = unfinished();
  unfinished().guard = null;
  guard?.stop.abort();
  return guard;
}

/** The guard cannot go on once the arena changes again. This gives it a last chance to finish. */
export function concludeGuard(): void {
  const guard = stopLateGuard();
  guard?.conclude(guard.search.within(GUARD_WAIT_MS.block));
}
