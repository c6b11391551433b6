import { changeFrame } from "../../lifecycle/lifecycle.ts";
import { fileSignal, perFile, useDocument } from "../../store/document.ts";
import { attemptTask } from "../../store/page/notices.ts";
import { type Frame, shownFrame, useSeries } from "../../store/series.ts";
import { parked } from "./load-frame.ts";
import { MOST_FRAMES_AHEAD, readAhead, takeFrame, takeIfSoonReady } from "./read-ahead.ts";

/** The reading of frames that goes on until the one that is wanted shows. */
const catchingUp = perFile(() => ({ done: null as Promise<void> | null }));

/** The frames that are likely to be wanted after going from one index to another. */
function framesAfter(from: number, to: number): Frame[] {
  const { frames, playing } = useSeries.getState();
  if (!playing) return Math.abs(to - from) === 1 && 2 * to - from in frames ? [frames[2 * to - from]] : [];
  const count = Math.min(MOST_FRAMES_AHEAD, frames.length - 1);
  return Array.from({ length: count }, (_, step) => frames[(to + 1 + step) % frames.length]);
}

async function swapTo(frame: Frame, open: AbortSignal): Promise<"shown" | "failed" | "cancelled"> {
  const ready = await takeIfSoonReady(frame);
  if (open.aborted) return "cancelled";
  const editor = ready ?? (await attemptTask(`Reading ${frame.name}`, (control) => takeFrame(frame, control)));
  if (typeof editor === "string") return editor;
  const { frames, shown, wanted } = useSeries.getState();
  const leaving = useDocument.getState().editor;
  const index = frames.indexOf(frame);
  if (!leaving || index < 0 || wanted === shown) return "cancelled";
  frames[shown].kept = parked(leaving);
  frame.kept = undefined;
  changeFrame({ editor, frames, shown: index });
  readAhead(framesAfter(shown, index));
  return "shown";
}

async function catchUp(): Promise<void> {
  const open = fileSignal();
  do {
    const frame = useSeries.getState().frames[useSeries.getState().wanted];
    const outcome = await swapTo(frame, open);
    if (open.aborted) return;
    const { frames, shown, wanted } = useSeries.getState();
    if (outcome === "shown" || frames[wanted] !== frame) continue;
    // An unreadable frame is reported and passed over, or it would bar the way to those beyond it.
    const beyond = wanted + Math.sign(wanted - shown);
    if (outcome === "failed") useSeries.setState({ wanted: beyond in frames ? beyond : shown });
    else useSeries.setState({ wanted: shown, playing: false });
  } while (useSeries.getState().wanted !== useSeries.getState().shown);
}

/** Goes to a frame, and says whether that one is now on screen. Frames that a scrub passes meanwhile are skipped. */
export async function showFrame(index: number): Promise<boolean> {
  const { frames, shown } = useSeries.getState();
  const wanted = Math.max(0, Math.min(index, frames.length - 1));
  useSeries.setState({ wanted });
  const state = catchingUp();
  if (wanted !== shown)
    state.done ??= catchUp().finally(() => {
      state.done = null;
    });
  await state.done;
  return shownFrame() === frames[index];
}
