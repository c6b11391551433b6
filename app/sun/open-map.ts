import { createArena } from "../../src/arena/arena.ts";
import { documentOf } from "../../src/format/read.ts";
import { GROUND, sunWithOpenSphere } from "../../src/generate/builder.ts";
import { PFSS_PARAMETERS } from "../../src/generate/pfss-parameters.ts";
import { centreOf, type Magnetogram } from "../../src/sun/map/magnetogram.ts";
import type { MapSettings } from "../../src/sun/map/settings.ts";
import { openMade } from "../files/opening/open.ts";
import { createEditor, currentArena, fileSignal, useDocument } from "../store/document.ts";
import { showSideTab, useLayout } from "../store/page/layout.ts";
import { notify } from "../store/page/notices.ts";
import { showBuildDialog } from "./build-corona.ts";
import { arenaNameFor, loadMap } from "./map-jobs.ts";
import type { LoadedMap, MapFile } from "./map-store.ts";
import { mapAwaitingArena, reportFit, showMap } from "./show-map.ts";

/** An arena with nothing but a boundary for the map: the Sun for a global map, and a plane for a patch. */
function openBareBoundary({ map, file }: LoadedMap): Promise<boolean> {
  const settings = map.grid.isGlobal ? sunWithOpenSphere(PFSS_PARAMETERS.open.default) : GROUND;
  const document = documentOf(createArena(structuredClone(settings)));
  return openMade(`Opening ${file.name}`, async () => createEditor(arenaNameFor(file), document));
}

function offerCorona(): void {
  const action = { label: "Build a corona…", run: () => showBuildDialog() };
  const text = "The map is on the Sun. Build fluxons from it, or drop an arena onto it.";
  notify("info", text, { topic: "map", until: fileSignal(), lasting: true, action });
}

/** A patch is small, and may lie on the far side of the Sun. */
async function turnToPatch(map: Magnetogram): Promise<void> {
  const [longitude, latitude] = centreOf(map);
  const { lookFromViewpoint } = await import("../scene/camera/framing.ts");
  const look = (): void => lookFromViewpoint({ longitude, latitude });
  look();
  const text = `The patch is at longitude ${Math.round(longitude)}°, latitude ${Math.round(latitude)}°.`;
  notify("info", text, { topic: "patch", until: fileSignal(), action: { label: "Look at it", run: look } });
}

/** Lays a FITS map under the open arena, or with none, on a bare boundary. If it cannot be read, all stays as it was. */
export async function openMap(file: MapFile, settings?: Partial<MapSettings>): Promise<boolean> {
  const loaded = await loadMap(file);
  if (!loaded) return false;
  const { editor } = useDocument.getState();
  const isAlone = !editor || (mapAwaitingArena() !== null && editor.history.position === 0);
  if (isAlone && !(await openBareBoundary(loaded))) return false;
  const shown = showMap(loaded, settings);
  if (useLayout.getState().embedded) return true;
  const { notes, grid } = loaded.map;
  if (notes.length > 0)
    notify("info", `The map's header is overruled. ${notes.join(" ")}`, { topic: "map header", until: fileSignal() });
  // Given settings come with a camera of their own.
  if (!grid.isGlobal && !settings && currentArena().settings.boundary?.type === "sphere") await turnToPatch(loaded.map);
  if (currentArena().fluxons.count > 0) await reportFit(shown);
  else {
    showSideTab("view");
    if (grid.isGlobal) offerCorona();
  }
  return true;
}
