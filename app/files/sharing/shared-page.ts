import type { View } from "../../../src/figure/view/arena-view.ts";
import type { MapSettings } from "../../../src/sun/map/settings.ts";
import type { FigureSettings } from "../../figures/figure-settings.ts";
import type { Pose } from "../../scene/camera/camera.ts";
import type { Preferences } from "../../store/page/preferences.ts";

export const SHARED_ELEMENT_ID = "shared-arena";
export const STANDALONE_FILE = "flux-arena.html";

/** What "Share as HTML" puts in the page, as JSON. Each file is gzipped, in base64. */
export interface Shared<File = string> {
  version: 2;
  name: string;
  arena: File;
  pose: Pose;
  look: Partial<Preferences>;
  view: View;
  figure?: FigureSettings;
  map: { name: string; file: File; settings: MapSettings; isVisible: boolean } | null;
}

/** The one-file build is its own template, copied here before the app has drawn into it. */
export const pristinePage = import.meta.env.MODE === "standalone" ? (document.cloneNode(true) as Document) : null;
