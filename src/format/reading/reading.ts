import type { RowNotes } from "../document.ts";
import type { LabelIndex } from "../labels.ts";
import type { RowLog } from "../row-problems.ts";
import type { Tables } from "./tables.ts";

/** What the builders of one arena share. */
export interface Reading {
  readonly tables: Tables;
  readonly vertexRows: LabelIndex;
  readonly concentrationRows: Map<number, number>;
  readonly log: RowLog;
  readonly notes: RowNotes;
}
