import type { FluxDocument } from "../document.ts";
import type { SourcePatch } from "./patch.ts";
import { RecordRows } from "./record-rows.ts";
import { revivedLinkRows, saveLinks } from "./save-links.ts";
import { type Saving, saveConcentrations, saveFluxons } from "./save-records.ts";
import { saveSettings } from "./save-settings.ts";

/** Puts into `patch` all that the arena has and its file has not. Gives the neighbour rows that became comments. */
export function saveEdits(document: FluxDocument, patch: SourcePatch): { revivedLinks: number[] } {
  const declaredAt = new Int32Array(document.arena.vertices.count);
  const saving: Saving = { document, patch, rows: new RecordRows(document), declaredAt };
  // Rows added at one offset keep this order, which puts each after those that it depends on.
  saveSettings(document, patch);
  saveConcentrations(saving);
  saveFluxons(saving);
  saveLinks(saving, "neighbors");
  saveLinks(saving, "mirrorLinks");
  const revivedLinks = revivedLinkRows(saving);
  for (const offset of revivedLinks) patch.commentOut(offset);
  return { revivedLinks };
}
