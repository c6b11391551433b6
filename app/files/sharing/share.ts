import { currentPose } from "../../scene/camera/camera.ts";
import { currentEditor } from "../../store/document.ts";
import { runTask } from "../../store/notices.ts";
import { lookOf, usePreferences } from "../../store/preferences.ts";
import { useView } from "../../store/view.ts";
import { fetchFile } from "../opening/remote.ts";
import { download, stemOf } from "../saving/download.ts";
import { exportWorkers, writeArena } from "../saving/write-arena.ts";
import { pristinePage, SHARED_ELEMENT_ID, type Shared, STANDALONE_FILE } from "./shared-page.ts";

/** The one-file app, with no arena in it. */
async function template(signal: AbortSignal): Promise<string> {
  const page =
    (pristinePage?.cloneNode(true) as Document | undefined) ??
    new DOMParser().parseFromString(await (await fetchFile(STANDALONE_FILE, signal)).text(), "text/html");
  // Some servers answer any address with index.html.
  if (page.querySelector("script[src]")) throw new Error(`This site has no ${STANDALONE_FILE}.`);
  page.getElementById(SHARED_ELEMENT_ID)?.remove();
  return page.documentElement.outerHTML;
}

/** Downloads the whole app as one page, with the arena and the view inside. */
export function shareAsHtml(): Promise<unknown> {
  const editor = currentEditor();
  return runTask("Sharing", async (control) => {
    const { signal } = control;
    const shared: Omit<Shared, "arena"> = {
      version: 1,
      name: editor.name,
      pose: currentPose(),
      look: lookOf(usePreferences.getState()),
      view: useView.getState(),
    };
    const html = await template(signal);
    const { content } = await writeArena(editor, { format: "flux", gzip: true }, control);
    const arena = await exportWorkers.run(signal, (jobs) => jobs.toBase64(content));
    // With no "<" in it, no name can end the script element.
    const json = [JSON.stringify(shared).replaceAll("<", "\\u003c").slice(0, -1), ',"arena":"', arena, '"}'];
    const script = [`<script type="application/json" id="${SHARED_ELEMENT_ID}">`, ...json, "</script>"];
    const end = html.lastIndexOf("</body>");
    const parts = ["<!doctype html>\n", html.slice(0, end), ...script, html.slice(end)];
    download(`${stemOf(editor.name)}.html`, new Blob(parts, { type: "text/html" }));
  });
}
