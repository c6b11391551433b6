import { isGzip } from "../../../src/format/gzip.ts";
import { figureSettings } from "../../figures/figure-settings.ts";
import { currentPose } from "../../scene/camera/camera.ts";
import { currentEditor } from "../../store/document.ts";
import { runTask, type TaskControl } from "../../store/page/notices.ts";
import { lookOf, usePreferences } from "../../store/page/preferences.ts";
import { useView } from "../../store/view.ts";
import { useMap } from "../../sun/map-store.ts";
import { blobInSlices } from "../../worker/copy-in-slices.ts";
import { fetchFile } from "../opening/remote.ts";
import { download, stemOf } from "../saving/download.ts";
import { exportWorkers, writeArena } from "../saving/write-arena.ts";
import { pristinePage, SHARED_ELEMENT_ID, type Shared, STANDALONE_FILE } from "./shared-page.ts";

const TAIL_BYTES = 64;

/** The one-file app, with no arena in it. */
async function template(signal: AbortSignal): Promise<Blob> {
  if (!pristinePage) return fetchFile(STANDALONE_FILE, signal);
  pristinePage.getElementById(SHARED_ELEMENT_ID)?.remove();
  return new Blob(["<!doctype html>\n", pristinePage.documentElement.outerHTML]);
}

/** The page with these parts at the end of its body. Only its tail is read, since parsing megabytes would be a pause. */
async function withAppended(page: Blob, parts: BlobPart[]): Promise<Blob> {
  // The one-file app ends with its licences. Some servers answer any address with index.html, which does not.
  const [, ending] = (await page.slice(-TAIL_BYTES).text()).match(/<\/template>(\s*<\/body>.*)/s) ?? [];
  if (!ending) throw new Error(`This site has no ${STANDALONE_FILE}.`);
  return new Blob([page.slice(0, -ending.length), ...parts, ending], { type: "text/html" });
}

/** JSON in which each blob of base64 stands as a string. In pieces, since one string of it all would pause the page. */
function jsonPieces(shared: Shared<Blob>): BlobPart[] {
  const blobs: Blob[] = [];
  const marker = crypto.getRandomValues(new Uint32Array(4)).join("-");
  const json = JSON.stringify(shared, (_, value) => (value instanceof Blob ? blobs.push(value) && marker : value));
  // With no "<" in it, no name can end the script element.
  return json
    .replaceAll("<", "\\u003c")
    .split(marker)
    .flatMap((text, i) => [text, blobs[i] ?? ""]);
}

async function sharedMap(signal: AbortSignal): Promise<Shared<Blob>["map"]> {
  const { shown, file, isVisible } = useMap.getState();
  if (!shown || !file) return null;
  const content = await blobInSlices(file.bytes);
  const base64 = await exportWorkers.run(signal, async (jobs) =>
    jobs.toBase64(isGzip(file.bytes) ? content : await jobs.gzip(content)),
  );
  return { name: file.name, file: base64, settings: shown.settings, isVisible };
}

/** The open arena, its map and the view, as the JSON of a shared page. */
export async function sharedJson(control: TaskControl): Promise<BlobPart[]> {
  const editor = currentEditor();
  const view = {
    pose: currentPose(),
    look: lookOf(usePreferences.getState()),
    view: useView.getState(),
    figure: figureSettings(),
  };
  const { content } = await writeArena(editor, { format: "flux", gzip: true }, control);
  const arena = await exportWorkers.run(control.signal, (jobs) => jobs.toBase64(content));
  return jsonPieces({ version: 2, name: editor.name, ...view, map: await sharedMap(control.signal), arena });
}

/** Downloads the whole app as one page, with the arena, its map and the view inside. */
export function shareAsHtml(): Promise<unknown> {
  const name = `${stemOf(currentEditor().name)}.html`;
  return runTask("Sharing", async (control) => {
    const [page, json] = await Promise.all([template(control.signal), sharedJson(control)]);
    const script = [`<script type="application/json" id="${SHARED_ELEMENT_ID}">`, ...json, "</script>"];
    const shared = await withAppended(page, script);
    control.signal.throwIfAborted();
    download(name, shared);
  });
}
