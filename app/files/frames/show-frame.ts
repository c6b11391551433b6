import { changeFrame } from "../../lifecycle/lifecycle.ts";
import { perFile, useDocument } from "../../store/document.ts";
import { attemptTask } from "../../store/notices.ts";
import { type Frame, shownFrame, useSeries } from "../../store/series.ts";
import { loadFrame, parked } from "./load-frame.ts";

const FRAME_MS = 125;

const motion = perFile(() => ({
  /** The reading of frames that goes on until the one that is wanted shows. */
  catchingUp: null as Promise<void> | null,
  /** Counts the presses of Play, so that an earlier playback knows to stop. */
  playback: 0,
}));

async function swapTo(frame: Frame): Promise<"shown" | "failed" | "cancelled"> {
  const editor = await attemptTask(`Reading ${frame.name}`, (control) => loadFrame(frame, control));
  if (typeof editor === "string") return editor;
  const { frames, shown } = useSeries.getState();
  const leaving = useDocument.getState().editor;
  if (!leaving || !frames.includes(frame)) return "cancelled";
  frames[shown].kept = parked(leaving);
  frame.kept = undefined;
  changeFrame({ editor, frames, shown: frames.indexOf(frame) });
  return "shown";
}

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
}

/** Goes to a frame, and says whether that one is now on screen. Frames that a scrub passes meanwhile are skipped. */
export async function showFrame(index: number): Promise<boolean> {
  const { frames, shown } = useSeries.getState();
  const wanted = Math.max(0, Math.min(index, frames.length - 1));
  useSeries.setState({ wanted });
  const series = motion();
  if (wanted !== shown)
    series.catchingUp ??= catchUp().finally(() => {
      series.catchingUp = null;
    });
  await series.catchingUp;
  return shownFrame() === frames[index];
}

export async function togglePlaying(): Promise<void> {
  const run = ++motion().playback;
  useSeries.setState(({ playing }) => ({ playing: !playing }));
  let skipped = 0;
  while (run === motion().playback && useSeries.getState().playing) {
    const { frames, shown } = useSeries.getState();
    const pause = new Promise((resume) => setTimeout(resume, FRAME_MS));
    await showFrame((shown + 1 + skipped) % frames.length);
    // Unreadable frames at either end have none beyond them to pass on to.
    skipped = useSeries.getState().shown === shown ? skipped + 1 : 0;
    await pause;
  }
}
