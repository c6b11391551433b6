import { useDocument } from "../store/document.ts";
import { openDialog, useLayout } from "../store/layout.ts";
import { notify } from "../store/notices.ts";
import { stopRemembering, usePreferences, validPreferences } from "../store/preferences.ts";
import { useView } from "../store/view.ts";
import { warmWorker } from "./in-worker.ts";
import { listenForFiles } from "./intake.ts";
import { openFrames } from "./open.ts";
import { isExported, startRecovery } from "./recovery.ts";
import { remoteFrame } from "./remote.ts";
import { followServer } from "./served.ts";
import { type Shared, sharedInPage } from "./shared-page.ts";

async function openShared({ name, arena, pose, look, view }: Shared): Promise<void> {
  stopRemembering();
  (await import("../scene/framing.ts")).presetFirstPose(pose);
  const fetchArena = async (): Promise<Blob> => (await fetch(`data:application/gzip;base64,${arena}`)).blob();
  if (!(await openFrames([{ name, fetch: fetchArena, frameInFile: 0 }]))) return;
  // The page zipped it only to be small.
  const { work } = useDocument.getState();
  if (work) work.document.source.gzipped = /\.gz$/i.test(name);
  usePreferences.setState(validPreferences(look));
  useView.setState(view);
}

/** The start screen lists stored work; a page that opens straight onto an arena has to mention it. */
async function offerRecovery(opensArena: boolean): Promise<void> {
  const unsaved = (await startRecovery()).find((offer) => !isExported(offer));
  if (!unsaved || !opensArena) return;
  const action = { label: "Recover…", run: () => openDialog({ kind: "recovery" }) };
  notify("warning", `This browser still has unsaved changes to ${unsaved.name}.`, { action, lasting: true });
}

/** Acts on the page's address and contents. */
export function launch(): void {
  const parameters = new URLSearchParams(location.search);
  const urls = parameters.getAll("url");
  const shared = sharedInPage();
  const embedded = parameters.has("embed");
  useLayout.setState({ embedded });
  warmWorker();
  listenForFiles();
  if (embedded) stopRemembering();
  else void offerRecovery(urls.length > 0 || shared !== null || parameters.has("served"));

  if (urls.length > 0) void openFrames(urls.map((url) => remoteFrame(url)));
  else if (shared) void openShared(shared);
  else if (parameters.has("served")) followServer();
}
