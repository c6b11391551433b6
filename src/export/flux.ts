import { writeNormalDocument } from "../format/normal.ts";
import { saveFlux } from "../format/save.ts";
import type { FormatDefinition } from "./export-format.ts";

export const flux: FormatDefinition = {
  title: "Export, keeping the file's layout",
  ending: ".flux",
  isForFlux: true,
  write: (document) => saveFlux(document),
};

export const normal: FormatDefinition = {
  title: "Export normalised, as FLUX saves",
  ending: ".normal.flux",
  isForFlux: true,
  write: (document) => ({
    chunks: writeNormalDocument(document),
    // Every row is spelt anew here, so only those that were left out are news.
    repairs: document.problems.filter(({ severity, onSave }) => severity === "error" && onSave),
  }),
};
