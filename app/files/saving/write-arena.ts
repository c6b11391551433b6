import { proxy, transfer } from "comlink";
import type { FluxDocument } from "../../../src/format/document.ts";
import { betweenEdits } from "../../store/between-edits.ts";
import type { ArenaEditor } from "../../store/document.ts";
import { messageOf, type TaskControl } from "../../store/page/notices.ts";
import { pendingEditEnded } from "../../store/pending-edit.ts";
import { copyInSlices } from "../../worker/copy-in-slices.ts";
import { throttled } from "../../worker/progress.ts";
import { workerPool } from "../../worker/worker-pool.ts";
import type { ExportJobs, Writing } from "./export-worker.ts";
// It loads with the workspace and not when first needed, so that exporting still works once the server has stopped.
import ExportWorker from "./export-worker.ts?worker&inline";
import type { Findings } from "./findings.ts";
import { type HistoryPoint, historyPointOf } from "./saved-state.ts";

export const exportWorkers = workerPool<ExportJobs>(async () => ({ default: ExportWorker }));

export interface WrittenArena {
  content: Blob;
  /** The check goes on after the file is written, so that saving does not wait for it. */
  findings: Promise<Findings>;
  /** Where the history stood in what was written. Editing may have gone on since. */
  point: HistoryPoint | null;
}

/** The share of the progress bar for handing the arena to the worker. */
const COPYING_SHARE = 0.2;

/** A copy of the document at one moment. An edit in the middle of copying starts it again. */
function snapshotOf(
  editor: ArenaEditor,
  { signal, progress }: TaskControl,
): Promise<{ document: FluxDocument; point: HistoryPoint | null }> {
  return betweenEdits(async (until) => {
    const point = historyPointOf(editor);
    const onProgress = throttled((fraction) => progress(COPYING_SHARE * fraction));
    const { copy, buffers } = await copyInSlices(editor.document, until, onProgress);
    return { document: transfer(copy, buffers), point };
  }, signal);
}

/** Writes an arena in a worker, while the page stays free for the user. */
export async function writeArena(editor: ArenaEditor, writing: Writing, control: TaskControl): Promise<WrittenArena> {
  await pendingEditEnded();
  const { document, point } = await snapshotOf(editor, control);
  const onProgress = (fraction: number): void => control.progress(COPYING_SHARE + (1 - COPYING_SHARE) * fraction);
  return new Promise((resolve, reject) => {
    const onWritten = (content: Blob): void => resolve({ content, findings, point });
    const findings = exportWorkers
      .run(control.signal, (jobs) => jobs.write(document, writing, proxy(onProgress), proxy(onWritten)))
      .catch((error) => {
        reject(error);
        return { sentences: [`It could not be checked. ${messageOf(error)}`], hasErrors: false };
      });
  });
}
