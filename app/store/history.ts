import { type Crossing, findCrossings } from "../../src/analysis/topology/crossings.ts";
import type { Arena } from "../../src/arena/arena.ts";
import { applyChange, type Change, invertChange, isEmptyChange } from "../../src/edit/change.ts";
import { EditError } from "../../src/edit/edit.ts";
import { type ArenaEditor, countEdit, currentEditor, fluxelIndexOf, frameSignal, stepsTaken } from "./document.ts";
import { describeCrossings, markCrossings } from "./guard.ts";
import { dismiss, notify } from "./notices.ts";
import { usePreferences } from "./preferences.ts";
import { createSignal } from "./signal.ts";

const MOST_CROSSINGS = 200;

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

/** An edit that has been made but is not yet in the history. */
export interface Trial<T extends Change = Change> {
  change: T;
  /** Null until they are asked for. Till then the fluxel index has not followed the change either. */
  crossings: Crossing[] | null;
}

/** Makes an edit. Gives null if the library refuses it, and tells the user why. */
export function tryEdit<T extends Change>(operation: (arena: Arena) => T): Trial<T> | null {
  let change: T;
  try {
    change = operation(currentEditor().arena);
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
    notify("warning", error.message, { topic: "edit" });
    return null;
  }
  arenaChanged.emit(change);
  return { change, crossings: null };
}

/** Runs the crossing guard, once for each trial. */
export function guardCrossings(trial: Trial): Crossing[] {
  if (trial.crossings) return trial.crossings;
  const editor = currentEditor();
  editor.index?.update(trial.change);
  const isOff = usePreferences.getState().guard === "off";
  trial.crossings = isOff ? [] : findCrossings(fluxelIndexOf(editor), trial.change, MOST_CROSSINGS);
  return trial.crossings;
}

export function takeBack({ change, crossings }: Trial): void {
  const editor = currentEditor();
  const inverse = invertChange(change);
  applyChange(editor.arena, inverse);
  if (crossings) editor.index?.update(inverse);
  arenaChanged.emit(inverse);
}

/** A panel that rendered in the middle of a gesture shows a state that is gone, even if the gesture left no edit. */
export const refreshPanels = (): void => countEdit({ isStructural: false });

export const isBlocked = (trial: Trial): boolean =>
  usePreferences.getState().guard === "block" && guardCrossings(trial).length > 0;

export function tellBlocked(crossings: Crossing[]): void {
  markCrossings(crossings);
  notify("warning", `${describeCrossings(currentEditor().arena, crossings, true)}.`, { topic: "edit" });
}

export function keep(trial: Trial): void {
  const editor = currentEditor();
  const { change } = trial;
  const crossings = guardCrossings(trial);
  markCrossings(crossings);
  dismiss("edit");
  if (isEmptyChange(change)) return;
  if (editor.savedAt !== null && editor.savedAt > stepsTaken(editor)) editor.savedAt = null;
  editor.history.record(change);
  historyChanged.emit({ editor, changes: [change], recorded: change });
  if (crossings.length === 0) return;
  const text = `${describeCrossings(editor.arena, crossings)}. The topology has changed.`;
  notify("warning", text, { topic: "edit", action: { label: "Undo that", run: undo }, until: frameSignal() });
}

/** Makes one undoable edit, under the crossing guard. Gives null if it was refused or blocked. */
export function perform<T extends Change>(operation: (arena: Arena) => T): T | null {
  const trial = tryEdit(operation);
  if (!trial) return null;
  if (!isBlocked(trial)) {
    keep(trial);
    return trial.change;
  }
  takeBack(trial);
  tellBlocked(guardCrossings(trial));
  return null;
}

export function jumpTo(position: number): void {
  const editor = currentEditor();
  const { history } = editor;
  const target = Math.max(0, Math.min(position, history.steps.length));
  const changes: Change[] = [];
  // One step at a time, because listeners read the arena as each change left it.
  while (history.position !== target) {
    const [change] = history.jumpTo(history.position + Math.sign(target - history.position));
    editor.index?.update(change);
    arenaChanged.emit(change);
    changes.push(change);
  }
  if (changes.length === 0) return;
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
