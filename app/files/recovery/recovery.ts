import { create } from "zustand";
import { currentEditor, newEditorId } from "../../store/document.ts";
import { closeDialog } from "../../store/page/layout.ts";
import { dismiss, messageOf, notify } from "../../store/page/notices.ts";
import { perPage } from "../../store/scope.ts";
import { frameOf, openFrames } from "../opening/open.ts";
import { serverLink } from "../server-link.ts";
import { forkJournal, journalsClosed, resumeJournal } from "./journal.ts";
import { deleteStored, loadStored, RECOVERY_VERSION, type SafetyCopy, safetyCopies } from "./recovery-database.ts";
import { claim, claimedIds, hasLocks, whenReleased } from "./tab-locks.ts";

/** A download can be blocked or mislaid, so copies with nothing unsaved stay on offer too: all for a day, and the newest longer. */
const SAVED_KEPT = 3;
const DAY_MS = 24 * 3600_000;

/** Safety copies that no open tab is editing, unsaved ones first, then newest first. */
export const useOffers = create<{ offers: SafetyCopy[] }>(() => ({ offers: [] }));

export const isSaved = ({ position, savedAt }: SafetyCopy): boolean => position === savedAt;

async function findOffers(): Promise<void> {
  try {
    // In this order, since a copy is claimed before it is first stored.
    const copies = await safetyCopies();
    const claimed = await claimedIds();
    for (const id of claimed) whenReleased(id, refreshOffers);
    const free = copies.filter(({ id, version }) => !claimed.has(id) && version <= RECOVERY_VERSION);
    free.sort((a, b) => Number(isSaved(a)) - Number(isSaved(b)) || b.updatedAt - a.updatedAt);
    // Without locks there is no telling whether another tab still uses one.
    const spare = hasLocks() ? free.filter(isSaved).slice(SAVED_KEPT) : [];
    const stale = spare.filter(({ updatedAt }) => Date.now() - updatedAt > DAY_MS);
    useOffers.setState({ offers: free.filter((copy) => !stale.includes(copy)) });
    await Promise.all(stale.map(({ id }) => deleteStored(id)));
  } catch {
    // Storage that cannot be read has nothing to offer; the first edit says that it cannot be written either.
    useOffers.setState({ offers: [] });
  }
}

const refreshing = perPage(() => ({ queue: Promise.resolve() }));

/** One at a time, so that an older answer never replaces a newer. */
export function refreshOffers(): Promise<void> {
  refreshing().queue = refreshing().queue.then(findOffers);
  return refreshing().queue;
}

async function withClaim({ id, name }: SafetyCopy, use: (release: () => void) => Promise<void>): Promise<void> {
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

export function restoreSafetyCopy(offer: SafetyCopy): Promise<void> {
  closeDialog();
  return withClaim(offer, async (release) => {
    const { copy, source, steps } = await loadStored(offer.id);
    if (!copy || !source) throw new Error("It is no longer in this browser's storage.");
    const kept = { id: copy.id, source, steps, position: copy.position, savedAt: copy.savedAt };
    // Another run of the command, on the same port, may serve other files.
    const served = serverLink().listing?.files.some(({ url }) => url === copy.served?.url) ? copy.served : undefined;
    const { restorePose } = await import("../../scene/camera/framing.ts");
    if (!(await openFrames([{ ...frameOf(copy.name, source), kept, served }]))) return release();
    if (copy.pose) restorePose(copy.pose);
    dismiss("recovery");
    const restored = currentEditor();
    const length = restored.history.dropped + restored.history.steps.length;
    if (hasLocks() && length === copy.length) return resumeJournal(copy, source, steps, release);
    // Further edits go to a copy: they would cut off the steps that did not fit, or without locks, another tab's.
    restored.id = newEditorId();
    forkJournal(restored.id, source, steps.slice(0, length));
    release();
  });
}

export const discardSafetyCopy = (offer: SafetyCopy): Promise<void> =>
  withClaim(offer, (release) => deleteStored(offer.id).then(release));

export function startRecovery(): void {
  journalsClosed.listen(refreshOffers);
  addEventListener("focus", refreshOffers);
  void refreshOffers();
}
