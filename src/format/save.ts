import { requireDocument } from "../arena/arguments.ts";
import { ChunkWriter } from "./chunk-writer.ts";
import type { FluxDocument } from "./document.ts";
import { writeNormalDocument } from "./normal.ts";
import type { ProblemGroup } from "./problem.ts";
import { ProblemLog, worstFirst } from "./problems/problem-log.ts";
import { problemKind } from "./problems/row-problems.ts";
import { keepingLoops } from "./saving/keep-loops.ts";
import { laterFrameConflicts } from "./saving/later-conflicts.ts";
import { SourcePatch } from "./saving/patch.ts";
import { saveEdits } from "./saving/save-edits.ts";

interface Saved {
  /** Long unchanged runs are views of the document's source bytes, so copy them rather than transfer them. */
  chunks: Uint8Array[];
  /** What was rewritten or made a comment for FLUX's sake, and rows of later frames that edits undermined. */
  repairs: ProblemGroup[];
}

const KINDS = {
  "revived-neighbor": problemKind(
    "note",
    "Skipped neighbour row whose label is now in use",
    "FLUX would link the wrong vertex.",
    "The row is kept as a comment.",
  ),
};

/** The file as it was opened, changed only where the arena differs from it or FLUX would not load it rightly. */
export function saveFlux(document: FluxDocument): Saved {
  requireDocument(document);
  const { source } = document;
  const loadable = keepingLoops(document);
  const patch = new SourcePatch(source);
  patch.repairRows();
  const log = new ProblemLog(KINDS);
  for (const offset of saveEdits(loadable.document, patch).revivedLinks) {
    log.add("revived-neighbor", offset, "This row named an unknown vertex when the file was opened.");
  }
  const writer = new ChunkWriter();
  patch.write(writer, 0);
  const repaired = document.problems.filter(({ onSave }) => onSave !== null);
  return {
    chunks: writer.finish(),
    repairs: worstFirst([...repaired, ...loadable.repairs, ...laterFrameConflicts(document), ...log.groups(source)]),
  };
}

/** The normalised export. It spells every row anew, so its repairs are only the rows left out and the state. */
export function saveNormal(document: FluxDocument): Saved {
  const loadable = keepingLoops(document);
  const leftOut = document.problems.filter(({ severity, onSave }) => severity === "error" && onSave);
  return { chunks: writeNormalDocument(loadable.document), repairs: [...leftOut, ...loadable.repairs] };
}
