import { create } from "zustand";
import type { Change } from "../../../src/edit/change.ts";
import { type ArenaEditor, perFile, sourceOf, stepsTaken } from "../../store/document.ts";
import { useLayout } from "../../store/layout.ts";
import { dismiss, messageOf, notify } from "../../store/notices.ts";
import { createSignal } from "../../store/signal.ts";
import { deleteStored, RECOVERY_VERSION, type SafetyCopy, storeSafetyCopy } from "./recovery-database.ts";
import { claim } from "./tab-locks.ts";

/** One editor's recovery data: what is still to be written, and the queue that writes it in order. */
interface Journal {
  summary: SafetyCopy | null;
  source: Blob | null;
  steps: Map<number, Change>;
  queue: Promise<unknown>;
  claimed: ReturnType<typeof claim>;
}

/** By editor id: one for each edited frame. */
const journals = perFile(() => new Map<string, Journal>());

export const useJournal = create<{ state: "writing" | "stored" | "failed" }>(() => ({ state: "stored" }));
export const journalsClosed = createSignal();

/** `source` and `steps` are what the database lacks. */
export function openJournal(
  id: string,
  source: Blob | null,
  steps: readonly Change[] = [],
  claimed = claim(id),
): Journal {
  const journal = { summary: null, source, steps: new Map(steps.entries()), queue: claimed, claimed };
  journals().set(id, journal);
  return journal;
}

function explain(error: unknown): string {
  const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
  const cause = isFull
    ? "This browser's storage is full"
    : `This browser's storage is not available (${messageOf(error)})`;
  return `${cause}, so your changes cannot be recovered after a crash. Export to keep them.`;
}

const hasFailed = (): boolean => useJournal.getState().state === "failed";

/** The browser or the user may clear the storage while the page is open. */
async function storeAnew(summary: SafetyCopy, source: Blob, steps: readonly Change[]): Promise<void> {
  if (steps.length < summary.length) throw new Error("it was cleared");
  await storeSafetyCopy(summary, source, new Map(steps.entries()));
}

/** What fails to be written stays in the journal, and goes with the next write. */
async function flush(
  journal: Journal,
  summary: SafetyCopy,
  editor: ArenaEditor,
  history: readonly Change[],
): Promise<void> {
  if (summary !== journal.summary) return;
  const steps = new Map(journal.steps);
  try {
    if (!(await storeSafetyCopy(summary, journal.source, steps))) await storeAnew(summary, sourceOf(editor), history);
    journal.source = null;
    for (const [step, change] of steps) if (journal.steps.get(step) === change) journal.steps.delete(step);
    useJournal.setState({ state: summary === journal.summary ? "stored" : "writing" });
    dismiss("storage");
  } catch (error) {
    if (!hasFailed()) notify("error", explain(error), { topic: "storage" });
    useJournal.setState({ state: "failed" });
  }
}

export function writeJournal(editor: ArenaEditor, recorded: Change | null): void {
  const { id, name, history, savedAt } = editor;
  const length = history.dropped + history.steps.length;
  if (length === 0 || useLayout.getState().embedded) return;
  const journal = journals().get(id) ?? openJournal(id, sourceOf(editor));
  if (recorded) journal.steps.set(length - 1, recorded);
  const summary = {
    version: RECOVERY_VERSION,
    id,
    name,
    updatedAt: Date.now(),
    length,
    position: stepsTaken(editor),
    savedAt,
  };
  journal.summary = summary;
  const { steps } = history;
  journal.queue = journal.queue.then(() => flush(journal, summary, editor, steps));
  if (!hasFailed()) useJournal.setState({ state: "writing" });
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
