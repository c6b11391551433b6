import { appendFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { currentEditor } from "../../store/document.ts";
import { useSeries } from "../../store/series.ts";
import { useMap } from "../../sun/map-store.ts";
import { setUpAppWithoutBrowser } from "../../testing/app-without-browser.ts";
import {
  answerDialog,
  exportedText,
  loop,
  mapFile,
  messages,
  openServed,
  raise,
  shownName,
  soon,
  takeAction,
  textOf,
} from "../../testing/files-without-browser.ts";
import { showFrame } from "../frames/show-frame.ts";
import { save } from "../saving/save.ts";

setUpAppWithoutBrowser();

const frameCount = () => useSeries.getState().frames.length;

test("the files open as a series, in numeric order", async () => {
  await openServed({ "a10.flux": loop(10), "a9.flux.gz": gzipSync(loop(9)) });
  expect(shownName()).toBe("a9.flux.gz");
  await showFrame(1);
  expect([shownName(), await exportedText()]).toEqual(["a10.flux", loop(10)]);
});

test("a named map lies under the arenas, and is no frame", async () => {
  await openServed({ "a.flux": loop(), "sun.fits": mapFile() }, { named: ["sun.fits", "a.flux"] });
  expect([shownName(), frameCount(), useMap.getState().file.name]).toEqual(["a.flux", 1, "sun.fits"]);
});

test("an arena that is made from a named map is saved beside it", async () => {
  const { onDisk } = await openServed({ "sun.fits": mapFile() }, { named: ["sun.fits"] });
  const [question] = await Promise.all([answerDialog({ name: "made.flux" }), save()]);
  expect(question.beside).toBe("sun.fits");
  expect(onDisk()["made.flux"]).toContain("BOUNDARY SPHERE");
});

test("--watch never replaces edits, and offers the new version until it is taken", async () => {
  const { at, downloads } = await openServed({}, { watch: true });
  writeFileSync(at("live.flux"), loop());
  await soon(shownName).toBe("live.flux");
  raise(2);
  writeFileSync(at("live.flux"), loop(5));
  await soon(messages).toBe("live.flux has changed on disk. Your edits are still here.");
  await Promise.all([takeAction("Open the new version"), answerDialog(null)]);
  await Promise.all([takeAction("Open the new version"), answerDialog("export")]);
  expect(await textOf(downloads[0])).toBe(loop(2));
  expect([currentEditor().history.steps, await exportedText()]).toEqual([[], loop(5)]);
});

test("--watch on a folder waits for whole files, stays on an edited frame, and tells when that changes", async () => {
  const { at, caughtUp } = await openServed({ "log.txt": "" }, { watch: true });
  expect(messages()).toBe("Waiting for FLUX to write a file.");
  writeFileSync(at("a2.flux"), loop(2.5).slice(0, -3));
  writeFileSync(at("a1.flux"), loop());
  await soon(shownName).toBe("a1.flux");
  expect(frameCount()).toBe(1);
  appendFileSync(at("a2.flux"), ".5\n");
  await soon(shownName).toBe("a2.flux");
  expect(await exportedText()).toBe(loop(2.5));

  raise(7);
  writeFileSync(at("a3.flux"), loop(3));
  await soon(frameCount).toBe(3);
  await caughtUp();
  expect(shownName()).toBe("a2.flux");
  await showFrame(2);
  writeFileSync(at("a2.flux"), loop(9));
  writeFileSync(at("a4.flux"), loop(4));
  await soon(shownName).toBe("a4.flux");
  await soon(messages).toContain("a2.flux has changed on disk. Your edits are still here.");
  await showFrame(1);
  expect(await exportedText()).toBe(loop(7));
});

test("--watch follows a file that gains frames", async () => {
  const { at, caughtUp } = await openServed({}, { watch: true });
  const addFrame = (n) => appendFileSync(at("steps.flux"), `FRAME ${n}\nMOVE 5 ${-1 - n} 0 0 1\nFINISH\n`);
  writeFileSync(at("steps.flux"), `FRAME 0\n${loop()}FINISH\n`);
  await soon(shownName).toBe("steps.flux");
  addFrame(1);
  await soon(shownName).toBe("steps-frame-2.flux");
  addFrame(2);
  await soon(shownName).toBe("steps-frame-3.flux");
  await caughtUp();
  await showFrame(1);
  addFrame(3);
  await soon(frameCount).toBe(4);
  await caughtUp();
  expect(shownName()).toBe("steps-frame-2.flux");
});
