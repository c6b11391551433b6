import type { Change } from "../../../src/edit/change.ts";
import { type ArenaEditor, stepsTaken, useDocument } from "../../store/document.ts";
import { refreshPanels } from "../../store/history.ts";
import { type Frame, shownFrame } from "../../store/series.ts";
import { useTool } from "../../store/tool.ts";
import { amendJournal } from "../recovery/journal.ts";

/** A state in an editor's history: how many steps lead to it, and the last of them. */
export interface HistoryPoint {
  steps: number;
  lastStep?: Change;
}

/** Null in the middle of a drag, which is no state of the history. */
export function historyPointOf(editor: ArenaEditor): HistoryPoint | null {
  const { steps, position } = editor.history;
  return useTool.getState().transforming ? null : { steps: stepsTaken(editor), lastStep: steps[position - 1] };
}

/** An undo and a new edit since then would have put another step in its place. */
function isStillInHistory({ steps, lastStep }: HistoryPoint, kept: NonNullable<Frame["kept"]>): boolean {
  const history = "history" in kept ? kept.history : { steps: kept.steps, dropped: 0 };
  return steps === 0 || history.steps[steps - 1 - history.dropped] === lastStep;
}

/**
 * Notes that the frame's file now holds the arena as it was at `point`, under the frame's name. Writing takes time, so
 * by now there may be further edits, and another frame may be on screen.
 */
export function markWritten(frame: Frame, point: HistoryPoint | null): void {
  const kept = frame === shownFrame() ? useDocument.getState().editor : frame.kept;
  if (!kept) return;
  kept.savedAt = point && isStillInHistory(point, kept) ? point.steps : null;
  if ("history" in kept) kept.name = frame.name;
  amendJournal(kept.id, frame, kept.savedAt);
  refreshPanels();
}
