import type { View } from "../../../src/figure/view/arena-view.ts";
import type { Pose } from "../../scene/camera/camera.ts";
import { notify } from "../../store/notices.ts";
import type { Preferences } from "../../store/preferences.ts";

export const SHARED_ELEMENT_ID = "shared-arena";
export const STANDALONE_FILE = "flux-arena.html";

/** What "Share as HTML" puts in the page. The page carries the release that reads it. */
export interface Shared {
  version: 1;
  name: string;
  /** The saved file, gzipped, in base64. */
  arena: string;
  pose: Pose;
  look: Partial<Preferences>;
  view: View;
}

export function sharedInPage(): Shared | null {
  try {
    return JSON.parse(document.getElementById(SHARED_ELEMENT_ID)?.textContent ?? "null");
  } catch {
    notify("error", "The arena in this page is damaged. The file may have been cut short on its way here.");
    return null;
  }
}

/** The one-file build is its own template, copied here before the app has drawn into it. */
export const pristinePage = import.meta.env.MODE === "standalone" ? (document.cloneNode(true) as Document) : null;
