import type { Arena } from "../arena/arena.ts";
import { type Change, changeFits, writeChange } from "./change.ts";
import type { History } from "./history.ts";

/**
 * Gives a freshly read arena its history back, with `position` steps applied. It stops at the first step that does
 * not fit, and returns how many did.
 */
export function replay(arena: Arena, history: History, steps: readonly Change[], position: number): number {
  let fitted = 0;
  for (const change of steps) {
    if (!changeFits(arena, change)) break;
    writeChange(arena, change);
    history.record(change);
    fitted++;
  }
  history.jumpTo(position - history.dropped);
  return fitted;
}
