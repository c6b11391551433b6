import { counted } from "../../src/edit/selection.ts";
import { createWork, showWork, stepsTaken, useDocument, type Work } from "../store/document.ts";
import { notify, runTask, type TaskControl } from "../store/notices.ts";
import { type Frame, useSeries } from "../store/series.ts";
import { readInWorker } from "./in-worker.ts";
import { replay, sourceOf } from "./replay.ts";

const FRAME_MS = 125;

/** A frame as a work, with any edits that it had. */
export async function loadFrame(frame: Frame, control: TaskControl): Promise<Work> {
  const { kept } = frame;
  if (kept && "history" in kept) return kept;
  const file = kept?.source ?? (await frame.fetch(control.signal));
  const { document, original } = await readInWorker(file, kept ? 0 : frame.frameInFile, control);
  const work = createWork(frame.name, document, kept?.source ?? original);
  if (!kept) return work;
  work.id = kept.id;
  const lost = replay(work, kept);
  if (lost > 0)
    notify(
      "error",
      `The last ${counted(lost, "step")} of the history did not fit ${frame.name} and could not be redone.`,
    );
  return work;
}

function parked(work: Work): Frame["kept"] {
  const { history, id, savedAt } = work;
  if (history.dropped > 0) return work;
  if (history.steps.length === 0) return undefined;
  return { id, source: sourceOf(work), steps: history.steps, position: stepsTaken(work), savedAt };
}

async function swapTo(frame: Frame): Promise<boolean> {
  const { opening } = useDocument.getState();
  const work = await runTask(`Reading ${frame.name}`, (control) => loadFrame(frame, control));
  const { frames, shown } = useSeries.getState();
  const leaving = useDocument.getState();
  if (!work || !leaving.work || leaving.opening !== opening || !frames.includes(frame)) return false;
  frames[shown].kept = parked(leaving.work);
  frame.kept = undefined;
  showWork(work, { sameSeries: true });
  useSeries.setState({ shown: frames.indexOf(frame) });
  return true;
}

let catchingUp: Promise<boolean> | null = null;

async function catchUp(): Promise<boolean> {
  for (let series = useSeries.getState(); series.wanted !== series.shown; series = useSeries.getState()) {
    const isShown = await swapTo(series.frames[series.wanted]);
    if (isShown || useSeries.getState().wanted !== series.wanted) continue;
    useSeries.setState(({ shown }) => ({ wanted: shown }));
    return false;
  }
  return true;
}

/** Goes to a frame, and says whether it could be read. Frames that a scrub passes while one is loading are skipped. */
export function showFrame(index: number): Promise<boolean> {
  const last = useSeries.getState().frames.length - 1;
  useSeries.setState({ wanted: Math.max(0, Math.min(index, last)) });
  catchingUp ??= catchUp().finally(() => {
    catchingUp = null;
  });
  return catchingUp;
}

let playback = 0;

export async function togglePlaying(): Promise<void> {
  const run = ++playback;
  useSeries.setState(({ playing }) => ({ playing: !playing }));
  let skipped = 0;
  while (run === playback && useSeries.getState().playing) {
    const { frames, shown } = useSeries.getState();
    const pause = new Promise((resume) => setTimeout(resume, FRAME_MS));
    // An unreadable frame is reported and passed over.
    skipped = (await showFrame((shown + 1 + skipped) % frames.length)) ? 0 : skipped + 1;
    await pause;
  }
}
