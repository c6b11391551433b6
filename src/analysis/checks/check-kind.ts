import type { Arena } from "../../arena/arena.ts";
import { type ItemKind, liveRows } from "../../arena/query.ts";
import { inRanges, type Stepwise } from "../../arena/stepwise.ts";
import type { Draft } from "../../edit/draft.ts";
import type { ProblemKind } from "../../format/problems/problem-log.ts";
import type { FluxelIndex } from "../../geometry/fluxel-index.ts";

/** One thing that can be wrong with the records of one table. */
export interface Check {
  kind: ProblemKind;
  of: ItemKind;
  /** The indices at fault. A long search goes in steps. */
  find: (arena: Arena, index: FluxelIndex) => number[] | Stepwise<number[]>;
  describe: (arena: Arena, index: number) => string;
  fix?: {
    label: string | ((arena: Arena, indices: number[]) => string);
    /** The indices that it can cure, if not all. */
    select?: (arena: Arena, indices: number[], index: FluxelIndex) => number[];
    apply: (draft: Draft, indices: number[]) => void;
  };
}

/** A `find` that tests each live record of a small table. */
export function indicesWhere(
  table: "concentrations" | "fluxons",
  test: (arena: Arena, index: number) => boolean,
): (arena: Arena) => number[] {
  return (arena) => liveRows(arena[table]).filter((index) => test(arena, index));
}

/** Testing this many takes a few milliseconds, even before the test has been compiled. */
const INDICES_A_STEP = 20_000;

/** The indices below `count` that pass a test, for a table that may be large. */
export function* indicesInSteps(count: number, test: (index: number) => boolean): Stepwise<number[]> {
  const found: number[] = [];
  yield* inRanges(count, INDICES_A_STEP, (start, end) => {
    for (let index = start; index < end; index++) if (test(index)) found.push(index);
  });
  return found;
}
