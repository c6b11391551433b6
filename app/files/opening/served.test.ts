import { expect, test, vi } from "vitest";
import { moveVertex } from "../../../src/edit/operations.ts";
import { currentEditor, useDocument } from "../../store/document.ts";
import { perform } from "../../store/history.ts";
import { useSeries } from "../../store/series.ts";
import { CROSSED_LOOPS, indexOf, noticeTexts, setUpAppWithoutBrowser } from "../../testing/app-without-browser.ts";
import { showFrame } from "../frames/show-frame.ts";
import { followServer } from "./served.ts";

setUpAppWithoutBrowser();

/** A stand-in for the server. Returns the function that announces each file's revision. */
function watchServer() {
  const events = Object.assign(new EventTarget(), { close() {} });
  vi.stubGlobal("EventSource", new Proxy(class {}, { construct: () => events }));
  vi.stubGlobal("document", new EventTarget());
  vi.stubGlobal("location", new URL("http://localhost/"));
  vi.stubGlobal("fetch", async () => new Response(CROSSED_LOOPS));
  followServer();
  return (revisions) => {
    const files = Object.entries(revisions).map(([name, revision]) => ({ name, url: `served/${name}`, revision }));
    events.dispatchEvent(new MessageEvent("message", { data: JSON.stringify({ watch: true, files }) }));
  };
}

test("a change on disk under an edited frame is told, also when that frame is off screen", async () => {
  const announce = watchServer();
  announce({ "a.flux": "1", "b.flux": "1" });
  await vi.waitFor(() => expect(useDocument.getState().editor?.name).toBe("b.flux"));
  perform((arena) => moveVertex(arena, indexOf("vertex", 301), [0.1, 0, 3]));
  await showFrame(0);
  announce({ "a.flux": "1", "b.flux": "2", "c.flux": "1" });
  await vi.waitFor(() => expect(useSeries.getState().frames).toHaveLength(3));
  expect(noticeTexts()).toEqual(["b.flux has changed on disk. Your edits are still here."]);
  await showFrame(1);
  expect(currentEditor().history.position).toBe(1);
});
