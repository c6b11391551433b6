import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { currentEditor, isUnsaved } from "../../store/document.ts";
import { undo } from "../../store/history.ts";
import { useNotices } from "../../store/page/notices.ts";
import { unsavedFrames, useSeries } from "../../store/series.ts";
import { openTexts, setUpAppWithoutBrowser } from "../../testing/app-without-browser.ts";
import {
  answerDialog,
  exportedText,
  loop,
  messages,
  openServed,
  raise,
  shownName,
  soon,
  stubPage,
  takeAction,
  textOf,
} from "../../testing/files-without-browser.ts";
import { showFrame } from "../frames/show-frame.ts";
import { closeArena } from "../opening/open.ts";
import { save, saveAllFrames, saveAs } from "./save.ts";

setUpAppWithoutBrowser();

const isEdited = () => isUnsaved(currentEditor());

/** Runs a command, gives each answer to its next dialog, and returns its result. */
async function answering(command, ...answers) {
  const result = command();
  for (const answer of answers) await answerDialog(answer);
  return result;
}

describe("a served file", () => {
  test("is overwritten after one question, and an undo can be saved too", async () => {
    const { onDisk, downloads } = await openServed({ "a.flux": loop() });
    raise(2);
    expect(await answering(save, null)).toBe(false);
    expect([onDisk(), isEdited()]).toEqual([{ "a.flux": loop() }, true]);
    await answering(save, "overwrite");
    expect(messages()).toBe("Saved a.flux. What it held before was kept as a.flux.orig.");
    raise(3);
    await Promise.all([save(), save()]);
    expect([onDisk(), isEdited()]).toEqual([{ "a.flux": loop(3), "a.flux.orig": loop() }, false]);
    undo();
    await save();
    expect([onDisk()["a.flux"], downloads]).toEqual([loop(2), []]);
  });

  test("is left alone if nothing has changed, but not if FLUX needs it repaired", async () => {
    const { onDisk } = await openServed({ "a.flux": loop(), "b.flux": `${loop()}NEW oops\n` });
    await save();
    expect(messages()).toBe("a.flux has no changes to save.");
    await showFrame(1);
    await answering(save, "overwrite");
    expect(Object.keys(onDisk())).toEqual(["a.flux", "b.flux", "b.flux.orig"]);
    expect(onDisk()["b.flux"]).toContain("# NEW oops");
    await soon(messages).toMatch(/^Saved b\.flux\..*\n\n.*line 6/m);
  });

  test("is saved with its errors, and they are shown", async () => {
    await openServed({ "a.flux": `${loop()}LINE 82 999 6 1\nVERTEX 82 9 1 0 1 1\n` });
    raise(2);
    await answering(save, "overwrite");
    await soon(() => useNotices.getState().notices.at(-1)).toMatchObject({
      tone: "error",
      text: expect.stringMatching(/^Saved a\.flux\..*\n\nError: .*999/),
      action: { label: "Show problems" },
    });
  });

  test("stays gzipped, and stays unsaved after an export", async () => {
    const { at } = await openServed({ "a.flux.gz": gzipSync(loop()) });
    raise(2);
    expect([await exportedText(), isEdited()]).toEqual([loop(2), true]);
    await answering(save, "overwrite");
    expect(String(gunzipSync(readFileSync(at("a.flux.gz"))))).toBe(loop(2));
  });

  test("that changes on disk, even while the question is open, is not overwritten unasked", async () => {
    const { onDisk, at } = await openServed({ "a.flux": loop() });
    raise(2);
    const saving = save();
    await answerDialog("overwrite");
    writeFileSync(at("a.flux"), loop(9.5));
    expect((await answerDialog(null)).title).toBe("The file has changed on disk");
    expect([await saving, onDisk(), isEdited()]).toEqual([false, { "a.flux": loop(9.5) }, true]);
    await answering(save, "overwrite");
    expect(onDisk()).toEqual({ "a.flux": loop(2), "a.flux.orig": loop(9.5) });
    rmSync(at("a.flux"));
    void save();
    expect((await answerDialog("overwrite")).title).toBe("The file has gone");
    await soon(() => onDisk()["a.flux"]).toBe(loop(2));
  });

  test("that changed before it was first read is no conflict", async () => {
    const { at } = await openServed({ "a.flux": loop(), "b.flux": loop() });
    writeFileSync(at("b.flux"), loop(9.5));
    await showFrame(1);
    raise(2);
    void save();
    expect((await answerDialog(null)).title).toBe("Overwrite the file?");
  });

  test.each([
    ["is read-only", {}, ({ at }) => chmodSync(at("a.flux"), 0o444), "The file is read-only."],
    ["has lost its server", {}, ({ close }) => close(), "The flux-arena command is not answering."],
    ["was opened without the secret", { withSecret: false }, () => {}, "Saving needs the secret"],
  ])("that %s stays unsaved, and can be downloaded", async (_, options, spoil, cause) => {
    const served = await openServed({ "a.flux": loop() }, options);
    raise(2);
    spoil(served);
    expect([await save(), isEdited(), served.onDisk()]).toEqual([false, true, { "a.flux": loop() }]);
    expect(messages()).toContain(`a.flux was not saved. ${cause}`);
    takeAction("Download a copy");
    await soon(() => served.downloads.length).toBe(1);
    expect(await textOf(served.downloads[0])).toBe(loop(2));
  });

  test("is downloaded under --read-only, with the reason", async () => {
    const { onDisk, downloads } = await openServed({ "a.flux": loop() }, { readOnly: true });
    raise(2);
    await save();
    expect(messages()).toMatch(/^Downloaded a\.flux\. .*--read-only.*unchanged/);
    expect([onDisk(), await textOf(downloads[0])]).toEqual([{ "a.flux": loop() }, loop(2)]);
  });

  test("keeps its history under --watch, which does not take a save for news", async () => {
    const { caughtUp, at, files } = await openServed({}, { watch: true });
    writeFileSync(at("b.flux"), loop());
    await soon(shownName).toBe("b.flux");
    const editor = currentEditor();
    raise(2);
    await answering(save, "overwrite");
    await answering(saveAs, { name: "a.flux" });
    await soon(() => files().length).toBe(2);
    await caughtUp();
    expect([currentEditor() === editor, messages()]).toEqual([true, "Saved a.flux beside b.flux."]);
  });
});

describe("Save as", () => {
  test("writes beside the served file, and later saves go to the new one", async () => {
    const { onDisk, at } = await openServed({ "a.flux": loop() }, { named: ["a.flux"] });
    raise(2);
    await answering(saveAs, { name: "b.flux.gz" });
    expect([shownName(), isEdited()]).toEqual(["b.flux.gz", false]);
    raise(3);
    await save();
    expect([Object.keys(onDisk()), onDisk()["a.flux"]]).toEqual([["a.flux", "b.flux.gz"], loop()]);
    expect(String(gunzipSync(readFileSync(at("b.flux.gz"))))).toBe(loop(3));
  });

  test("is what Save does with a later time step, which must not replace its whole file", async () => {
    const steps = `FRAME 0\n${loop()}FINISH\nFRAME 1\nMOVE 5 -2 0 0 1\nFINISH\n`;
    const { onDisk } = await openServed({ "a.flux": steps });
    await showFrame(1);
    raise(2);
    const saving = save();
    expect((await answerDialog({ name: "later.flux" })).suggestedName).toBe("a-frame-2.flux");
    await saving;
    expect(onDisk()).toEqual({ "a.flux": steps, "later.flux": expect.stringMatching(/NEW\s+5\s+-2/) });
    await showFrame(0);
    raise(3);
    await answering(save, "overwrite");
    expect(onDisk()["a.flux"]).toBe(steps.replace(loop(), loop(3)));
  });
});

describe("Save all frames", () => {
  const SERIES = { "a.flux": loop(), "b.flux": loop(), "c.flux": loop() };
  async function editTwoOfThree() {
    const served = await openServed(SERIES);
    raise(2);
    await showFrame(2);
    raise(3);
    await showFrame(1);
    return served;
  }

  test("asks once, writes the edited frames only, and comes back", async () => {
    const { onDisk } = await editTwoOfThree();
    expect(await answering(saveAllFrames, "overwrite")).toBe(true);
    const originals = { "a.flux.orig": loop(), "c.flux.orig": loop() };
    expect(onDisk()).toEqual({ ...SERIES, "a.flux": loop(2), "c.flux": loop(3), ...originals });
    expect([shownName(), unsavedFrames(), messages()]).toEqual(["b.flux", [], "Saved 2 frames."]);
  });

  test("is offered when Save leaves other frames unsaved", async () => {
    await editTwoOfThree();
    await save();
    expect(messages()).toContain("2 other frames still have unsaved changes.");
  });

  test("stops at a frame that fails, and then the series is not closed", async () => {
    const { at } = await editTwoOfThree();
    chmodSync(at("c.flux"), 0o444);
    const closing = closeArena();
    await answerDialog("save");
    await soon(shownName).toBe("a.flux");
    await answerDialog("overwrite");
    expect([await closing, unsavedFrames().map(({ name }) => name)]).toEqual([false, ["c.flux"]]);
  });
});

describe("while a save is under way", () => {
  async function startSaving() {
    const downloads = stubPage();
    await openTexts({ "a.flux": loop(), "b.flux": loop() });
    raise(2);
    const saving = save();
    while (useNotices.getState().tasks.length === 0) await Promise.resolve();
    return { saving, downloads };
  }

  test("a further edit stays unsaved, and undoing it comes back to what was saved", async () => {
    const { saving, downloads } = await startSaving();
    raise(3);
    await saving;
    expect(messages()).toMatch(/^Downloaded a\.flux\. The page has no file that it can write to/);
    expect([await textOf(downloads[0]), isEdited()]).toEqual([loop(2), true]);
    undo();
    expect(isEdited()).toBe(false);
  });

  test("another edit in place of the saved one is not taken for it", async () => {
    const { saving } = await startSaving();
    undo();
    raise(3);
    await saving;
    expect(isEdited()).toBe(true);
  });

  test("Cancel leaves the work unsaved", async () => {
    const { saving, downloads } = await startSaving();
    useNotices.getState().tasks[0].cancel();
    expect([await saving, isEdited(), downloads, messages()]).toEqual([false, true, [], ""]);
  });

  test("the frame may leave the screen", async () => {
    const { saving } = await startSaving();
    await Promise.all([showFrame(1), saving]);
    expect([useSeries.getState().shown, unsavedFrames()]).toEqual([1, []]);
  });
});
