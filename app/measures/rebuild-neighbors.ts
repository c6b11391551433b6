import { countArena } from "../../src/arena/query.ts";
import { applyChange, isEmptyChange } from "../../src/edit/change.ts";
import type { Selection } from "../../src/edit/selection.ts";
import { counted } from "../../src/edit/wording.ts";
import { currentArena, frameSignal } from "../store/document.ts";
import { arenaChanged, perform } from "../store/history.ts";
import { notify, runTask } from "../store/page/notices.ts";
import { inMeasuresWorker } from "./in-measures-worker.ts";

/** Rebuilds the links on a copy of the arena, in the worker, and then makes the same change here. */
export async function rebuildInWorker(selection?: Selection): Promise<void> {
  const arena = currentArena();
  const edited = new AbortController();
  const stopListening = arenaChanged.listen(() => edited.abort());
  const change = await runTask(
    "Rebuilding neighbours",
    ({ signal }) => inMeasuresWorker(arena, signal, (jobs, copy) => jobs.rebuildNeighbors(copy, selection)),
    AbortSignal.any([edited.signal, frameSignal()]),
  );
  stopListening();
  if (edited.signal.aborted)
    notify("warning", "The neighbours were not rebuilt, because the arena was edited meanwhile.");
  if (!change) return;
  if (isEmptyChange(change)) {
    notify("info", "The neighbours are right already.", { topic: "edit" });
    return;
  }
  perform(() => {
    applyChange(arena, change);
    return change;
  });
  const links = counted(countArena(arena).neighbors, "link");
  notify("info", `Rebuilt the neighbours. The arena has ${links}.`, { topic: "edit", until: frameSignal() });
}
