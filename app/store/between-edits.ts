// For work that reads the arena over several tasks, and so holds only if the arena stays as it is meanwhile.

import { arenaChanged } from "./history.ts";

/** Runs `work` with a signal that aborts at the next change to the arena. */
export async function untilEdited<T>(work: (edited: AbortSignal) => Promise<T>): Promise<T> {
  const edited = new AbortController();
  const stopListening = arenaChanged.listen(() => edited.abort());
  try {
    return await work(edited.signal);
  } finally {
    stopListening();
  }
}

/** Starts `work` again whenever an edit interrupts it. `signal` ends it for good. */
export function betweenEdits<T>(work: (until: AbortSignal) => Promise<T>, signal?: AbortSignal): Promise<T> {
  return untilEdited((edited) =>
    work(AbortSignal.any(signal ? [edited, signal] : [edited])).catch((error) => {
      if (signal?.aborted || !edited.aborted) throw error;
      return betweenEdits(work, signal);
    }),
  );
}
