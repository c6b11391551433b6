import { type ItemKind, isLive, tableOf } from "../../arena/query.ts";
import type { FluxDocument } from "../document.ts";
import type { ProblemGroup } from "../problem.ts";
import { ProblemLog } from "../problems/problem-log.ts";
import { problemKind } from "../problems/row-problems.ts";

const KINDS = {
  "later-frame-conflict": problemKind(
    "warning",
    "Later frame relies on something that an edit changed",
    "FLUX reads only the first frame. Opened as a time step, the later one would lose the row or misapply it.",
  ),
};

/** What has become of each label that names something else than it did. */
function changedLabels({ arena, source: { baseline } }: FluxDocument, kind: ItemKind): Map<number, string> {
  const now = tableOf(arena, kind);
  const then = tableOf(baseline, kind);
  const changes = new Map<number, string>();
  for (let index = 0; index < now.count; index++) {
    const lives = isLive(arena, kind, index);
    const lived = isLive(baseline, kind, index);
    if (lives && lived && now.label[index] === then.label[index]) continue;
    if (lived) changes.set(then.label[index], lives ? `is now labelled ${now.label[index]}` : "has been deleted");
    if (lives && !changes.has(now.label[index])) changes.set(now.label[index], "now exists in the first frame");
  }
  return changes;
}

/** Rows of later frames, which are saved as they are, that edits to the first frame have undermined. */
export function laterFrameConflicts(document: FluxDocument): ProblemGroup[] {
  const log = new ProblemLog(KINDS);
  const { nextFrame } = document.source.notes;
  const { frame } = document.arena.settings;
  if (nextFrame && nextFrame.frame <= frame && nextFrame.frame > document.source.baseline.settings.frame) {
    log.add(
      "later-frame-conflict",
      nextFrame.offset,
      `Frame ${nextFrame.frame} now follows frame ${frame}, but the numbers must grow.`,
    );
  }
  for (const kind of ["concentration", "fluxon", "vertex"] as const) {
    const { subjects, offsets } = document.source.notes.laterLabels[kind];
    const changes = subjects.length > 0 ? changedLabels(document, kind) : new Map<number, string>();
    for (let i = 0; i < subjects.length && changes.size > 0; i++) {
      const change = changes.get(subjects[i]);
      if (change)
        log.add("later-frame-conflict", offsets[i], `This row names ${kind} ${subjects[i]}, which ${change}.`);
    }
  }
  return log.groups(document.source);
}
