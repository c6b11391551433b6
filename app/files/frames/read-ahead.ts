import { transferablesOf } from "../../../src/format/document.ts";
import { prepareColours } from "../../store/appearance.ts";
import { type ArenaEditor, currentEditor, fileSignal, perFile } from "../../store/document.ts";
import type { TaskControl } from "../../store/page/notices.ts";
import type { Frame } from "../../store/series.ts";
import { loadFrame } from "./load-frame.ts";

/** Enough to keep two workers busy while a frame is drawn. */
export const MOST_FRAMES_AHEAD = 3;
const MOST_BYTES_AHEAD = 256 * 2 ** 20;
/** The pool keeps this many workers, and more would only take cores from the drawing. */
const READERS = 2;
const MOMENT_MS = 250;

interface Reading {
  editor: Promise<ArenaEditor>;
  control: TaskControl;
  /** Saving gives a frame another `fetch`, and then this reading is out of date. */
  fetch: Frame["fetch"];
}

const ahead = perFile(() => {
  const state = { upcoming: [] as Frame[], readings: new Map<Frame, Reading>(), underWay: 0 };
  fileSignal().addEventListener("abort", () => {
    state.upcoming = [];
    for (const { control } of state.readings.values()) control.cancel();
  });
  return state;
});

/** How many frames as large as the one on screen may be held besides it. */
function framesThatFit(): number {
  const bytes = transferablesOf(currentEditor().document).reduce((sum, { byteLength }) => sum + byteLength, 0);
  return Math.min(MOST_FRAMES_AHEAD, Math.floor(MOST_BYTES_AHEAD / bytes));
}

type State = ReturnType<typeof ahead>;

const isCurrent = (reading: Reading, frame: Frame): boolean => reading.fetch === frame.fetch && !frame.kept;

function forget(state: State, frame: Frame): void {
  state.readings.delete(frame);
  state.upcoming = state.upcoming.filter((other) => other !== frame);
}

/** A frame with the colours that take a worker to find, so that it does not flash grey when it shows. */
async function prepareFrame(frame: Frame, control: TaskControl): Promise<ArenaEditor> {
  const editor = await loadFrame(frame, control);
  await prepareColours(editor.arena, control.signal);
  return editor;
}

function startReadings(state: State): void {
  for (const frame of state.upcoming) {
    if (state.underWay >= READERS) return;
    if (state.readings.has(frame)) continue;
    const controller = new AbortController();
    const control = { signal: controller.signal, cancel: () => controller.abort(), progress: () => {} };
    const editor = prepareFrame(frame, { ...control, progress: (fraction) => reading.control.progress(fraction) });
    const reading: Reading = { editor, control, fetch: frame.fetch };
    state.readings.set(frame, reading);
    state.underWay++;
    // A frame that failed is read again when it is wanted, and the failure is told then.
    editor
      .catch(() => state.readings.get(frame) === reading && forget(state, frame))
      .finally(() => {
        state.underWay--;
        startReadings(state);
      });
  }
}

/** Starts to read the frames that will be wanted next, as far as memory allows, and lets go of any others. */
export function readAhead(frames: Frame[]): void {
  const state = ahead();
  // An edited frame's history belongs to one editor at a time.
  state.upcoming = frames.slice(0, frames.length > 0 ? framesThatFit() : 0).filter(({ kept }) => !kept);
  for (const [frame, { control }] of state.readings) {
    if (state.upcoming.includes(frame)) continue;
    control.cancel();
    state.readings.delete(frame);
  }
  startReadings(state);
}

/** A frame that is being read ahead, if it is ready in a moment. Playing then needs no progress bar for each frame. */
export async function takeIfSoonReady(frame: Frame): Promise<ArenaEditor | null> {
  const state = ahead();
  const reading = state.readings.get(frame);
  if (!reading) return null;
  const late = new Promise<null>((resolve) => setTimeout(resolve, MOMENT_MS, null));
  const editor = await Promise.race([reading.editor.catch(() => null), late]);
  if (!editor || !isCurrent(reading, frame)) return null;
  forget(state, frame);
  return editor;
}

/** A frame's editor, from the reading that is ahead if there is one. */
export function takeFrame(frame: Frame, control: TaskControl): Promise<ArenaEditor> {
  const state = ahead();
  const reading = state.readings.get(frame);
  forget(state, frame);
  if (!reading || !isCurrent(reading, frame)) return prepareFrame(frame, control);
  control.signal.addEventListener("abort", reading.control.cancel);
  reading.control.progress = control.progress;
  return reading.editor;
}
