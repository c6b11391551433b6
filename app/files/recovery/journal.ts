import { create } from "zustand";
import type { Change } from "../../../src/edit/change.ts";
import { type ArenaEditor, fileSignal, perFile, stepsTaken } from "../../store/document.ts";
import { useLayout } from "../../store/page/layout.ts";
import { dismiss, messageOf, notify } from "../../store/page/notices.ts";
import { editorIdOf, type Frame, useSeries } from "../../store/series.ts";
import { createSignal } from "../../store/signal.ts";
import { blobInSlices } from "../../worker/copy-in-slices.ts";
import { deleteStored, RECOVERY_VERSION, type SafetyCopy, storeSafetyCopy } from "./recovery-database.ts";
import { claim } from "./tab-locks.ts";

/** One editor's safety copy as it should be, what the database still lacks of it, and the queue that writes that. */
interface Journal {
  summary: SafetyCopy | null;
  source: Promise<Blob>;
  steps: readonly Change[];
  lacksSource: boolean;
  /** By their number in the history. */
  lackedSteps: Map<number, Change>;
  queue: Promise<unknown>;
  claimed: ReturnType<typeof claim>;
}

/** By editor id: one for each edited frame. */
const journals = perFile(() => new Map<string, Journal>());

/** From the first safety copy on, the camera's pose goes into all of them. */
const camera = perFile(() => {
  const until = fileSignal();
  const latest: Pick<SafetyCopy, "pose"> = {};
  const remember = (pose: SafetyCopy["pose"]): void => {
    latest.pose = pose;
    for (const journal of journals().values()) if (journal.summary) enqueue(journal, { ...journal.summary, pose });
  };
  import("./follow-camera.ts").then(({ followCamera }) => followCamera(remember, until), reportError);
  return latest;
});

export const useJournal = create<{ state: "writing" | "stored" | "failed" }>(() => ({ state: "stored" }));
export const journalsClosed = createSignal();

function openJournal(id: string, fields: Pick<Journal, "source"> & Partial<Journal>): Journal {
  const { claimed = claim(id), steps = [] } = fields;
  const lackedSteps = new Map(steps.entries());
  const journal = { summary: null, steps, lacksSource: true, lackedSteps, queue: claimed, claimed, ...fields };
  journals().set(id, journal);
  return journal;
}

/** Goes on with a safety copy that is in the database already, and that this tab has claimed. */
export function resumeJournal(summary: SafetyCopy, source: Blob, steps: Change[], release: () => void): void {
  const stored = { lacksSource: false, lackedSteps: new Map(), claimed: Promise.resolve(release) };
  openJournal(summary.id, { summary, source: Promise.resolve(source), steps, ...stored });
  camera().pose = summary.pose;
}

/** Starts a new safety copy with these steps. It is written with the next edit. */
export function forkJournal(id: string, source: Blob, steps: Change[]): void {
  openJournal(id, { source: Promise.resolve(source), steps });
}

function explain(error: unknown): string {
  const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
  const cause = isFull
    ? "This browser's storage is full"
    : `This browser's storage is not available (${messageOf(error)})`;
  return `${cause}, so your changes cannot be recovered after a crash. Save to keep them.`;
}

const hasFailed = (): boolean => useJournal.getState().state === "failed";

/** What fails to be written stays in the journal, and goes with the next write. */
async function flush(journal: Journal, summary: SafetyCopy): Promise<void> {
  if (summary !== journal.summary) return;
  const { steps } = journal;
  const lacked = new Map(journal.lackedSteps);
  try {
    const source = await journal.source;
    if (!(await storeSafetyCopy(summary, journal.lacksSource ? source : null, lacked))) {
      // The browser or the user has cleared the storage while the page was open.
      if (steps.length < summary.length) throw new Error("it was cleared");
      await storeSafetyCopy(summary, source, new Map(steps.entries()));
    }
    journal.lacksSource = false;
    for (const [step, change] of lacked) if (journal.lackedSteps.get(step) === change) journal.lackedSteps.delete(step);
    if (summary === journal.summary) useJournal.setState({ state: "stored" });
    dismiss("storage");
  } catch (error) {
    if (!hasFailed()) notify("error", explain(error), { topic: "storage" });
    useJournal.setState({ state: "failed" });
  }
}

function enqueue(journal: Journal, summary: SafetyCopy): void {
  journal.summary = summary;
  journal.queue = journal.queue.then(() => flush(journal, summary));
}

/** As `sourceOf`, but with no pause at the first edit of a large file. */
async function sourceInSlices(editor: ArenaEditor): Promise<Blob> {
  const source = editor.original ?? (await blobInSlices(editor.document.source.bytes));
  editor.original ??= source;
  return editor.original;
}

/** A later time step must never be saved over its whole file, so it counts as having none. */
const servedFileOf = (frame?: Frame): SafetyCopy["served"] => (frame?.frameInFile === 0 ? frame.served : undefined);

export function writeJournal(editor: ArenaEditor, recorded: Change | null): void {
  const { id, name, history, savedAt } = editor;
  const length = history.dropped + history.steps.length;
  if (length === 0 || useLayout.getState().embedded) return;
  const journal = journals().get(id) ?? openJournal(id, { source: sourceInSlices(editor) });
  journal.steps = history.steps;
  if (recorded) journal.lackedSteps.set(length - 1, recorded);
  enqueue(journal, {
    version: RECOVERY_VERSION,
    id,
    name,
    updatedAt: Date.now(),
    length,
    position: stepsTaken(editor),
    savedAt,
    served: servedFileOf(useSeries.getState().frames.find((frame) => editorIdOf(frame) === id)),
    pose: camera().pose,
  });
  if (!hasFailed()) useJournal.setState({ state: "writing" });
}

/** Notes that a frame was saved. It need not be on screen. */
export function amendJournal(id: string, frame: Frame, savedAt: number | null): void {
  const journal = journals().get(id);
  if (!journal?.summary) return;
  enqueue(journal, {
    ...journal.summary,
    name: frame.name,
    served: servedFileOf(frame),
    savedAt,
    updatedAt: Date.now(),
  });
}

/** Lets go of this tab's safety copies. Those that are not discarded stay on offer. */
export function closeJournals(discarded: ReadonlySet<string>): void {
  dismiss("storage");
  useJournal.setState({ state: "stored" });
  for (const [id, journal] of journals()) {
    void journal.queue
      .then(() => (discarded.has(id) ? deleteStored(id) : undefined))
      // What cannot be deleted is merely offered again.
      .catch(() => {})
      .then(async () => (await journal.claimed)?.())
      .then(() => journalsClosed.emit());
  }
}
