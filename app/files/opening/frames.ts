import { counted } from "../../../src/edit/wording.ts";
import { type ArenaEditor, createEditor, showEditor, stepsTaken, useDocument } from "../../store/document.ts";
import { arenaChanged } from "../../store/history.ts";
import { attemptTask, notify, type TaskControl } from "../../store/notices.ts";
import { type Frame, shownFrame, stopPlaying, useSeries } from "../../store/series.ts";
import { readInWorker } from "../../worker/in-worker.ts";
import { replay, sourceOf } from "../replay.ts";

const FRAME_MS = 125;

/** A frame as a work, with any edits that it had. */
export async function loadFrame(frame: Frame, control: TaskControl): Promise<ArenaEditor> {
  const { kept } = frame;
  if (kept && "history" in kept) return kept;
  const file = kept?.source ?? (await frame.fetch(control.signal));
  const { document, original } = await readInWorker(file, kept ? 0 : frame.frameInFile, control);
  const editor = createEditor(frame.name, document, kept?.source ?? original);
  if (!kept) return editor;
  editor.id = kept.id;
  const lost = replay(editor, kept);
  if (lost > 0)
    notify(
      "error",
      `The last ${counted(lost, "step")} of the history did not fit ${frame.name} and could not be redone. What was stored is kept as it was.`,
    );
  return editor;
}

function parked(editor: ArenaEditor): Frame["kept"] {
  const { history, id, savedAt } = editor;
  if (history.dropped > 0) return editor;
  if (history.steps.length === 0) return undefined;
  return { id, source: sourceOf(editor), steps: history.steps, position: stepsTaken(editor), savedAt };
}

async function swapTo(frame: Frame): Promise<"shown" | "failed" | "cancelled"> {
  const editor = await attemptTask(`Reading ${frame.name}`, (control) => loadFrame(frame, control));
  if (typeof editor === "string") return editor;
  const { frames, shown } = useSeries.getState();
  const leaving = useDocument.getState().editor;
  if (!leaving || !frames.includes(frame)) return "cancelled";
  frames[shown].kept = parked(leaving);
  frame.kept = undefined;
  showEditor(editor, { sameSeries: true });
  useSeries.setState({ shown: frames.indexOf(frame) });
  return "shown";
}

let catchingUp: Promise<void> | null = null;

async function catchUp(): Promise<void> {
  do {
    const frame = useSeries.getState().frames[useSeries.getState().wanted];
    const outcome = await swapTo(frame);
    const { frames, shown, wanted } = useSeries.getState();
    if (outcome === "shown" || frames[wanted] !== frame) continue;
    // An unreadable frame is reported and passed over, or it would bar the way to those beyond it.
    const beyond = wanted + Math.sign(wanted - shown);
    if (outcome === "failed") useSeries.setState({ wanted: beyond in frames ? beyond : shown });
    else useSeries.setState({ wanted: shown, playing: false });
  } while (useSeries.getState().wanted !== useSeries.getState().shown);
  catchingUp = null;
}

/** Goes to a frame, and says whether that one is now on screen. Frames that a scrub passes meanwhile are skipped. */
export async function showFrame(index: number): Promise<boolean> {
  const { frames, shown } = useSeries.getState();
  const wanted = Math.max(0, Math.min(index, frames.length - 1));
  useSeries.setState({ wanted });
  if (wanted !== shown) catchingUp ??= catchUp();
  await catchingUp;
  return shownFrame() === frames[index];
}

// The next frame would take the arena from under the user's hand.
arenaChanged.listen(() => useSeries.getState().playing && stopPlaying());

let playback = 0;

export async function togglePlaying(): Promise<void> {
  const run = ++playback;
  useSeries.setState(({ playing }) => ({ playing: !playing }));
  let skipped = 0;
  while (run === playback && useSeries.getState().playing) {
    const { frames, shown } = useSeries.getState();
    const pause = new Promise((resume) => setTimeout(resume, FRAME_MS));
    await showFrame((shown + 1 + skipped) % frames.length);
    // Unreadable frames at either end have none beyond them to pass on to.
    skipped = useSeries.getState().shown === shown ? skipped + 1 : 0;
    await pause;
  }
}
