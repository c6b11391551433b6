import type { Arena } from "../../arena/arena.ts";
import { type ItemKind, liveRows } from "../../arena/query.ts";
import type { Stepwise } from "../../arena/stepwise.ts";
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
