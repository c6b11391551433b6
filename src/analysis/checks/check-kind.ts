import type { Arena } from "../../arena/arena.ts";
import { type ItemKind, liveRows } from "../../arena/query.ts";
import type { Draft } from "../../edit/draft.ts";
import type { ProblemKind } from "../../format/problem-log.ts";

/** One thing that can be wrong with the rows of one table. */
export interface Check {
  kind: ProblemKind;
  of: ItemKind;
  /** The rows at fault. */
  find: (arena: Arena) => number[];
  describe: (arena: Arena, row: number) => string;
  fix?: {
    label: string;
    /** The rows that it can cure, if not all. */
    select?: (arena: Arena, rows: number[]) => number[];
    apply: (draft: Draft, rows: number[]) => void;
  };
}

/** A `find` that tests each live row of a small table. */
export function rowsWhere(
  table: "concentrations" | "fluxons",
  test: (arena: Arena, row: number) => boolean,
): Check["find"] {
  return (arena) => liveRows(arena[table]).filter((row) => test(arena, row));
}
