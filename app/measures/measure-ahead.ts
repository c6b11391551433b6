import type { Arena } from "../../src/arena/arena.ts";
import { ArenaValues } from "../../src/figure/colouring/arena-values.ts";
import { mainPartOf } from "../../src/geometry/extent.ts";
import { untilEdited } from "../store/between-edits.ts";
import { frameSignal } from "../store/document.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { perPage } from "../store/scope.ts";
import { nextTurn } from "../worker/next-turn.ts";
import { workInSlices } from "../worker/work-in-slices.ts";

/** A smaller arena is measured as it shows, in less time than a frame takes. */
const MANY_VERTICES = 200_000;

export const isSlowToMeasure = (arena: Arena): boolean => arena.vertices.count >= MANY_VERTICES;

const measured = perPage(() => new WeakMap<Arena, ArenaValues>());

/** Makes the passes over a large arena that showing it needs, in slices, so that no pause is long. */
export async function measureAhead(arena: Arena, signal: AbortSignal): Promise<void> {
  if (!isSlowToMeasure(arena)) return;
  const { colourBy, dips } = usePreferences.getState();
  const values = new ArenaValues(arena);
  await nextTurn();
  mainPartOf(arena);
  await workInSlices(values.prepare(colourBy, dips), { signal });
  measured().set(arena, values);
  await nextTurn();
}

/** Has a measure of the open arena ready. If the arena changes meanwhile, it is measured at once when it is asked for. */
export async function measureInSlices(values: ArenaValues, name: string): Promise<void> {
  await untilEdited(async (edited) => {
    const signal = AbortSignal.any([edited, frameSignal()]);
    await workInSlices(values.prepare(name, "none"), { signal }).catch((error) => {
      if (!signal.aborted) throw error;
    });
  });
  await nextTurn();
}

/** Hands over what was measured ahead. It does so once, since edits then outdate it. */
export function withMeasuredAhead(values: ArenaValues): ArenaValues {
  const earlier = measured().get(values.arena);
  measured().delete(values.arena);
  if (earlier) values.adopt(earlier);
  return values;
}
