import type { ColourBy } from "../../src/figure/colouring/choices.ts";
import { currentAppearance } from "../store/appearance.ts";
import { untilEdited } from "../store/between-edits.ts";
import { frameSignal } from "../store/document.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { perPage } from "../store/scope.ts";
import { nextTask } from "../worker/copy-in-slices.ts";
import { workInSlices } from "../worker/work-in-slices.ts";
import { MANY_VERTICES } from "./measure-ahead.ts";

const choices = perPage(() => ({ count: 0 }));

/** Colours by something, on its usual scale. A large arena is first measured in slices, so that the page does not pause. */
export async function chooseColouring(colourBy: ColourBy): Promise<void> {
  const choice = ++choices().count;
  const { arena, values } = currentAppearance();
  if (arena.vertices.count >= MANY_VERTICES) {
    await untilEdited(async (edited) => {
      const signal = AbortSignal.any([edited, frameSignal()]);
      // If the arena changes meanwhile, the colouring measures it at once instead.
      await workInSlices(values.prepare(colourBy, "none"), { signal }).catch((error) => {
        if (!signal.aborted) throw error;
      });
    });
    await nextTask();
  }
  if (choice === choices().count) usePreferences.setState({ colourBy, colourScale: "auto" });
}
