import { type Crossing, searchChange } from "../../src/analysis/topology/crossings.ts";
import type { Arena } from "../../src/arena/arena.ts";
import {
  type Change,
  changeBytes,
  invertChange,
  isEmptyChange,
  withoutPath,
  writeChange,
} from "../../src/edit/change.ts";
import { type ArenaEditor, countEdit, currentEditor, frameSignal, stepsTaken } from "./document.ts";
import { describeCrossings, MOST_CROSSINGS, markCrossings } from "./guard.ts";
import {
  type CrossingSearch,
  concludeGuard,
  GUARD_WAIT_MS,
  guardLate,
  searchOnPage,
  stopLateGuard,
} from "./late-guard.ts";
import { dismiss, notify } from "./page/notices.ts";
import { usePreferences } from "./page/preferences.ts";
import { mustWaitToEdit, pendingEdit } from "./pending-edit.ts";
import { createSignal } from "./signal.ts";

/** A larger change has held the page up already, so the guard is not waited for at all. */
const MOST_BYTES_WAITED_FOR = 4_000_000;

/** The arena's numbers changed, perhaps only for one step of a drag. */
export const arenaChanged = createSignal<Change>();
/** A change is here to stay: an edit was finished, undone or redone. */
export const changeSettled = createSignal<Change>();

export interface HistoryStep {
  editor: ArenaEditor;
  /** What was applied to the arena, in order. */
  changes: Change[];
  /** The step that the history gained, if it did. */
  recorded: Change | null;
}

/** The history gained a step, moved, or was marked as saved. The life cycle does all that follows from it. */
export const historyChanged = createSignal<HistoryStep>();

/** Tells the user why the library refused an edit. Any other error is thrown again. */
export function tellRefusal(error: unknown): null {
  // An error from a worker keeps its name, but not its class.
  if (!(error instanceof Error && error.name === "EditError")) throw error;
  notify("warning", error.message, { topic: "edit" });
  return null;
}

/** Gives null if the library refuses, and tells the user why. */
export function unlessRefused<T>(attempt: () => T): T | null {
  try {
    return attempt();
  } catch (error) {
    return tellRefusal(error);
  }
}

/** Reverts a change that is not in the history. Returns its inverse. */
export function takeBack(change: Change): Change {
  const inverse = invertChange(change);
  writeChange(currentEditor().arena, inverse);
  arenaChanged.emit(inverse);
  return inverse;
}

/** A panel that rendered in the middle of a gesture shows a state that is gone, even if the gesture left no edit. */
export const refreshPanels = (): void => countEdit({ isStructural: false });

export const isBlocked = (crossings: readonly Crossing[]): boolean =>
  usePreferences.getState().guard === "block" && crossings.length > 0;

export function tellBlocked(crossings: Crossing[]): void {
  markCrossings(crossings);
  notify("warning", `${describeCrossings(currentEditor().arena, crossings, true)}.`, { topic: "edit" });
}

/** Tells what the guard found in the newest step of the history. */
function giveVerdict(crossings: Crossing[]): void {
  if (isBlocked(crossings)) {
    undo();
    tellBlocked(crossings);
    return;
  }
  markCrossings(crossings);
  if (crossings.length === 0) return;
  const text = `${describeCrossings(currentEditor().arena, crossings)}. The topology has changed.`;
  notify("warning", text, { topic: "edit", action: { label: "Undo that", run: undo }, until: frameSignal() });
}

function record(editor: ArenaEditor, change: Change): void {
  if (editor.savedAt !== null && editor.savedAt > stepsTaken(editor)) editor.savedAt = null;
  editor.history.record(change);
  historyChanged.emit({ editor, changes: [change], recorded: change });
}

/** Call it before the arena is changed. If it gives false, the user has been told why. */
export function readyToEdit(): boolean {
  if (mustWaitToEdit()) return false;
  concludeGuard();
  return true;
}

/**
 * Makes one undoable edit, under the crossing guard. Gives null if it was refused or blocked.
 * Pass `known` if its crossings have already been found.
 */
export function perform<T extends Change>(operation: (arena: Arena) => T, known?: Crossing[]): T | null {
  if (!readyToEdit()) return null;
  const { arena, index } = currentEditor();
  const change = unlessRefused(() => operation(arena));
  if (!change) return null;
  const search = searchOnPage(searchChange(index, change, MOST_CROSSINGS));
  return land(change, known ? { ...search, within: () => known } : search);
}

/** Guards and records a change that has just been written to the arena. Gives null if it was blocked. */
export function land<T extends Change>(change: T, search: CrossingSearch): T | null {
  const editor = currentEditor();
  editor.index.update(change);
  arenaChanged.emit(change);

  const { guard } = usePreferences.getState();
  const isWaitedFor = changeBytes(change) <= MOST_BYTES_WAITED_FOR;
  const crossings = guard === "off" ? [] : search.within(isWaitedFor ? GUARD_WAIT_MS[guard] : 0);
  if (crossings && isBlocked(crossings)) {
    const inverse = takeBack(change);
    editor.index.update(inverse);
    tellBlocked(crossings);
    return null;
  }
  markCrossings([]);
  dismiss("edit");
  if (isEmptyChange(change)) return change;
  record(editor, withoutPath(change));
  if (crossings) giveVerdict(crossings);
  else void guardLate(change.name, search, giveVerdict);
  return change;
}

export function jumpTo(position: number): void {
  const editor = currentEditor();
  const { history } = editor;
  const target = Math.max(0, Math.min(position, history.steps.length));
  if (target === history.position || mustWaitToEdit()) return;
  stopLateGuard();
  const changes: Change[] = [];
  // One step at a time, because listeners read the arena as each change left it.
  while (history.position !== target) {
    const [change] = history.jumpTo(history.position + Math.sign(target - history.position));
    editor.index.update(change);
    arenaChanged.emit(change);
    changes.push(change);
  }
  markCrossings([]);
  dismiss("edit");
  historyChanged.emit({ editor, changes, recorded: null });
}

/** An edit that is still being made is the last one, so that is what goes. */
export function undo(): void {
  const pending = pendingEdit();
  if (pending) pending.cancel();
  else jumpTo(currentEditor().history.position - 1);
}

export const redo = (): void => jumpTo(currentEditor().history.position + 1);

export function markSaved(editor: ArenaEditor): void {
  editor.savedAt = stepsTaken(editor);
  historyChanged.emit({ editor, changes: [], recorded: null });
}
