import { create } from "zustand";
import { newWorkId } from "../store/document.ts";
import { closeDialog } from "../store/layout.ts";
import { messageOf, notify } from "../store/notices.ts";
import { dropJournal, journalsClosed, keepJournals, openJournal } from "./journal.ts";
import { frameOf, openFrames } from "./open.ts";
import { deleteStored, loadStored, RECOVERY_VERSION, type StoredWork, storedWorks } from "./recovery-database.ts";
import { claim, claimedIds, hasLocks } from "./tab-locks.ts";

/** A download can be cancelled or mislaid, so the newest exported works stay on offer too. */
const EXPORTED_KEPT = 3;

/** Stored works that no open tab is editing, newest first. */
export const useOffers = create<{ offers: StoredWork[] }>(() => ({ offers: [] }));

export const isExported = ({ position, savedAt }: StoredWork): boolean => position === savedAt;

export async function refreshOffers(): Promise<StoredWork[]> {
  try {
    const [works, claimed] = await Promise.all([storedWorks(), claimedIds()]);
    const free = works.filter(({ id, version }) => !claimed.has(id) && version <= RECOVERY_VERSION);
    free.sort((a, b) => b.updatedAt - a.updatedAt);
    // Without locks there is no telling whether another tab still uses one.
    const stale = hasLocks() ? free.filter(isExported).slice(EXPORTED_KEPT) : [];
    useOffers.setState({ offers: free.filter((work) => !stale.includes(work)) });
    await Promise.all(stale.map(({ id }) => deleteStored(id)));
  } catch {
    // Storage that cannot be read has nothing to offer; the first edit says that it cannot be written either.
    useOffers.setState({ offers: [] });
  }
  return useOffers.getState().offers;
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
    // Without locks, a copy is the only way to be sure of not overwriting another tab.
    const id = hasLocks() ? work.id : newWorkId();
    if (hasLocks()) openJournal(id, null, [], Promise.resolve(release));
    else openJournal(id, source, steps);
    const kept = { id, source, steps, position: work.position, savedAt: work.savedAt };
    if (!(await openFrames([{ ...frameOf(work.name, source), kept }]))) dropJournal(id);
  });
}

export const discardWork = (offer: StoredWork): Promise<void> =>
  withClaim(offer, (release) => deleteStored(offer.id).then(release));

export function startRecovery(): Promise<StoredWork[]> {
  keepJournals();
  journalsClosed.listen(refreshOffers);
  addEventListener("focus", refreshOffers);
  return refreshOffers();
}
