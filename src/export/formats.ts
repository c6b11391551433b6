import { MEASURE_NAMES, type MeasureName } from "../analysis/measures/measures.ts";
import { requireChoice, requireDocument, requireFields, requireList, requireOptional } from "../arena/arguments.ts";
import type { FluxDocument } from "../format/document.ts";
import { gaussPerUnit } from "../sun/pfss/record.ts";
import { fluxonCsv, vertexCsv } from "./csv.ts";
import type { Exported, FormatDefinition } from "./export-format.ts";
import { flux, normal } from "./flux.ts";
import { json } from "./json.ts";
import { measureColumns } from "./measure-columns.ts";
import { vtk } from "./vtk.ts";

export type { Exported };

/** Every export format, under its name for `convert --to`. */
export const EXPORT_FORMATS = {
  flux,
  normal,
  json,
  csv: vertexCsv,
  "fluxon-csv": fluxonCsv,
  vtk,
} satisfies Record<string, FormatDefinition>;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

export const FORMAT_NAMES = Object.keys(EXPORT_FORMATS) as ExportFormat[];
export const FORMATS_WITH_MEASURES = FORMAT_NAMES.filter((name) => EXPORT_FORMATS[name].takesMeasures);

export interface ExportOptions {
  /** Measures to add to a CSV or VTK file, which leaves out the costly ones otherwise. */
  measures?: readonly MeasureName[];
  /** Called with a fraction that grows towards 1 while those measures are found. */
  onProgress?: (fraction: number) => void;
}

export function exportDocument(document: FluxDocument, format: ExportFormat, options: ExportOptions = {}): Exported {
  requireDocument(document);
  requireChoice(format, FORMAT_NAMES, "format");
  requireFields(options, ["measures", "onProgress"]);
  const { measures = [], onProgress } = options;
  requireOptional(onProgress, "function", "onProgress");
  requireList(measures, "The measures");
  const names = [...new Set(measures)];
  for (const name of names) requireChoice(name, MEASURE_NAMES, "measure");
  if (names.length === 0) return EXPORT_FORMATS[format].write(document, []);
  if (!EXPORT_FORMATS[format].takesMeasures) {
    throw new RangeError(`The format "${format}" holds no measures. Choose from ${FORMATS_WITH_MEASURES.join(", ")}.`);
  }
  return EXPORT_FORMATS[format].write(
    document,
    measureColumns(document.arena, names, gaussPerUnit(document), onProgress),
  );
}
