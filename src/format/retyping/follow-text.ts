import type { FluxDocument } from "../document.ts";
import type { ProblemGroup } from "../problem.ts";
import { worstFirst } from "../problems/problem-log.ts";
import { documentFrom } from "../read.ts";
import { readWholeText } from "../reading/read-rows.ts";
import { renumbered } from "./renumber.ts";
import { spliced } from "./splices.ts";
import type { Splice, TextVersion } from "./text-version.ts";

/** Problems that reading the text again cannot find: those of the file's bytes, and a time step's from its file. */
function isBeyondText({ code, severity, onSave }: ProblemGroup): boolean {
  return code === "encoding" || code === "line-endings" || (severity === "error" && onSave === null);
}

/** Reads the document's text again, with some splices. */
export function readSpliced({ source, problems }: FluxDocument, splices: readonly Splice[]): FluxDocument {
  const cutShort = problems.some(({ code, onSave }) => code === "damaged-gzip" && onSave !== null);
  return documentFrom(readWholeText(spliced(source.bytes, splices), cutShort));
}

/** Gives a document the text that goes with a change that its arena has just had. */
export function followText(document: FluxDocument, { splices, indexRuns }: TextVersion): void {
  const read = readSpliced(document, splices);
  const { source, problems } = indexRuns ? renumbered(read, indexRuns) : read;
  document.source = { ...source, gzipped: document.source.gzipped };
  document.problems = worstFirst([...document.problems.filter(isBeyondText), ...problems]);
  document.frameCount = read.frameCount;
}
