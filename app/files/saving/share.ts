import { saveFlux } from "../../../src/format/save.ts";
import { currentPose } from "../../scene/camera/framing.ts";
import { currentEditor } from "../../store/document.ts";
import { runTask } from "../../store/notices.ts";
import { lookOf, usePreferences } from "../../store/preferences.ts";
import { useView } from "../../store/view.ts";
import { fetchFile } from "../opening/remote.ts";
import { download, gzipped, stemOf } from "./download.ts";
import { pristinePage, SHARED_ELEMENT_ID, type Shared, STANDALONE_FILE } from "./shared-page.ts";

function toBase64(content: Blob): Promise<string> {
  return new Promise((done, failed) => {
    const reader = new FileReader();
    reader.onload = () => done(String(reader.result).replace(/^[^,]*,/, ""));
    reader.onerror = () => failed(reader.error);
    reader.readAsDataURL(content);
  });
}

async function template(signal: AbortSignal): Promise<Document> {
  if (pristinePage) return pristinePage.cloneNode(true) as Document;
  const page = new DOMParser().parseFromString(await (await fetchFile(STANDALONE_FILE, signal)).text(), "text/html");
  // Some servers answer any address with index.html.
  if (page.querySelector("script[src]")) throw new Error(`This site has no ${STANDALONE_FILE}.`);
  return page;
}

/** Downloads the whole app as one page, with the arena and the view inside. */
export function shareAsHtml(): Promise<unknown> {
  const { name, document } = currentEditor();
  return runTask("Sharing", async ({ signal }) => {
    const page = await template(signal);
    const shared: Shared = {
      version: 1,
      name,
      arena: await toBase64(await gzipped(saveFlux(document).chunks, signal)),
      pose: currentPose(),
      look: lookOf(usePreferences.getState()),
      view: useView.getState(),
    };
    // With no "<" in it, no name can end the script element.
    const textContent = JSON.stringify(shared).replaceAll("<", "\\u003c");
    page.getElementById(SHARED_ELEMENT_ID)?.remove();
    page.body.append(
      Object.assign(page.createElement("script"), { type: "application/json", id: SHARED_ELEMENT_ID, textContent }),
    );
    signal.throwIfAborted();
    download(
      `${stemOf(name)}.html`,
      new Blob(["<!doctype html>\n", page.documentElement.outerHTML], { type: "text/html" }),
    );
  });
}
