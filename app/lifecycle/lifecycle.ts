// What happens when a file opens, a frame shows, an edit lands and a file closes, each in the order that it happens.

import { onlyMoves } from "../../src/edit/change.ts";
import { closeJournals, writeJournal } from "../files/recovery/journal.ts";
import { followUnitFlux } from "../measures/series-unit.ts";
import { deselectHidden, followEdits, updateAppearance } from "../store/appearance.ts";
import { forgetComparisons, useComparison } from "../store/comparison.ts";
import { type ArenaEditor, countEdit, putOnScreen, useDocument } from "../store/document.ts";
import { markCrossings } from "../store/guard.ts";
import { arenaChanged, changeSettled, type HistoryStep, historyChanged } from "../store/history.ts";
import { cancelTasks, dismiss } from "../store/page/notices.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { checkSoon, postponeCheck, showProblemsOf } from "../store/problems.ts";
import { deselectDeleted, selectNothing, selectSameLabels } from "../store/selection.ts";
import { type Frame, stopPlaying, useSeries } from "../store/series.ts";
import { clearSketch, keepOnlyDrawing, resetTool, useSketch, useTool } from "../store/tool.ts";
import { followRelabelling, resetView, useView } from "../store/view.ts";
import { closeMap } from "../sun/map-store.ts";
import { mapAwaitingArena, resumeMap } from "../sun/show-map.ts";

export interface ShownFrame {
  editor: ArenaEditor;
  frames: Frame[];
  /** Which of the frames the editor holds. */
  shown: number;
}

/** The open file or series closes. The safety copies of the editors in `discarded` go with it; the others stay. */
export function closeFile(discarded: ReadonlySet<string> = new Set()): void {
  const { frameScope, fileScope } = useDocument.getState();
  frameScope.end();
  cancelTasks();
  closeJournals(discarded);
  fileScope.end();
  dismiss("edit");
  putOnScreen(null, { sameFile: false });
  useSeries.setState(useSeries.getInitialState());
  selectNothing();
  markCrossings([]);
  resetTool();
  resetView();
  closeMap();
  forgetComparisons();
  showProblemsOf(null);
  updateAppearance();
}

/** A file or series takes the place of what was open. */
export function openFile({ editor, frames, shown }: ShownFrame, discarded?: ReadonlySet<string>): void {
  // A map that was opened alone waits for the next arena. Any other goes with its file.
  const waitingMap = mapAwaitingArena();
  closeFile(discarded);
  useSeries.setState({ frames, shown, wanted: shown });
  putOnScreen(editor, { sameFile: false });
  showProblemsOf(editor);
  followUnitFlux(editor);
  updateAppearance();
  resumeMap(waitingMap);
}

/** Another frame of the series shows. The camera, the view and any comparison stay. */
export function changeFrame({ editor, frames, shown }: ShownFrame): void {
  const { editor: former, frameScope } = useDocument.getState();
  if (!former) throw new Error("No series is open.");
  frameScope.end();
  dismiss("edit");
  markCrossings([]);
  putOnScreen(editor, { sameFile: true });
  useSeries.setState({ frames, shown });
  selectSameLabels(editor.arena, former.arena);
  keepOnlyDrawing();
  showProblemsOf(editor);
  followUnitFlux(editor);
  updateAppearance();
}

/** An edit was finished, undone or redone, or with no changes, the arena was saved. */
function landEdit({ editor, changes, recorded }: HistoryStep): void {
  const isStructural = !changes.every(onlyMoves);
  const isOnScreen = editor === useDocument.getState().editor;
  writeJournal(editor, recorded);
  countEdit({ isStructural });
  if (!isOnScreen) return;
  useSketch.setState({ hover: null });
  if (isStructural) {
    deselectDeleted(editor.arena);
    keepOnlyDrawing();
    for (const change of changes) followRelabelling(change);
  }
  followEdits(changes);
  for (const change of changes) changeSettled.emit(change);
  checkSoon();
}

/** The arena's numbers changed, perhaps for one step of a drag only. */
function beginEditing(): void {
  // The next frame would replace the arena that the user is working on.
  if (useSeries.getState().playing) stopPlaying();
  postponeCheck();
}

/** Connects the stores to each other. Returns the function that disconnects them. */
export function startLifecycle(): () => void {
  // The stored colour scheme may depend on a comparison from the last visit.
  forgetComparisons();
  const stops = [
    arenaChanged.listen(beginEditing),
    historyChanged.listen(landEdit),
    useComparison.subscribe(updateAppearance),
    useView.subscribe((now, before) => {
      updateAppearance();
      deselectHidden(now, before);
    }),
    usePreferences.subscribe((now, before) => {
      // A colour range is in the units of one measure.
      if (now.colourBy !== before.colourBy) useView.setState({ range: null });
      else updateAppearance();
    }),
    useTool.subscribe((now, before) => {
      if (now.tool !== before.tool || now.drawing !== before.drawing) clearSketch();
    }),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}
