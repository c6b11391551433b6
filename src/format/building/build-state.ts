import type { RowNotes } from "../document.ts";
import type { LabelIndex } from "../labels.ts";
import type { RowLog } from "../problems/row-problems.ts";
import type { Tables } from "./tables.ts";

/** What the builders of one arena share. */
export interface BuildState {
  readonly tables: Tables;
  readonly vertexIndices: LabelIndex;
  readonly concentrationIndices: Map<number, number>;
  readonly log: RowLog;
  readonly notes: RowNotes;
}
