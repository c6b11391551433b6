import { transfer } from "comlink";
import { create } from "zustand";
import { shallow } from "zustand/shallow";
import { type Arena, withoutLinks } from "../../../src/arena/arena.ts";
import type { SeriesPoint } from "../../../src/series/summary.ts";
import { currentArena, fileSignal, perFile, useDocument } from "../../store/document.ts";
import { messageOf, type TaskControl } from "../../store/page/notices.ts";
import { contentVersion, type Frame, shownFrame, useSeries } from "../../store/series.ts";
import { useTool } from "../../store/tool.ts";
import { copyInSlices } from "../../worker/copy-in-slices.ts";
import { workerPool } from "../../worker/worker-pool.ts";
import { loadFrame } from "./load-frame.ts";
import type { Jobs } from "./summary-worker.ts";

const pool = workerPool<Jobs>(() => import("./summary-worker.ts?worker&inline"));

/** A frame's point, or why it has none. */
export type Summarised = { point: SeriesPoint } | { failure: string };

/** A point holds as long as its frame and the one before it stay as they were. */
const known = perFile(() => new WeakMap<Frame, Summarised & { versions: unknown[] }>());

/** Counts the frames that have been summarised, so that a chart knows when to draw. */
export const useSummaries = create<{ count: number }>(() => ({ count: 0 }));

/** The last that was found of a frame. After an edit it stands until the new one is ready. */
export const summaryOf = (frame: Frame): Summarised | undefined => known().get(frame);

export function pointOf(frame: Frame): SeriesPoint | null {
  const found = summaryOf(frame);
  return found && "point" in found ? found.point : null;
}

const versionsOf = (frame: Frame, before: Frame | undefined): unknown[] => [
  ...contentVersion(frame),
  ...(before ? contentVersion(before) : []),
];

/** Gives frames' arenas. It keeps the last that it read, which is wanted again as the next frame's `before`. */
function arenaReader(signal: AbortSignal): (frame: Frame) => Promise<Arena> {
  let last: { version: unknown[]; arena: Promise<Arena> } | null = null;
  return async (frame) => {
    if (frame === shownFrame()) return withoutLinks(currentArena());
    const version = contentVersion(frame);
    if (!last || !shallow(last.version, version)) {
      const editor = loadFrame(frame, { signal, progress: () => {}, cancel: () => {} });
      last = { version, arena: editor.then(({ arena }) => withoutLinks(arena)) };
    }
    return last.arena;
  };
}

async function summarise(arenas: { before: Arena | null; arena: Arena }, signal: AbortSignal): Promise<SeriesPoint> {
  const { copy, buffers } = await copyInSlices(arenas, signal);
  return pool.run(signal, (jobs) => jobs.summarise(transfer(copy, buffers)));
}

/** In the middle of a drag the arena is in no state that its history names. */
const isBeingDragged = (frame?: Frame): boolean => frame === shownFrame() && useTool.getState().transforming;

/** Brings every frame's summary up to date, one frame at a time, so that memory stays bounded. */
export async function summariseSeries({ signal: cancelled, progress }: Omit<TaskControl, "cancel">): Promise<void> {
  const signal = AbortSignal.any([cancelled, fileSignal()]);
  const arenaOf = arenaReader(signal);
  const { frames } = useSeries.getState();
  for (const [index, frame] of frames.entries()) {
    const previous = frames[index - 1];
    const versions = versionsOf(frame, previous);
    const isSteady = (): boolean =>
      !isBeingDragged(frame) && !isBeingDragged(previous) && shallow(versions, versionsOf(frame, previous));
    if (shallow(known().get(frame)?.versions, versions) || !isSteady()) continue;
    const before = previous ? await arenaOf(previous).catch(() => null) : null;
    signal.throwIfAborted();
    const outcome = await arenaOf(frame)
      .then(async (arena) => ({ point: await summarise({ before, arena }, signal) }))
      .catch((error) => ({ failure: messageOf(error) }));
    signal.throwIfAborted();
    if (isSteady()) known().set(frame, { ...outcome, versions });
    useSummaries.setState(({ count }) => ({ count: count + 1 }));
    progress((index + 1) / frames.length);
  }
}

/** Frames that failed may be readable now, and the frames after them then have a displacement. */
function forgetFailures(): void {
  const { frames } = useSeries.getState();
  const failed = [...frames.keys()].filter((index) => "failure" in (known().get(frames[index]) ?? {}));
  for (const index of failed) for (const frame of frames.slice(index, index + 2)) known().delete(frame);
}

/** Keeps the summaries up to date with edits and new frames, until the function that it returns is called. */
export function followSummaries(): () => void {
  const following = new AbortController();
  const signal = AbortSignal.any([following.signal, fileSignal()]);
  let isRunning = false;
  let isStale = false;
  const update = async (): Promise<void> => {
    isStale = true;
    if (isRunning) return;
    isRunning = true;
    // The life cycle changes several stores in one go, and only their final state counts.
    await Promise.resolve();
    while (isStale && !signal.aborted) {
      isStale = false;
      await summariseSeries({ signal, progress: () => {} }).catch((error) => signal.aborted || reportError(error));
    }
    isRunning = false;
  };
  const stops = [useSeries, useDocument, useTool].map((store) => store.subscribe(update));
  forgetFailures();
  void update();
  return () => {
    following.abort();
    for (const stop of stops) stop();
  };
}
