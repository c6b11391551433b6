import { EMPTY_VIEW } from "../../../src/figure/view/arena-view.ts";
import { notify } from "../../store/page/notices.ts";
import { usePreferences, validPreferences } from "../../store/page/preferences.ts";
import { useView } from "../../store/view.ts";
import { useMap } from "../../sun/map-store.ts";
import { openFrames } from "../opening/open.ts";
import type { Shared } from "./shared-page.ts";

type SharedVersion1 = Omit<Shared, "version" | "map"> & { version: 1 };

/** Version 1 had no map. */
const migrated = (stored: Shared | SharedVersion1): Shared =>
  stored.version === 1 ? { ...stored, version: 2, map: null } : stored;

function parsed(json: string): Shared | null {
  try {
    return migrated(JSON.parse(json));
  } catch {
    notify("error", "The arena in this page is damaged. The file may have been cut short on its way here.");
    return null;
  }
}

const fromBase64 = async (text: string): Promise<Blob> => (await fetch(`data:application/gzip;base64,${text}`)).blob();

async function arenaFileOf({ name, arena }: Shared): Promise<Blob> {
  const packed = await fromBase64(arena);
  // Unless it came zipped, the page zipped it only to be small.
  if (/\.gz$/i.test(name)) return packed;
  return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).blob();
}

async function showMap({ name, file, settings, isVisible }: NonNullable<Shared["map"]>): Promise<void> {
  const { openMap } = await import("../../sun/open-map.ts");
  const bytes = new Uint8Array(await (await fromBase64(file)).arrayBuffer());
  if (await openMap({ name, bytes }, settings)) useMap.setState({ isVisible });
}

/** Opens what a shared page holds, as its author saw it. */
export async function openShared(json: string): Promise<void> {
  const shared = parsed(json);
  if (!shared) return;
  const { restorePose } = await import("../../scene/camera/framing.ts");
  if (!(await openFrames([{ name: shared.name, fetch: () => arenaFileOf(shared), frameInFile: 0 }]))) return;
  usePreferences.setState(validPreferences(shared.look));
  useView.setState({ ...EMPTY_VIEW, ...shared.view });
  restorePose(shared.pose);
  (await import("../../figures/figure-settings.ts")).restoreFigureSettings(shared.figure ?? {});
  if (shared.map) await showMap(shared.map);
}
