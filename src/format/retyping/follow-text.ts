import type { FluxDocument } from "../document.ts";
import type { ProblemGroup } from "../problem.ts";
import { worstFirst } from "../problems/problem-log.ts";
import { documentFrom } from "../read.ts";
import { readWholeText } from "../reading/read-rows.ts";
import { renumbered, type TextRead } from "./renumber.ts";
import { spliced } from "./splices.ts";
import type { Splice, TextVersion } from "./text-version.ts";

/** What `retypeRow` has just read, so that `followText` need not read it again. */
export const justRead = new WeakMap<TextVersion, TextRead>();

/** Problems that reading the text again cannot find: those of the file's bytes, and a time step's from its file. */
function isBeyondText({ code, severity, onSave }: ProblemGroup): boolean {
  return code === "encoding" || code === "line-endings" || (severity === "error" && onSave === null);
}

/** Reads the document's text again, with some splices. */
export function readSpliced({ source, problems }: FluxDocument, splices: readonly Splice[]): FluxDocument {
  const cutShort = problems.some(({ code, onSave }) => code === "damaged-gzip" && onSave !== null);
  return documentFrom(readWholeText(spliced(source.bytes, splices), cutShort));
}

function readVersion(document: FluxDocument, { splices, indexRuns }: TextVersion): TextRead {
  const read = readSpliced(document, splices);
  return indexRuns ? renumbered(read, indexRuns) : read;
}

/** Gives a document the text that goes with a change that its arena has just had. */
export function followText(document: FluxDocument, version: TextVersion): void {
  const { gzipped } = document.source;
  if (version.splices.length > 0) {
    const { source, problems, frameCount } = justRead.get(version) ?? readVersion(document, version);
    justRead.delete(version);
    document.source = source;
    document.problems = worstFirst([...document.problems.filter(isBeyondText), ...problems]);
    document.frameCount = frameCount;
  }
  document.source = { ...document.source, gzipped, typedRows: new Map(version.typedRows) };
}
