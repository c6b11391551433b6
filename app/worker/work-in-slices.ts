import type { Stepwise } from "../../src/arena/stepwise.ts";
import type { TaskControl } from "../store/page/notices.ts";
import { nextTurn } from "./next-turn.ts";

/** About one frame. */
export const SLICE_MS = 25;

/** Works until it is done or the time is up. If it is not done, the value is how far it has come. */
export function workFor<T>(work: Stepwise<T>, milliseconds = SLICE_MS): IteratorResult<number, T> {
  const deadline = performance.now() + milliseconds;
  let step = work.next();
  while (!step.done && performance.now() < deadline) step = work.next();
  return step;
}

/** Does the rest a slice at a time, letting the page draw and take input in between. Throws if `signal` aborts. */
export async function workInSlices<T>(
  work: Stepwise<T>,
  { signal, progress }: Pick<TaskControl, "signal"> & Partial<TaskControl>,
): Promise<T> {
  for (;;) {
    await nextTurn();
    signal.throwIfAborted();
    const step = workFor(work);
    if (step.done) return step.value;
    progress?.(step.value);
  }
}
