import { createArena } from "../../../src/arena/arena.ts";
import { documentOf } from "../../../src/format/read.ts";
import type { GeneratorKind } from "../../../src/generate/generators.ts";
import { closeFile, openFile } from "../../lifecycle/lifecycle.ts";
import { measureAhead } from "../../measures/measure-ahead.ts";
import { askAboutUnsaved } from "../../panels/dialogs/unsaved.tsx";
import { type ArenaEditor, createEditor, perFile, sourceOf } from "../../store/document.ts";
import { attemptTask, dismiss, type TaskControl } from "../../store/page/notices.ts";
import { editorIdOf, type Frame, stopPlaying, unsavedFrames } from "../../store/series.ts";
import { createSignal } from "../../store/signal.ts";
import { useTool } from "../../store/tool.ts";
import { inWorker } from "../../worker/in-worker.ts";
import { loadFrame } from "../frames/load-frame.ts";
import { stemOf } from "../saving/download.ts";

/** An arena is on its way. */
export const openingBegan = createSignal();

export const frameOf = (name: string, content: Blob): Frame => ({ name, fetch: async () => content, frameInFile: 0 });

/** Asks before unsaved work is given up. Gives the ids of the editors to discard, or null to leave everything open. */
async function settleUnsaved(): Promise<Set<string> | null> {
  const frames = unsavedFrames();
  if (frames.length === 0) return new Set();
  stopPlaying();
  const choice = await askAboutUnsaved(frames);
  if (choice === null) return null;
  if (choice === "discard") return new Set(frames.flatMap((frame) => editorIdOf(frame) ?? []));
  const { exportFrames, saveAllFrames } = await import("../saving/save.ts");
  return (await (choice === "save" ? saveAllFrames() : exportFrames(frames))) ? new Set() : null;
}

async function replaceOpen(editor: ArenaEditor | null, frames: Frame[], shown = 0): Promise<boolean> {
  const discarded = await settleUnsaved();
  if (!discarded) return false;
  if (editor) openFile({ editor, frames, shown }, discarded);
  else closeFile(discarded);
  return true;
}

/** The time steps of one file. The first stands for the file itself, later frames and all. */
export function timeSteps(frame: Frame, editor: ArenaEditor): Frame[] {
  const { frameCount } = editor.document;
  const source = frameCount > 1 ? sourceOf(editor) : null;
  if (!source) return [frame];
  const later = (_: unknown, i: number): Frame => ({
    ...frameOf(`${stemOf(frame.name)}-frame-${i + 2}.flux`, source),
    frameInFile: i + 1,
    served: frame.served,
  });
  return [frame, ...Array.from({ length: frameCount - 1 }, later)];
}

/** The latest attempt to open something. A newer one takes its place. */
const latest = perFile((): { reading: TaskControl | null } => ({ reading: null }));

export function beginOpening(): void {
  stopPlaying();
  latest().reading?.cancel();
  dismiss("task");
  openingBegan.emit();
}

function read(
  label: string,
  load: (control: TaskControl) => Promise<ArenaEditor>,
): Promise<ArenaEditor | "failed" | "cancelled"> {
  return attemptTask(label, async (control) => {
    latest().reading = control;
    const editor = await load(control);
    await measureAhead(editor.arena, control.signal);
    return editor;
  });
}

/** Opens a series at one of its frames, or the next that can be read. If none can, what is open stays so. */
export async function openFrames(frames: Frame[], first = 0): Promise<boolean> {
  beginOpening();
  for (let tried = 0; tried < frames.length; tried++) {
    const index = (first + tried) % frames.length;
    const frame = frames[index];
    const editor = await read(`Reading ${frame.name}`, (control) => loadFrame(frame, control));
    if (editor === "cancelled") break;
    if (editor === "failed") continue;
    frame.kept = undefined;
    return replaceOpen(editor, frames.length === 1 ? timeSteps(frame, editor) : frames, index);
  }
  return false;
}

const replaceWith = (editor: ArenaEditor): Promise<boolean> =>
  replaceOpen(editor, [{ name: editor.name, fetch: async () => sourceOf(editor), frameInFile: 0 }]);

/** Opens an arena that is made, not read. Says whether it opened. */
export async function openMade(label: string, make: (control: TaskControl) => Promise<ArenaEditor>): Promise<boolean> {
  beginOpening();
  const editor = await read(label, make);
  return typeof editor !== "string" && replaceWith(editor);
}

export function openExample(kind: GeneratorKind, parameters: Record<string, number> = {}): Promise<boolean> {
  return openMade("Generating", async ({ signal }) =>
    createEditor(`${kind}.flux`, await inWorker(signal, (jobs) => jobs.generate(kind, parameters))),
  );
}

export async function openNewArena(): Promise<void> {
  const arena = createArena({ boundary: { type: "plane", origin: [0, 0, 0], normal: [0, 0, 1] } });
  if (await replaceWith(createEditor("untitled.flux", documentOf(arena))))
    useTool.setState({ tool: "draw", drawing: "closed" });
}

export const closeArena = (): Promise<boolean> => replaceOpen(null, []);
