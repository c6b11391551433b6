import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { openDB } from "idb";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { plant, RECORD } from "../../../e2e/support/version-1.ts";
import { countArena } from "../../../src/arena/query.ts";
import { closeFile } from "../../lifecycle/lifecycle.ts";
import { operate } from "../../operations/operate.ts";
import { mend } from "../../panels/drawer/source-retyping.ts";
import { currentPose, setPose } from "../../scene/camera/camera.ts";
import { currentArena } from "../../store/document.ts";
import { jumpTo, redo, undo } from "../../store/history.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { openTexts, setUpAppWithoutBrowser } from "../../testing/app-without-browser.ts";
import {
  answerDialog,
  exportedText,
  loop,
  messages,
  openServed,
  raise,
  soon,
  stubPage,
} from "../../testing/files-without-browser.ts";
import { showFrame } from "../frames/show-frame.ts";
import { closeArena } from "../opening/open.ts";
import { save } from "../saving/save.ts";
import { useJournal } from "./journal.ts";
import { refreshOffers, restoreSafetyCopy, useOffers } from "./recovery.ts";
import { loadStored, safetyCopies } from "./recovery-database.ts";

setUpAppWithoutBrowser();

/** The names of the locks that are held. */
const held = new Set();

beforeEach(() => {
  stubPage();
  const request = async (name, { mode }, use) => {
    if (mode === "shared") return new Promise(() => {});
    if (held.has(name)) return use(null);
    held.add(name);
    await use({});
    held.delete(name);
  };
  const query = async () => ({ held: [...held].map((name) => ({ name, mode: "exclusive" })) });
  vi.stubGlobal("navigator", { userAgent: "", locks: { request, query } });
});

const stored = () => soon(() => useJournal.getState().state).toBe("stored");

/** Leaves the page as a reload would, and gives what is then on offer. */
async function reload() {
  closeFile();
  await soon(() => held.size).toBe(0);
  await refreshOffers();
  return useOffers.getState().offers;
}

/** Leaves vertex 8 at height 2, with a step to undo and one to redo. */
function editAndUndo() {
  raise(2);
  raise(3);
  undo();
}

async function expectHistory() {
  expect(await exportedText()).toContain(loop(2));
  redo();
  expect(await exportedText()).toContain(loop(3));
  jumpTo(0);
  expect(await exportedText()).toContain(loop());
}

// So that no write is still on its way when the storage is emptied.
afterEach(reload);

test.each([
  ["plain.flux", loop()],
  ["packed.flux.gz", gzipSync(loop())],
  ["cut.flux.gz", gzipSync(`${loop()}NEW 9 0 1 0 1.23456789012345`).subarray(0, -14)],
  ["utf16.flux", Buffer.from(`\ufeff${loop()}`, "utf16le")],
])("%s comes back, with undo and redo", async (name, content) => {
  await openTexts({ [name]: content });
  const counts = countArena(currentArena());
  editAndUndo();
  const offers = await reload();
  expect(offers.map((offer) => offer.name)).toEqual([name]);
  await restoreSafetyCopy(offers[0]);
  expect(countArena(currentArena())).toEqual(counts);
  await expectHistory();
});

test.each([
  ["first", () => {}, loop()],
  ["after another edit", () => raise(2), loop(2)],
])("a row that was retyped %s comes back, and can be undone", async (_, editFirst, rows) => {
  const typo = "NEW 9 0 0.O5 0 1";
  await openTexts({ "a.flux": `${loop()}${typo}\n` });
  editFirst();
  await mend({ line: 6, text: typo }, "NEW 9 0 0.05 0 1 # mended");
  const before = await exportedText();
  await restoreSafetyCopy((await reload())[0]);
  expect(await exportedText()).toBe(before);
  for (const part of [rows, "NEW 9 0 0.05 0 1", "# mended"]) expect(before).toContain(part);
  jumpTo(0);
  expect(await exportedText()).toBe(`${loop()}# ${typo}\n`);
});

test("a large step is stored in blobs, and comes back", async () => {
  const rows = Array.from({ length: 80_000 }, (_, i) => `VERTEX 7 ${9 + i} ${2 + i} ${i / 80_000} 0 1\n`);
  await openTexts({ "a.flux": loop() + rows.join("") });
  usePreferences.setState({ guard: "off" });
  await operate("transform", { fluxons: [0] }, { kind: "move", offset: [0, 0.1, 0] });
  const moved = await exportedText();
  await restoreSafetyCopy((await reload())[0]);
  const database = await openDB("flux-arena");
  const [{ patches }] = await database.getAll("steps");
  database.close();
  expect(patches.map(({ after }) => after)).toEqual(patches.map(() => expect.any(Blob)));
  expect([(await exportedText()) === moved, moved.includes("VERTEX 7 8 1 0 0.1 1")]).toEqual([true, true]);
  undo();
  expect((await exportedText()).endsWith(loop() + rows.join(""))).toBe(true);
});

test("the camera comes back to where it last rested, even with no edit since", async () => {
  await openTexts({ "a.flux": loop() });
  raise(2);
  await soon(async () => (await safetyCopies())[0]?.pose).toBeDefined();
  const pose = { eye: [3, 4, 5], pivot: [0, 1, 0] };
  setPose(pose);
  await soon(async () => (await safetyCopies())[0].pose).toEqual(pose);
  const [offer] = await reload();
  setPose({ eye: [9, 9, 9], pivot: [0, 0, 0] });
  await restoreSafetyCopy(offer);
  expect(currentPose()).toEqual(pose);
});

test("each edited frame of a series is offered", async () => {
  await openTexts({ "a1.flux": loop(), "a2.flux": loop(5) });
  editAndUndo();
  await showFrame(1);
  raise(6);
  const offers = (await reload()).toSorted((a, b) => a.name.localeCompare(b.name));
  await restoreSafetyCopy(offers[0]);
  await expectHistory();
  await restoreSafetyCopy(offers[1]);
  expect(await exportedText()).toBe(loop(6));
});

test("recovered work is saved to its served file, which is still guarded against a change on disk", async () => {
  const { at, onDisk } = await openServed({ "a.flux": loop() });
  raise(2);
  const [offer] = await reload();
  writeFileSync(at("a.flux"), loop(9.5));
  await restoreSafetyCopy(offer);
  const [question] = await Promise.all([answerDialog("overwrite"), save()]);
  expect(question.title).toBe("The file has changed on disk");
  expect(onDisk()).toEqual({ "a.flux": loop(2), "a.flux.orig": loop(9.5) });
});

test("saved work is kept for a day and then only the newest, but unsaved work for good", async () => {
  const names = [1, 2, 3, 4, 5].map((n) => `a${n}.flux`);
  await openTexts(Object.fromEntries(names.map((name) => [name, loop()])));
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => vi.useRealTimers());
  for (const index of names.keys()) {
    vi.setSystemTime(Date.now() + 1000);
    await showFrame(index);
    raise(2);
    if (index > 0) await exportedText();
  }
  const offered = async () => (await reload()).map(({ name }) => name);
  expect(await offered()).toEqual(["a1.flux", "a5.flux", "a4.flux", "a3.flux", "a2.flux"]);
  vi.setSystemTime(Date.now() + 25 * 3600_000);
  expect(await offered()).toEqual(["a1.flux", "a5.flux", "a4.flux", "a3.flux"]);
});

test("storage that is cleared under an open page is written anew", async () => {
  await openTexts({ "a.flux": loop() });
  raise(2);
  await stored();
  await new Promise((onsuccess) => Object.assign(indexedDB.deleteDatabase("flux-arena"), { onsuccess }));
  raise(3);
  undo();
  await restoreSafetyCopy((await reload())[0]);
  await expectHistory();
});

describe("what version 1 stored", () => {
  async function restorePlanted(record) {
    await plant({ evaluate: (script, value) => script(value) }, record);
    await restoreSafetyCopy((await reload())[0]);
  }

  test("opens whole, with a step in every table and in the settings", async () => {
    await restorePlanted(RECORD);
    redo();
    expect((await exportedText()).split("\n").filter(Boolean)).toEqual([
      "GLOBAL BOUNDARY PLANE 0 0 0 0 0 1",
      "GLOBAL DTAU 0.25",
      "NEW 5 -1 0 0 1",
      "NEW 6 1 0 0 -1",
      "NEW 7 0 3 0 2",
      "LINE 7 5 6 1",
      "VERTEX 7 8 1 0 0 2",
      "VERTEX 7 9 2 0.5 0 1",
      "LINE 8 -116 -115 7 -2 1 0 3 0 0 3 2",
      "VERTEX 8 10 1 0 3 1",
      "VNEIGHBOR 9 8",
    ]);
    jumpTo(0);
    expect(await exportedText()).toBe(RECORD.source);
  });

  const unknownColumn = { ...RECORD.steps[0], patches: [{ table: "vertices", column: "spin" }] };

  test.each([
    ["another source", { source: RECORD.source.replace("VNEIGHBOR 8 9\n", "") }, "The last 5 steps"],
    ["other settings", { source: `GLOBAL DTAU 0.5\n${RECORD.source}` }, "The last 1 step"],
    ["an unknown column", { steps: RECORD.steps.with(2, unknownColumn) }, "The last 4 steps"],
  ])("is never harmed by restoring steps that do not fit, given %s", async (_, damage, message) => {
    const record = { ...RECORD, ...damage };
    await restorePlanted(record);
    expect(messages()).toContain(message);
    raise(4, 9);
    const offers = await reload();
    expect(offers).toHaveLength(2);
    await restoreSafetyCopy(offers[0]);
    expect(await exportedText()).toContain("VERTEX 7 9 2 0 0 4\n");
    raise(5, 9);
    await Promise.all([closeArena(), answerDialog("discard")]);
    expect(await reload()).toHaveLength(1);
    const { copy, source, steps } = await loadStored(record.work.id);
    expect({ work: copy, source: await source.text(), steps }).toEqual(record);
  });
});
