import { proxy, transfer } from "comlink";
import type { FluxDocument } from "../../../src/format/document.ts";
import type { ProblemGroup } from "../../../src/format/problem.ts";
import type { ArenaEditor } from "../../store/document.ts";
import { arenaChanged } from "../../store/history.ts";
import type { TaskControl } from "../../store/notices.ts";
import { copyInSlices } from "../../worker/copy-in-slices.ts";
import { throttled } from "../../worker/progress.ts";
import { workerPool } from "../../worker/worker-pool.ts";
import type { ExportJobs, Writing } from "./export-worker.ts";
// It loads with the workspace and not when first needed, so that exporting still works once the server has stopped.
import ExportWorker from "./export-worker.ts?worker&inline";
import { type HistoryPoint, historyPointOf } from "./saved-state.ts";

export const exportWorkers = workerPool<ExportJobs>(async () => ({ default: ExportWorker }));

export interface WrittenArena {
  content: Blob;
  repairs: ProblemGroup[];
  /** Where the history stood in what was written. Editing may have gone on since. */
  point: HistoryPoint | null;
}

/** The share of the progress bar for handing the arena to the worker. */
const COPYING_SHARE = 0.2;

/** A copy of the document at one moment. An edit in the middle of copying starts it again. */
async function snapshotOf(
  editor: ArenaEditor,
  { signal, progress }: TaskControl,
): Promise<{ document: FluxDocument; point: HistoryPoint | null }> {
  for (;;) {
    const edited = new AbortController();
    const stopListening = arenaChanged.listen(() => edited.abort());
    const point = historyPointOf(editor);
    const onProgress = throttled((fraction) => progress(COPYING_SHARE * fraction));
    try {
      const either = AbortSignal.any([signal, edited.signal]);
      const { copy, buffers } = await copyInSlices(editor.document, either, onProgress);
      return { document: transfer(copy, buffers), point };
    } catch (error) {
      if (signal.aborted || !edited.signal.aborted) throw error;
    } finally {
      stopListening();
    }
  }
}

/** Writes an arena in a worker, while the page stays free for the user. */
export async function writeArena(editor: ArenaEditor, writing: Writing, control: TaskControl): Promise<WrittenArena> {
  const { document, point } = await snapshotOf(editor, control);
  const onProgress = (fraction: number): void => control.progress(COPYING_SHARE + (1 - COPYING_SHARE) * fraction);
  const written = await exportWorkers.run(control.signal, (jobs) => jobs.write(document, writing, proxy(onProgress)));
  return { ...written, point };
}
