import type { FluxDocument } from "../format/document.ts";
import type { ProblemGroup } from "../format/problem.ts";
import type { MeasureColumn } from "./measure-columns.ts";

export interface Exported {
  chunks: Uint8Array[];
  /** Rows that were rewritten or turned into comments, which the user should hear of. */
  repairs: ProblemGroup[];
}

/** All that the menus, the command line and the library know of an export format. */
export interface FormatDefinition {
  /** As the menu shows it. */
  title: string;
  /** What follows the stem in the name of a downloaded file. */
  ending: string;
  /** FLUX can read it, and it holds the file's later frames too. */
  isForFlux?: boolean;
  /** It can hold further measures on request. */
  takesMeasures?: boolean;
  write: (document: FluxDocument, extraColumns: MeasureColumn[]) => Exported;
}
