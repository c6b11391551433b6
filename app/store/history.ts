import { type Crossing, searchChange } from "../../src/analysis/topology/crossings.ts";
import type { Arena } from "../../src/arena/arena.ts";
import type { Stepwise } from "../../src/arena/stepwise.ts";
import {
  type Change,
  changeBytes,
  invertChange,
  isEmptyChange,
  withoutPath,
  writeChange,
} from "../../src/edit/change.ts";
import { EditError } from "../../src/edit/edit.ts";
import { workFor, workInSlices } from "../worker/work-in-slices.ts";
import {
  type ArenaEditor,
  countEdit,
  currentEditor,
  fileSignal,
  frameSignal,
  perFrame,
  stepsTaken,
} from "./document.ts";
import { describeCrossings, MOST_CROSSINGS, markCrossings } from "./guard.ts";
import { dismiss, notify, runTask } from "./page/notices.ts";
import { usePreferences } from "./page/preferences.ts";
import { createSignal } from "./signal.ts";

/** How long the page waits for the guard. After that the edit lands, and the guard goes on behind a progress bar. */
const GUARD_WAIT_MS = { warn: 50, block: 1000 };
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

/** The guard's search of the newest step, while it is still going on. */
interface LateGuard {
  name: string;
  search: Stepwise<Crossing[]>;
  stop: AbortController;
  /** Aborts when its file closes. */
  until: AbortSignal;
}

const unfinished = perFrame((): { guard: LateGuard | null } => ({ guard: null }));

/** Gives null if the library refuses, and tells the user why. */
export function unlessRefused<T>(attempt: () => T): T | null {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
    notify("warning", error.message, { topic: "edit" });
    return null;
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

function tellUnchecked({ name, until }: LateGuard): void {
  notify("warning", `"${name}" was made, but not checked for crossings.`, { topic: "unchecked", until });
}

async function guardLate(name: string, search: Stepwise<Crossing[]>): Promise<void> {
  const [state, guard] = [unfinished(), { name, search, stop: new AbortController(), until: fileSignal() }];
  state.guard = guard;
  const until = AbortSignal.any([guard.stop.signal, frameSignal()]);
  const crossings = await runTask("Checking for crossings", (task) => workInSlices(search, task), until);
  if (state.guard !== guard) return;
  state.guard = null;
  if (crossings) giveVerdict(crossings);
  else tellUnchecked(guard);
}

function stopLateGuard(): LateGuard | null {
  const { guard } = unfinished();
  unfinished().guard = null;
  guard?.stop.abort();
  return guard;
}

/** The guard cannot go on once the arena changes again. This gives it a last chance to finish. */
export function concludeGuard(): void {
  const guard = stopLateGuard();
  if (!guard) return;
  const step = workFor(guard.search, GUARD_WAIT_MS.block);
  if (step.done) giveVerdict(step.value);
  else tellUnchecked(guard);
}

function record(editor: ArenaEditor, change: Change): void {
  if (editor.savedAt !== null && editor.savedAt > stepsTaken(editor)) editor.savedAt = null;
  editor.history.record(change);
  historyChanged.emit({ editor, changes: [change], recorded: change });
}

/**
 * Makes one undoable edit, under the crossing guard. Gives null if it was refused or blocked.
 * Pass `known` if its crossings have already been found.
 */
export function perform<T extends Change>(operation: (arena: Arena) => T, known?: Crossing[]): T | null {
  concludeGuard();
  const editor = currentEditor();
  const change = unlessRefused(() => operation(editor.arena));
  if (!change) return null;
  editor.index.update(change);
  arenaChanged.emit(change);

  const { guard } = usePreferences.getState();
  const search = searchChange(editor.index, change, MOST_CROSSINGS);
  const step =
    known || guard === "off"
      ? { done: true as const, value: known ?? [] }
      : workFor(search, changeBytes(change) > MOST_BYTES_WAITED_FOR ? 0 : GUARD_WAIT_MS[guard]);
  if (step.done && isBlocked(step.value)) {
    const inverse = takeBack(change);
    editor.index.update(inverse);
    tellBlocked(step.value);
    return null;
  }
  markCrossings([]);
  dismiss("edit");
  if (isEmptyChange(change)) return change;
  record(editor, withoutPath(change));
  if (step.done) giveVerdict(step.value);
  else void guardLate(change.name, search);
  return change;
}

export function jumpTo(position: number): void {
  const editor = currentEditor();
  const { history } = editor;
  const target = Math.max(0, Math.min(position, history.steps.length));
  if (target === history.position) return;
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

export const undo = (): void => jumpTo(currentEditor().history.position - 1);
export const redo = (): void => jumpTo(currentEditor().history.position + 1);

export function markSaved(editor: ArenaEditor): void {
  editor.savedAt = stepsTaken(editor);
  historyChanged.emit({ editor, changes: [], recorded: null });
}
