import type { FluxDocument } from "../format/document.ts";
import { writeNormalDocument } from "../format/normal.ts";
import type { ProblemGroup } from "../format/problem.ts";
import { saveFlux } from "../format/save.ts";
import { writeCsv } from "./csv.ts";
import { writeJson } from "./json.ts";
import { writeVtk } from "./vtk.ts";

export type ExportFormat = "flux" | "normal" | "json" | "csv" | "fluxon-csv" | "vtk";

export interface Exported {
  chunks: Uint8Array[];
  /** Rows that were rewritten or turned into comments, which the user should hear of. */
  repairs: ProblemGroup[];
}

const WRITERS: Record<ExportFormat, (document: FluxDocument) => Exported> = {
  flux: saveFlux,
  normal: (document) => ({
    chunks: writeNormalDocument(document),
    // Every row is spelt anew here, so only those that were left out are news.
    repairs: document.problems.filter(({ severity, onSave }) => severity === "error" && onSave),
  }),
  json: ({ arena }) => ({ chunks: writeJson(arena), repairs: [] }),
  csv: ({ arena }) => ({ chunks: writeCsv(arena, "vertex"), repairs: [] }),
  "fluxon-csv": ({ arena }) => ({ chunks: writeCsv(arena, "fluxon"), repairs: [] }),
  vtk: ({ arena }) => ({ chunks: writeVtk(arena), repairs: [] }),
};

export function exportDocument(document: FluxDocument, format: ExportFormat): Exported {
  if (!Object.hasOwn(WRITERS, format)) {
    throw new RangeError(`There is no format "${format}". Choose from ${Object.keys(WRITERS).join(", ")}.`);
  }
  return WRITERS[format](document);
}
