// After an edit of much of a large arena, its fluxons are measured again in slices. The old values stand meanwhile.

import type { Arena } from "../../src/arena/arena.ts";
import type { ArenaValues } from "../../src/figure/colouring/arena-values.ts";
import { frameSignal, perFrame } from "../store/document.ts";
import { useTool } from "../store/tool.ts";
import { nextTurn } from "../worker/next-turn.ts";
import { workFor } from "../worker/work-in-slices.ts";

/** Measuring this many takes about a frame. */
const MOST_VERTICES_AT_ONCE = 100_000;

const latest = perFrame((): { run: Promise<void> | null } => ({ run: null }));

export const areTooManyToMeasure = (arena: Arena, fluxons: ReadonlySet<number>): boolean =>
  (fluxons.size * arena.vertices.count) / arena.fluxons.count > MOST_VERTICES_AT_ONCE;

/** The catching up that is under way, if any. */
export const catchingUp = (): Promise<void> | null => latest().run;

/** A drag may yet be cancelled, so what it has moved must not be measured. */
async function dragEnded(): Promise<void> {
  while (useTool.getState().transforming) {
    await new Promise<void>((resume) => {
      const stop = useTool.subscribe(() => {
        stop();
        resume();
      });
    });
  }
}

/** Measures what `values` has put off, unless that is under way, and then calls `onDone`. */
export function catchUp(values: ArenaValues, onDone: () => void): void {
  if (!values.isBehind) return;
  const [slot, signal] = [latest(), frameSignal()];
  const run = async (): Promise<void> => {
    while (values.isBehind) {
      await nextTurn();
      await dragEnded();
      if (signal.aborted) return;
      workFor(values.catchUp());
    }
    slot.run = null;
    onDone();
  };
  slot.run ??= run();
}
