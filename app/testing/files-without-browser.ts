import { gunzipSync } from "node:zlib";
import { expect, onTestFinished, vi } from "vitest";
import { moveVertex } from "../../src/edit/operations.ts";
import { synopticCards, writeFits } from "../../src/sun/fits/write-fits.ts";
import { serve } from "../../src/testing/served-folder.ts";
import { followServer } from "../files/opening/served.ts";
import { exportArena } from "../files/saving/export.ts";
import { serverLink } from "../files/server-link.ts";
import { useDocument } from "../store/document.ts";
import { perform } from "../store/history.ts";
import { closeDialog, useLayout } from "../store/page/layout.ts";
import { useNotices } from "../store/page/notices.ts";
import { indexOf, noticeTexts } from "./app-without-browser.ts";

export const soon = (read) => expect.poll(read, { timeout: 10_000, interval: 5 });

/** One loop from concentration 5 to 6. Its only vertex, 8, stands at this height. */
export const loop = (height: number | string = 1) =>
  `# one loop\nNEW 5 -1 0 0 1\nNEW 6 1 0 0 -1\nLINE 7 5 6 1\nVERTEX 7 8 1 0 0 ${height}\n`;

/** A small map of the whole Sun, positive in the north. */
export const mapFile = () =>
  writeFits(
    36,
    18,
    new Float32Array(36 * 18).map((_, i) => Math.floor(i / 36) - 8.5),
    synopticCards(36, 18),
  );

export const raise = (height, label = 8) =>
  perform((arena) => moveVertex(arena, indexOf("vertex", label), [0, 0, height]));

export const shownName = () => useDocument.getState().editor?.name;
export const messages = () => noticeTexts().join("\n");
export const takeAction = (label) =>
  useNotices
    .getState()
    .notices.find(({ action }) => action?.label === label)
    .action.run();

/** Stands in for the page's window and document. Returns the list that each download joins, as its name and blob. */
export function stubPage() {
  const downloads = [];
  const blobs = [];
  const spy = vi.spyOn(URL, "createObjectURL").mockImplementation((blob) => `blob:${blobs.push(blob) - 1}`);
  onTestFinished(() => spy.mockRestore());
  const createElement = () => ({
    click() {
      downloads.push({ name: this.download, content: blobs[Number(this.href.slice(5))] });
    },
  });
  vi.stubGlobal("document", Object.assign(new EventTarget(), { createElement, downloads }));
  vi.stubGlobal("window", {});
  return downloads;
}

export async function textOf({ name, content }) {
  const bytes = Buffer.from(await content.arrayBuffer());
  return String(name.endsWith(".gz") ? gunzipSync(bytes) : bytes);
}

/** What Export downloads. */
export async function exportedText() {
  await exportArena();
  return textOf(document.downloads.at(-1));
}

/** Waits for a dialog, and gives its properties. A null answer closes it. */
export async function answerDialog(answer) {
  await soon(() => useLayout.getState().dialog).not.toBeNull();
  const { props } = useLayout.getState().dialog.element.props.children;
  if (answer === null) closeDialog();
  else props.answer(answer);
  return props;
}

/** Starts the command's real server on a new folder, and opens its printed address. */
export async function openServed(contents, { withSecret = true, ...options } = {}) {
  const served = await serve(contents, options);
  const downloads = stubPage();
  const address = new URL(withSecret ? served.address : served.address.replace(/&.*/, ""));
  const realFetch = fetch;
  const sources = [];
  vi.stubGlobal("location", address);
  vi.stubGlobal("fetch", (route, request) => realFetch(new URL(route, address), request));
  // The server's events, as the test's own connection receives them.
  vi.stubGlobal(
    "EventSource",
    class extends EventTarget {
      told = null;
      timer = setInterval(() => {
        if (this.told === served.messages.at(-1)) return;
        this.told = served.messages.at(-1);
        this.dispatchEvent(new MessageEvent("message", { data: JSON.stringify(this.told) }));
      }, 1);
      constructor() {
        super();
        sources.push(this);
      }
      close = () => clearInterval(this.timer);
    },
  );
  onTestFinished(async () => {
    for (const source of sources) source.close();
    await serverLink().queue;
    serverLink().listing = null;
    vi.stubGlobal("fetch", realFetch);
  });
  followServer();
  /** Waits until the page has dealt with the latest list. */
  const caughtUp = async () => {
    await soon(() => sources.at(-1).told).toBe(served.messages.at(-1));
    await serverLink().queue;
  };
  await caughtUp();
  return { ...served, downloads, caughtUp };
}
