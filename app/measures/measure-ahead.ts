import { isMeasureName, MEASURES } from "../../src/analysis/measures/measures.ts";
import type { Arena } from "../../src/arena/arena.ts";
import { ArenaValues } from "../../src/figure/colouring/arena-values.ts";
import { mainPartOf } from "../../src/geometry/extent.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { perPage } from "../store/scope.ts";
import { nextTask } from "../worker/copy-in-slices.ts";

/** A smaller arena is measured as it shows, in less time than a frame takes. */
const MANY_VERTICES = 200_000;

const measured = perPage(() => new WeakMap<Arena, ArenaValues>());

/** Makes the passes over a large arena that showing it needs, each in a task of its own, so that no pause is long. */
export async function measureAhead(arena: Arena): Promise<void> {
  if (arena.vertices.count < MANY_VERTICES) return;
  const { colourBy, dips } = usePreferences.getState();
  const values = new ArenaValues(arena);
  const passes = [
    () => mainPartOf(arena),
    () => isMeasureName(colourBy) && !MEASURES[colourBy].isCostly && values.measure(colourBy),
    () => dips !== "none" && values.dips(dips),
  ];
  for (const pass of passes) {
    await nextTask();
    pass();
  }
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
