import { perPage } from "../store/scope.ts";

const queue = perPage(() => ({ last: Promise.resolve() }));

/** Unlike a timer, a message is not slowed down in a hidden tab. */
function nextTask(): Promise<void> {
  return new Promise((resume) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resume();
    };
    port2.postMessage(null);
  });
}

/**
 * Waits for a turn to do a slice of background work. All such work shares one queue, and the page catches up before
 * each turn, so the slices that an edit sets off never add up to one long pause.
 */
export function nextTurn(): Promise<void> {
  const state = queue();
  // What falls due during a task runs after the first message that the task sent, but before the second.
  state.last = state.last.then(nextTask).then(nextTask);
  return state.last;
}
