import "fake-indexeddb/auto";
import { afterEach, beforeEach, expect, vi } from "vitest";
import { findByLabel } from "../../src/arena/query.ts";
import { frameOf, openFrames } from "../files/opening/open.ts";
import { closeFile, startLifecycle } from "../lifecycle/lifecycle.ts";
import { currentArena } from "../store/document.ts";
import { useLayout } from "../store/page/layout.ts";
import { useNotices } from "../store/page/notices.ts";
import { usePreferences } from "../store/page/preferences.ts";

/** Gives each test of a file the app's stores, wired as in the page, and empty storage. */
export function setUpAppWithoutBrowser() {
  let stop: () => void;
  beforeEach(() => {
    vi.stubGlobal("navigator", { userAgent: "" });
    vi.stubGlobal("reportError", (error) => expect.unreachable(String(error)));
    stop = startLifecycle();
  });
  afterEach(async () => {
    closeFile();
    await vi.dynamicImportSettled();
    stop();
    // Ids go on counting, or an earlier test's timer would dismiss a later test's notice.
    useNotices.setState({ notices: [], tasks: [] });
    for (const store of [useLayout, usePreferences]) store.setState(store.getInitialState());
    await new Promise((done) => Object.assign(indexedDB.deleteDatabase("flux-arena"), { onsuccess: done }));
  });
}

/** Opens one arena, or several as a series, from their names and texts. */
export const openTexts = (files: Record<string, string>) =>
  openFrames(Object.entries(files).map(([name, text]) => frameOf(name, new Blob([text]))));

export const indexOf = (kind, label) => findByLabel(currentArena(), kind, label);
export const noticeTexts = () => useNotices.getState().notices.map(({ text }) => text);

/** Two loops that cross at right angles: 201 arches over 202. Their top vertices are 301 and 302. */
export const CROSSED_LOOPS = `GLOBAL BOUNDARY PLANE 0 0 0 0 0 1
NEW 101 -2 0 0 1
NEW 102 2 0 0 -1
NEW 103 0 -2 0 1
NEW 104 0 2 0 -1
LINE 201 101 102 1
LINE 202 103 104 1
VERTEX 201 301 1 0.1 0 2
VERTEX 202 302 1 0 0.1 1
`;
