import { saveFlux, saveNormal } from "../format/save.ts";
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
  write: (document) => saveNormal(document),
};
