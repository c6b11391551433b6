// An edit that a worker is making on a copy of the arena. It fits only that state, so other edits must wait for it.

import { fileSignal, frameSignal, perFrame } from "./document.ts";
import { dismiss, notify, runTask, type TaskControl } from "./page/notices.ts";
import { stopPlaying } from "./series.ts";

interface PendingEdit {
  /** As the progress bar says it, such as "Moving". */
  doing: string;
  cancel: () => void;
  ended: Promise<unknown>;
}

const TOPIC = "pending edit";

const slot = perFrame((): { edit: PendingEdit | null } => ({ edit: null }));

export const pendingEdit = (): PendingEdit | null => slot().edit;

/** Waits until the arena is as the user last asked for it to be. */
export async function pendingEditEnded(): Promise<void> {
  for (let edit = pendingEdit(); edit; edit = pendingEdit()) await edit.ended;
}

/** Says so to the user, if it is. */
export function mustWaitToEdit(): boolean {
  const edit = pendingEdit();
  if (edit) notify("warning", `${edit.doing} is not done yet. Wait for it, or cancel it.`, { topic: TOPIC });
  return edit !== null;
}

/** Runs `make` behind a progress bar, and hands its result to `land` before any other edit can come. */
export function whilePending<Made, Landed>(
  doing: string,
  make: (task: TaskControl) => Promise<Made | null>,
  land: (made: Made) => Landed,
): Promise<Landed | null> {
  const [state, stop, frameLeft, until] = [slot(), new AbortController(), frameSignal(), fileSignal()];
  stopPlaying();
  const unwanted = AbortSignal.any([stop.signal, frameLeft]);
  const ended = runTask(doing, make, unwanted).then((made) => {
    state.edit = null;
    dismiss(TOPIC);
    if (frameLeft.aborted) notify("warning", `${doing} was cancelled, because another frame was shown.`, { until });
    return made === null || unwanted.aborted ? null : land(made);
  });
  state.edit = { doing, cancel: () => stop.abort(), ended };
  return ended;
}
