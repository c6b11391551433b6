import { replay } from "../../../src/edit/replay.ts";
import { counted } from "../../../src/edit/wording.ts";
import { type ArenaEditor, createEditor, sourceOf, stepsTaken } from "../../store/document.ts";
import { notify, type TaskControl } from "../../store/page/notices.ts";
import type { Frame } from "../../store/series.ts";
import { readInWorker } from "../../worker/in-worker.ts";

/** Reads a frame, and makes again any edits that it had. */
export async function loadFrame(frame: Frame, control: TaskControl): Promise<ArenaEditor> {
  const { kept } = frame;
  if (kept && "history" in kept) return kept;
  const file = kept?.source ?? (await frame.fetch(control.signal));
  const { document, original } = await readInWorker(file, kept ? 0 : frame.frameInFile, control);
  const editor = createEditor(frame.name, document, kept?.source ?? original);
  if (!kept) return editor;
  const fitted = replay(editor.arena, editor.history, kept.steps, kept.position);
  editor.id = kept.id;
  editor.savedAt = kept.savedAt !== null && kept.savedAt <= fitted ? kept.savedAt : null;
  if (fitted < kept.steps.length)
    notify(
      "error",
      `The last ${counted(kept.steps.length - fitted, "step")} of the history did not fit ${frame.name} and could not be redone. What was stored is kept as it was.`,
    );
  return editor;
}

/** What a frame keeps of its editor while it is off screen. */
export function parked(editor: ArenaEditor): Frame["kept"] {
  const { history, id, savedAt } = editor;
  if (history.dropped > 0) return editor;
  if (history.steps.length === 0) return undefined;
  return { id, source: sourceOf(editor), steps: history.steps, position: stepsTaken(editor), savedAt };
}
