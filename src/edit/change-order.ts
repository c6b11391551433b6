// Two changes that write different values can still depend on each other: one adds a concentration, and the next ties a
// fluxon to it. Comparing values cannot see that, so the states that an arena passes through are numbered here.
// Nothing is stored in the arena or the change, which stay plain data.

import type { Arena } from "../arena/arena.ts";
import type { Change } from "./change.ts";

interface States {
  current: number;
  newest: number;
  /** Keyed by the old and the new values of a change's first patch, which its inverse shares. */
  numbers: WeakMap<Float64Array, number>;
}

const statesOf = new WeakMap<Arena, States>();

/** Notes that an operation has just made this change. */
export function noteMade(arena: Arena, { patches: [first] }: Change): void {
  if (!first) return;
  const states = statesOf.get(arena) ?? { current: 0, newest: 0, numbers: new WeakMap() };
  statesOf.set(arena, states);
  states.numbers.set(first.before, states.current);
  states.current = ++states.newest;
  states.numbers.set(first.after, states.current);
}

/** Notes an undo or redo. After a change that was copied or made elsewhere, the order is no longer known. */
export function noteApplied(arena: Arena, { patches: [first] }: Change): void {
  const states = statesOf.get(arena);
  if (!first || !states) return;
  const reached = states.numbers.get(first.after);
  if (reached === undefined) statesOf.delete(arena);
  else states.current = reached;
}

/** Whether the change is known to start from another state of this arena than the present one. */
export function isOutOfOrder(arena: Arena, { patches: [first] }: Change): boolean {
  const states = statesOf.get(arena);
  const start = first && states?.numbers.get(first.before);
  return start !== undefined && start !== states?.current;
}
