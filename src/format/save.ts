import { ChunkWriter } from "./chunk-writer.ts";
import type { FluxDocument } from "./document.ts";
import type { ProblemGroup } from "./problem.ts";
import { ProblemLog, worstFirst } from "./problems/problem-log.ts";
import { problemKind } from "./problems/row-problems.ts";
import { laterFrameConflicts } from "./saving/later-conflicts.ts";
import { SourcePatch } from "./saving/patch.ts";
import { RecordRows } from "./saving/record-rows.ts";
import { revivedLinkRows, saveLinks } from "./saving/save-links.ts";
import { type Saving, saveConcentrations, saveFluxons } from "./saving/save-records.ts";
import { saveSettings } from "./saving/save-settings.ts";

interface Saved {
  /** Long unchanged runs are views of the document's source bytes, so copy them rather than transfer them. */
  chunks: Uint8Array[];
  /** Rows that were rewritten or made comments for FLUX's sake, and rows of later frames that edits undermined. */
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

/** The file as it was opened, changed only where the arena differs from it or FLUX could not read it. */
export function saveFlux(document: FluxDocument): Saved {
  const { arena, source } = document;
  const patch = new SourcePatch(source);
  const saving: Saving = {
    document,
    patch,
    rows: new RecordRows(document),
    declaredAt: new Int32Array(arena.vertices.count),
  };
  // Rows added at one offset keep this order, which puts each after those that it depends on.
  saveSettings(document, patch);
  saveConcentrations(saving);
  saveFluxons(saving);
  saveLinks(saving, "neighbors");
  saveLinks(saving, "mirrorLinks");

  const log = new ProblemLog(KINDS);
  for (const offset of revivedLinkRows(saving)) {
    patch.commentOut(offset);
    log.add("revived-neighbor", offset, "This row named an unknown vertex when the file was opened.");
  }
  const writer = new ChunkWriter();
  patch.write(writer, 0);
  const repaired = document.problems.filter(({ onSave }) => onSave !== null);
  return {
    chunks: writer.finish(),
    repairs: worstFirst([...repaired, ...laterFrameConflicts(document), ...log.groups(source)]),
  };
}
