import { perFile } from "../../store/document.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { stopPlaying, useSeries } from "../../store/series.ts";
import { showFrame } from "./show-frame.ts";

/** In frames a second. */
export const PLAYBACK_RATES = [1, 2, 5, 10, 20, 30, 60];
/** A frame that is due before the screen's next refresh is shown now, or every rate would be rounded down. */
const EARLY_MS = 8;

/** Counts the presses of Play, so that an earlier playback knows to stop. */
const presses = perFile(() => ({ count: 0 }));

const sleep = (milliseconds: number): Promise<void> => new Promise((wake) => setTimeout(wake, milliseconds));

/** Resolves just after the screen has been painted. A hidden tab is not painted, so playing waits there. */
const painted = (): Promise<void> => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));

/** Plays round and round at the chosen rate. Where reading or drawing is slower it slows down, and skips no frame. */
export async function togglePlaying(): Promise<void> {
  const state = presses();
  const press = ++state.count;
  const isCurrent = (): boolean => state === presses() && press === state.count && useSeries.getState().playing;
  if (useSeries.getState().playing) return stopPlaying();
  useSeries.setState({ playing: true });
  let due = performance.now();
  let unreadable = 0;
  while (isCurrent()) {
    const { frames, shown } = useSeries.getState();
    await showFrame((shown + 1 + unreadable) % frames.length);
    // Unreadable frames at either end have none beyond them to pass on to.
    unreadable = useSeries.getState().shown === shown ? unreadable + 1 : 0;
    await painted();
    due = Math.max(due + 1000 / usePreferences.getState().playbackRate, performance.now());
    if (due - performance.now() > EARLY_MS) await sleep(due - performance.now() - EARLY_MS);
  }
}
