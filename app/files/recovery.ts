import { create } from "zustand";
import { currentWork, newWorkId } from "../store/document.ts";
import { closeDialog } from "../store/layout.ts";
import { dismiss, messageOf, notify } from "../store/notices.ts";
import { journalsClosed, keepJournals, openJournal } from "./journal.ts";
import { frameOf, openFrames } from "./open.ts";
import { deleteStored, loadStored, RECOVERY_VERSION, type StoredWork, storedWorks } from "./recovery-database.ts";
import { claim, claimedIds, hasLocks, whenReleased } from "./tab-locks.ts";

/** A download can be blocked or mislaid, so exported works stay on offer too: all for a day, and the newest longer. */
const EXPORTED_KEPT = 3;
const DAY_MS = 24 * 3600_000;

/** Stored works that no open tab is editing, unexported first, then newest first. */
export const useOffers = create<{ offers: StoredWork[] }>(() => ({ offers: [] }));

export const isExported = ({ position, savedAt }: StoredWork): boolean => position === savedAt;

async function findOffers(): Promise<void> {
  try {
    // In this order, since a work is claimed before it is first stored.
    const works = await storedWorks();
    const claimed = await claimedIds();
    for (const id of claimed) whenReleased(id, refreshOffers);
    const free = works.filter(({ id, version }) => !claimed.has(id) && version <= RECOVERY_VERSION);
    free.sort((a, b) => Number(isExported(a)) - Number(isExported(b)) || b.updatedAt - a.updatedAt);
    // Without locks there is no telling whether another tab still uses one.
    const spare = hasLocks() ? free.filter(isExported).slice(EXPORTED_KEPT) : [];
    const stale = spare.filter(({ updatedAt }) => Date.now() - updatedAt > DAY_MS);
    useOffers.setState({ offers: free.filter((work) => !stale.includes(work)) });
    await Promise.all(stale.map(({ id }) => deleteStored(id)));
  } catch {
    // Storage that cannot be read has nothing to offer; the first edit says that it cannot be written either.
    useOffers.setState({ offers: [] });
  }
}

let refreshing = Promise.resolve();

/** One at a time, so that an older answer never replaces a newer. */
export function refreshOffers(): Promise<void> {
  refreshing = refreshing.then(findOffers);
  return refreshing;
}

async function withClaim({ id, name }: StoredWork, use: (release: () => void) => Promise<void>): Promise<void> {
  const release = await claim(id);
  try {
    if (release) await use(release);
    else notify("warning", `${name} is being edited in another tab.`);
  } catch (error) {
    release?.();
    notify("error", `The stored work on ${name} could not be read. ${messageOf(error)}`);
  }
  await refreshOffers();
}

export function restoreWork(offer: StoredWork): Promise<void> {
  closeDialog();
  return withClaim(offer, async (release) => {
    const { work, source, steps } = await loadStored(offer.id);
    if (!work || !source) throw new Error("It is no longer in this browser's storage.");
    const kept = { id: work.id, source, steps, position: work.position, savedAt: work.savedAt };
    if (!(await openFrames([{ ...frameOf(work.name, source), kept }]))) return release();
    dismiss("recovery");
    const restored = currentWork();
    const length = restored.history.dropped + restored.history.steps.length;
    if (hasLocks() && length === work.length) return void openJournal(work.id, null, [], Promise.resolve(release));
    // Further edits go to a copy: they would cut off the steps that did not fit, or without locks, another tab's.
    restored.id = newWorkId();
    openJournal(restored.id, source, steps.slice(0, length));
    release();
  });
}

export const discardWork = (offer: StoredWork): Promise<void> =>
  withClaim(offer, (release) => deleteStored(offer.id).then(release));

export function startRecovery(): void {
  keepJournals();
  journalsClosed.listen(refreshOffers);
  addEventListener("focus", refreshOffers);
  void refreshOffers();
}
