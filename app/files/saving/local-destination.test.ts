import { beforeEach, expect, test } from "vitest";
import { currentEditor, isUnsaved } from "../../store/document.ts";
import { setUpAppWithoutBrowser } from "../../testing/app-without-browser.ts";
import { answerDialog, loop, messages, raise, stubPage, textOf } from "../../testing/files-without-browser.ts";
import { openChosenFiles } from "../opening/incoming.ts";
import { save, saveAs } from "./save.ts";

setUpAppWithoutBrowser();
beforeEach(() => void stubPage());

/** A folder in memory, behind the browser's interfaces. Set `permission` or `failure` to have it refuse. */
function folderOf(texts) {
  const disk = { texts, permission: "granted", failure: null };
  const permissions = {
    queryPermission: async () => (disk.permission === "granted" ? "granted" : "prompt"),
    requestPermission: async () => disk.permission,
  };
  const handleOf = (name) => ({
    name,
    ...permissions,
    getFile: async () => new File([texts[name]], name, { lastModified: 1 }),
    async createWritable() {
      const chunks = [];
      return new WritableStream({
        write: (chunk) => (disk.failure ? Promise.reject(new DOMException("", disk.failure)) : void chunks.push(chunk)),
        close: () => void Object.assign(texts, { [name]: String(Buffer.concat(chunks)) }),
      });
    },
  });
  const folder = {
    ...permissions,
    keys: () => Object.keys(texts),
    getFileHandle: async (name) => handleOf(Object.assign(texts, { [name]: texts[name] ?? "" }) && name),
    removeEntry: async (name) => delete texts[name],
  };
  return Object.assign(disk, { folder, handleOf });
}

async function openAndEdit(texts, { withFolder }) {
  const disk = folderOf(texts);
  const handle = disk.handleOf("a.flux");
  await openChosenFiles([{ file: await handle.getFile(), handle, folder: withFolder ? disk.folder : undefined }]);
  raise(2);
  return disk;
}

const overwrite = async () => (await Promise.all([answerDialog("overwrite"), save()]))[0].title;

test("in a folder, each version that the page did not write is kept beside the file", async () => {
  const { texts } = await openAndEdit({ "a.flux": loop(), "a.flux.orig": "older" }, { withFolder: true });
  expect(await overwrite()).toBe("Overwrite the file?");
  raise(3);
  await save();
  texts["a.flux"] = loop(9.5);
  expect(await overwrite()).toBe("The file has changed on disk");
  expect(texts).toEqual({
    "a.flux": loop(3),
    "a.flux.orig": "older",
    "a.flux.orig2": loop(),
    "a.flux.orig3": loop(9.5),
  });
});

test("a full disk leaves the folder as it was, and the work unsaved", async () => {
  const disk = await openAndEdit({ "a.flux": loop() }, { withFolder: true });
  disk.failure = "QuotaExceededError";
  await overwrite();
  expect(messages()).toBe("a.flux was not saved. The disk is full. Your changes are still here.");
  expect([disk.texts, isUnsaved(currentEditor())]).toEqual([{ "a.flux": loop() }, true]);
});

test("without permission, Save downloads and says so", async () => {
  const disk = await openAndEdit({ "a.flux": loop() }, { withFolder: false });
  disk.permission = "denied";
  navigator.userActivation = { isActive: false };
  const [question] = await Promise.all([answerDialog(true), save()]);
  expect(question.title).toBe("Allow saving");
  expect(messages()).toMatch(/^Downloaded a\.flux\. The browser may not write/);
  expect([disk.texts, await textOf(document.downloads[0])]).toEqual([{ "a.flux": loop() }, loop(2)]);
});

test("Save as does nothing if its dialog is cancelled, and downloads where the browser has none", async () => {
  await openAndEdit({ "a.flux": loop() }, { withFolder: false });
  window.showSaveFilePicker = () => Promise.reject(new DOMException("The user aborted a request.", "AbortError"));
  expect([await saveAs(), document.downloads]).toEqual([false, []]);
  window.showSaveFilePicker = undefined;
  await Promise.all([answerDialog({ name: "b.flux.gz", download: true }), saveAs()]);
  expect([messages(), await textOf(document.downloads[0])]).toEqual(["Downloaded b.flux.gz.", loop(2)]);
});
