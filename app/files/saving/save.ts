import { counted } from "../../../src/edit/wording.ts";
import { isArenaName } from "../../../src/series/names.ts";
import { askConflict, askFirstOverwrite, askForName, askPermission } from "../../panels/dialogs/saving.tsx";
import { type ArenaEditor, currentEditor, fileSignal, perFile } from "../../store/document.ts";
import { dismiss, messageOf, notify, runTask } from "../../store/page/notices.ts";
import { pendingEditEnded } from "../../store/pending-edit.ts";
import { checkEditor } from "../../store/problems.ts";
import { type Frame, shownFrame, stopPlaying, unsavedFrames, useSeries } from "../../store/series.ts";
import { picked } from "../file-handles.ts";
import { showFrame } from "../frames/show-frame.ts";
import { isSavedThroughServer, serverLink } from "../server-link.ts";
import { ChangedOnDisk, type Destination } from "./destination.ts";
import { download, stemOf } from "./download.ts";
import { exportArena } from "./export.ts";
import { findingsOf } from "./findings.ts";
import { localDestination, mayWrite, saveToHandle } from "./local-destination.ts";
import { type CheckedFile, tellWritten } from "./save-notice.ts";
import { markWritten } from "./saved-state.ts";
import { saveBeside, servedDestination, servedNeighbourOf } from "./served-destination.ts";
import { writeArena } from "./write-arena.ts";

/** One frame on its way to disk. */
interface Saving {
  frame: Frame;
  editor: ArenaEditor;
  /** For the frames of one "Save all frames": how many are still to come, and whether the user has agreed to overwrite. */
  batch: { remaining: number; isAgreed: boolean };
}

interface Saved extends CheckedFile {
  /** What happened, in a sentence. */
  text: string;
  wasDownloaded?: boolean;
}

const isZippedName = (name: string): boolean => /\.gz$/i.test(name);

/** The name decides, since FLUX goes by it. A file with any other name is written as it came. */
function isZipped(name: string, { document }: ArenaEditor): boolean {
  return isZippedName(name) || (!isArenaName(name) && document.source.gzipped);
}

const arenaNameFor = ({ name, document }: ArenaEditor): string =>
  `${stemOf(name)}${isZippedName(name) || document.source.gzipped ? ".flux.gz" : ".flux"}`;

/** Writes the arena and hands it to `deliver`, which says what it did. Null if the user cancelled. */
async function writeAndDeliver(
  { frame, editor }: Saving,
  name: string,
  deliver: (content: Blob, signal: AbortSignal) => Promise<string>,
): Promise<Saved | null> {
  const outcome = await runTask(`Saving ${name}`, async (control) => {
    try {
      const writing = { format: "flux", gzip: isZipped(name, editor), isChecked: true } as const;
      const { content, findings, point } = await writeArena(editor, writing, control);
      const text = await deliver(content, control.signal);
      markWritten(frame, point);
      return { name, text, findings };
    } catch (error) {
      return { error };
    }
  });
  if (outcome && "error" in outcome) throw outcome.error;
  return outcome;
}

async function downloadCopy(saving: Saving, reason: string, name = arenaNameFor(saving.editor)): Promise<Saved | null> {
  const saved = await writeAndDeliver(saving, name, async (content) => {
    download(name, content);
    return `Downloaded ${name}. ${reason}`.trim();
  });
  return saved && { ...saved, wasDownloaded: true };
}

async function saveUnderNewName(saving: Saving): Promise<Saved | null> {
  const { frame, editor } = saving;
  const suggestedName = arenaNameFor(editor);
  const neighbour = frame.local ? undefined : servedNeighbourOf(frame);
  if (!neighbour) {
    const handle = await picked(window.showSaveFilePicker?.({ suggestedName, startIn: frame.local?.handle }));
    if (handle === "cancelled") return null;
    if (handle !== "unavailable")
      return writeAndDeliver(saving, handle.name, async (content, signal) => {
        await saveToHandle(frame, { handle }, content, signal);
        return `Saved ${handle.name}.`;
      });
  }
  const taken = neighbour ? (serverLink().listing?.files.map(({ name }) => name) ?? []) : [];
  const answer = await askForName({ suggestedName, beside: neighbour?.name, taken });
  if (!answer) return null;
  const { name } = answer;
  if (!neighbour || answer.download) return downloadCopy(saving, "", name);
  return writeAndDeliver(saving, name, async (content, signal) => {
    await saveBeside(neighbour.url, frame, name, content, signal);
    return `Saved ${name} beside ${neighbour.name}.`;
  });
}

/** Null unless the arena was never edited, and FLUX needs no repair to it. */
async function nothingToSave(editor: ArenaEditor): Promise<Saved | null> {
  const { name, history } = editor;
  if (history.steps.length > 0) return null;
  const problems = await checkEditor(editor);
  if (history.steps.length > 0 || problems.some(({ onSave }) => onSave !== null)) return null;
  return { name, text: `${name} has no changes to save.`, findings: Promise.resolve(findingsOf(problems, [], "flux")) };
}

async function overwrite(saving: Saving, destination: Destination): Promise<Saved | null> {
  const { frame, editor, batch } = saving;
  const { name } = frame;
  const { revision, downloadsOriginal } = destination;
  const state = await destination.inspect();
  const question = { name, originalName: state.originalName, downloadsOriginal };
  const isAsRead = state.revision === revision;
  const needless = isAsRead && (await nothingToSave(editor));
  if (needless) return needless;
  if (!isAsRead || (state.originalName && !batch.isAgreed)) {
    const answer = isAsRead
      ? await askFirstOverwrite({ ...question, others: batch.remaining })
      : await askConflict({ ...question, isGone: state.revision === null });
    if (answer !== "overwrite") return answer && saveUnderNewName(saving);
    batch.isAgreed ||= isAsRead;
  }
  try {
    return await writeAndDeliver(saving, name, async (content, signal) => {
      const kept = await destination.write(content, state, signal);
      if (!kept) return `Saved ${name}.`;
      return `Saved ${name}. What it held before was ${downloadsOriginal ? "downloaded" : "kept"} as ${kept}.`;
    });
  } catch (error) {
    if (error instanceof ChangedOnDisk) return overwrite(saving, destination);
    throw error;
  }
}

async function saveInPlace(saving: Saving): Promise<Saved | null> {
  const { frame } = saving;
  const { served, local } = frame;
  const { listing } = serverLink();
  if (local) {
    const isAllowed = await mayWrite(local, () => askPermission(frame.name));
    if (isAllowed === null) return null;
    if (isAllowed) return overwrite(saving, localDestination(frame, local));
    return downloadCopy(saving, "The browser may not write to the file that you opened, so that one is unchanged.");
  }
  if (served && listing?.readOnly)
    return downloadCopy(saving, "flux-arena was started with --read-only, so the file that you opened is unchanged.");
  if (served && isSavedThroughServer(frame)) return overwrite(saving, servedDestination(frame, served));
  if (servedNeighbourOf(frame)) return saveUnderNewName(saving);
  return downloadCopy(saving, "The page has no file that it can write to, so nothing else on disk has changed.");
}

/** Saves the frame on screen. A failure is told, and leaves the frame marked as unsaved. */
async function attempt(way: typeof saveInPlace, batch = { remaining: 0, isAgreed: false }): Promise<Saved | null> {
  const [frame, until] = [shownFrame(), fileSignal()];
  stopPlaying();
  try {
    const saved = await way({ frame, editor: currentEditor(), batch });
    if (!saved) return null;
    dismiss("export");
    // An offer to open the version on disk no longer holds.
    if (frame.served && !saved.wasDownloaded) dismiss(frame.served.url);
    return saved;
  } catch (error) {
    const action = { label: "Download a copy", run: () => void exportFrames([frame]) };
    const text = `${frame.name} was not saved. ${messageOf(error)} Your changes are still here.`;
    notify("error", text, { topic: "export", action, until });
    return null;
  }
}

const goTo = (frame: Frame): Promise<boolean> => showFrame(useSeries.getState().frames.indexOf(frame));

const saves = perFile(() => ({ queue: Promise.resolve(false) }));

/** A second Ctrl+S waits for the first, whose writing it would otherwise take for a change on disk. */
function afterOtherSaves(job: () => Promise<boolean>): Promise<boolean> {
  const closed = fileSignal();
  const turn = saves()
    .queue.then(pendingEditEnded)
    .then(() => !closed.aborted && job());
  saves().queue = turn.catch(() => false);
  return turn;
}

function tellOfOtherFrames(saved: Frame): void {
  const others = unsavedFrames().filter((frame) => frame !== saved).length;
  if (others === 0) return;
  const text = `${counted(others, "other frame")} still ${others > 1 ? "have" : "has"} unsaved changes.`;
  const action = { label: "Save all frames", run: () => void saveAllFrames() };
  notify("info", text, { topic: "other frames", action, until: fileSignal() });
}

function saveShown(way: typeof saveInPlace): Promise<boolean> {
  const frame = shownFrame();
  return afterOtherSaves(async () => {
    const saved = frame === shownFrame() || (await goTo(frame)) ? await attempt(way) : null;
    if (saved) void tellWritten(saved.text, [saved], { isCaution: saved.wasDownloaded });
    if (saved) tellOfOtherFrames(frame);
    return saved !== null;
  });
}

/** Writes the arena on screen to the file that it came from, or else downloads it. Says whether it was saved. */
export const save = (): Promise<boolean> => saveShown(saveInPlace);
export const saveAs = (): Promise<boolean> => saveShown(saveUnderNewName);

/** Saves each frame that has unsaved changes, and stops at the first that is not saved. Says whether all were. */
export function saveAllFrames(): Promise<boolean> {
  return afterOtherSaves(async () => {
    const [frames, start, closed] = [unsavedFrames(), shownFrame(), fileSignal()];
    dismiss("other frames");
    const batch = { remaining: frames.length, isAgreed: false };
    const results: Saved[] = [];
    for (const frame of frames) {
      batch.remaining--;
      const saved = !closed.aborted && (await goTo(frame)) && (await attempt(saveInPlace, batch));
      if (!saved) return false;
      results.push(saved);
      // Each check holds a copy of its arena, so they do not run side by side.
      await saved.findings;
    }
    if (!closed.aborted && useSeries.getState().frames.includes(start)) await goTo(start);
    const downloads = results.filter(({ wasDownloaded }) => wasDownloaded).length;
    const copies = downloads > 0 ? ` ${downloads} of them could only be downloaded.` : "";
    const text = results.length === 1 ? results[0].text : `Saved ${counted(results.length, "frame")}.${copies}`;
    void tellWritten(results.length > 0 ? text : "No frame has unsaved changes.", results, {
      isCaution: downloads > 0,
    });
    return true;
  });
}

/** Downloads each of these frames, and says whether all were. */
export async function exportFrames(frames: Frame[]): Promise<boolean> {
  for (const frame of frames) if (!(await goTo(frame)) || !(await exportArena())) return false;
  return true;
}
