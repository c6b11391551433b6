import { create } from "zustand";
import { type ArenaEditor, type Edits, isUnsaved, useDocument } from "./document.ts";

/** An edited frame that is not on screen: its text and its changes, without its columns. */
interface ParkedEditor extends Edits {
  id: string;
  source: Blob;
}

/** One time step. Only the one on screen and the next few are held in memory; the others are read when wanted. */
export interface Frame {
  name: string;
  fetch: (signal: AbortSignal) => Promise<Blob>;
  /** Which of the file's frames this is, from 0. */
  frameInFile: number;
  /** For a served file, its address and the version that the server last announced. */
  served?: { url: string; revision: string };
  /** For a dropped or chosen file, the browser's handle to it, and the version that was read or last saved. */
  local?: { handle: FileSystemFileHandle; folder?: FileSystemDirectoryHandle; revision: string; isOwnSave?: boolean };
  /** An editor whose oldest steps are forgotten cannot be replayed, so it is kept whole. */
  kept?: ParkedEditor | ArenaEditor;
}

interface Series {
  frames: Frame[];
  /** The frame on screen, and the one asked for, which may still be loading. */
  shown: number;
  wanted: number;
  playing: boolean;
}

export const useSeries = create<Series>(() => ({ frames: [], shown: 0, wanted: 0, playing: false }));

export function shownFrame(): Frame {
  const { frames, shown } = useSeries.getState();
  return frames[shown];
}

/** Stays on the frame that shows, even if the next is on its way. */
export function stopPlaying(): void {
  const { playing, shown } = useSeries.getState();
  if (playing) useSeries.setState({ playing: false, wanted: shown });
}

const editsOf = (frame: Frame): Frame["kept"] | null =>
  frame === shownFrame() ? useDocument.getState().editor : frame.kept;

export const editorIdOf = (frame: Frame): string | undefined => editsOf(frame)?.id;

/** Values that stay the same, one by one, for as long as a frame's arena does. */
export function contentVersion(frame: Frame): unknown[] {
  const edits = editsOf(frame);
  const { steps, position } = edits && "history" in edits ? edits.history : (edits ?? { steps: [], position: 0 });
  const forgotten = edits && "history" in edits ? edits.history.dropped : 0;
  return [frame, frame.fetch, steps[position - 1] ?? forgotten];
}

export function hasUnsavedEdits(frame: Frame): boolean {
  const kept = editsOf(frame);
  if (!kept) return false;
  return "history" in kept ? isUnsaved(kept) : kept.position !== kept.savedAt;
}

export const unsavedFrames = (): Frame[] => useSeries.getState().frames.filter(hasUnsavedEdits);
