import { liveRows } from "../../src/arena/query.ts";
import { describeFit, mapFitInSteps } from "../../src/sun/map/fit.ts";
import { defaultMapSettings, type MapSettings, type ShownMap } from "../../src/sun/map/settings.ts";
import { betweenEdits } from "../store/between-edits.ts";
import { currentArena, fileSignal, useDocument } from "../store/document.ts";
import { showSideTab, useLayout } from "../store/page/layout.ts";
import { notify } from "../store/page/notices.ts";
import { workInSlices } from "../worker/work-in-slices.ts";
import { currentMap, type LoadedMap, useMap } from "./map-store.ts";

/** Among thousands of loops, one or two may seem to run the wrong way. */
const TOLERATED_SHARE_AGAINST = 0.005;

/** Lays a map under the open arena. Settings that are left out are chosen to suit both. */
export function showMap({ map, file }: LoadedMap, chosen: Partial<MapSettings> = {}): ShownMap {
  const settings = { ...defaultMapSettings(map, currentArena()), ...chosen };
  if (settings.realisation > map.realisations.length) settings.realisation = 1;
  const shown = { map, settings };
  useMap.setState({ shown, file, isVisible: true });
  return shown;
}

/** Tells the user if the open arena does not suit its map. */
export async function reportFit(shown: ShownMap): Promise<void> {
  if (useLayout.getState().embedded) return;
  const closed = fileSignal();
  const fit = await betweenEdits(
    (signal) => workInSlices(mapFitInSteps(shown, currentArena()), { signal }),
    closed,
  ).catch((error) => (closed.aborted ? null : Promise.reject(error)));
  if (!fit || useMap.getState().shown !== shown) return;
  const arena = currentArena();
  const { boundary } = arena.settings;
  const extras = { topic: "map", until: closed, action: { label: "Show", run: () => showSideTab("view") } };
  const fluxons = liveRows(arena.fluxons).length;
  if (boundary?.type === "cylinder") notify("warning", "A map cannot lie on a cylinder, so it is not drawn.", extras);
  else if (fit.verdict === "misfit" || fit.verdict === "off the map") {
    const advice = boundary?.type === "sphere" ? "" : " Set the map's scale and offset.";
    notify("warning", describeFit(fit) + advice, extras);
  } else if (fit.against.length > TOLERATED_SHARE_AGAINST * fluxons) {
    notify("warning", `${fit.against.length} of ${fluxons} fluxons run against the map's polarity.`, extras);
  } else if (fit.verdict === "fits") notify("info", describeFit(fit), extras);
}

/** A map that was opened alone waits for the next arena. Any other goes with its own. */
export function mapAwaitingArena(): LoadedMap | null {
  const { editor } = useDocument.getState();
  return editor?.arena.fluxons.count === 0 ? currentMap() : null;
}

/** Puts a map that was waiting under the arena that has just opened. */
export function resumeMap(waiting: LoadedMap | null): void {
  if (waiting) void reportFit(showMap(waiting));
}
