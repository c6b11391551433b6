import type { Arena } from "../../src/arena/arena.ts";
import { ArenaValues } from "../../src/figure/colouring/arena-values.ts";
import { mainPartOf } from "../../src/geometry/extent.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { perPage } from "../store/scope.ts";
import { nextTask } from "../worker/copy-in-slices.ts";
import { workInSlices } from "../worker/work-in-slices.ts";

/** A smaller arena is measured as it shows, in less time than a frame takes. */
export const MANY_VERTICES = 200_000;

const measured = perPage(() => new WeakMap<Arena, ArenaValues>());

/** Makes the passes over a large arena that showing it needs, in slices, so that no pause is long. */
export async function measureAhead(arena: Arena, signal: AbortSignal): Promise<void> {
  if (arena.vertices.count < MANY_VERTICES) return;
  const { colourBy, dips } = usePreferences.getState();
  const values = new ArenaValues(arena);
  await nextTask();
  mainPartOf(arena);
  await workInSlices(values.prepare(colourBy, dips), { signal });
  measured().set(arena, values);
  await nextTask();
}

/** Hands over what was measured ahead. It does so once, since edits then outdate it. */
export function withMeasuredAhead(values: ArenaValues): ArenaValues {
  const earlier = measured().get(values.arena);
  measured().delete(values.arena);
  if (earlier) values.adopt(earlier);
  return values;
}
