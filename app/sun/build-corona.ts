import { proxy } from "comlink";
import { openMade } from "../files/opening/open.ts";
import { showDialog } from "../panels/dialogs/show-dialog.tsx";
import { createEditor } from "../store/document.ts";
import { dismiss } from "../store/page/notices.ts";
import { arenaNameFor, loadSyntheticMap, mapWorkers } from "./map-jobs.ts";
import { currentMap, type LoadedMap, useMap } from "./map-store.ts";
import type { Recipe } from "./map-worker.ts";
import { showMap } from "./show-map.ts";

/** Builds a corona in a worker, and opens it on its map in place of what is open. */
export async function buildCorona(loaded: LoadedMap, recipe: Recipe): Promise<boolean> {
  const { map, file } = loaded;
  const { shown } = useMap.getState();
  dismiss("map");
  const opened = await openMade("Building the corona", async ({ signal, progress }) => {
    const document = await mapWorkers.run(signal, (jobs) => jobs.build(map, file.name, recipe, proxy(progress)));
    return createEditor(arenaNameFor(file), document);
  });
  if (!opened) return false;
  showMap(loaded, { ...(shown?.map === map && shown.settings), realisation: recipe.realisation });
  // It fits by construction.
  dismiss("map");
  return true;
}

/** Offers to build from the open map, or without one, from the synthetic Sun. */
export async function showBuildDialog(): Promise<void> {
  const loaded = currentMap() ?? (await loadSyntheticMap());
  if (loaded) await showDialog(async () => (await import("./build-dialog.tsx")).BuildDialog, { loaded });
}

export async function openRealisticSun(): Promise<void> {
  const loaded = await loadSyntheticMap();
  if (loaded) await buildCorona(loaded, { values: {}, realisation: 1 });
}
