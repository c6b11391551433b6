import { appendFileSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { expect } from "./support/app.ts";
import { button, difference, loop, notices, raise, reload, slider, stored } from "./support/files.ts";
import { test } from "./support/servers.ts";

test("the command opens its files as a series, and mentions work left from before", async ({ app, command }) => {
  await command(app.file("a10.flux", loop(10)), app.file("a9.flux.gz", gzipSync(loop(9))));
  await app.shows("a9.flux.gz");
  await slider(app).press("End");
  await app.shows("a10.flux");
  expect(await app.exportText()).toBe(loop(10));
  await raise(app, 2);
  await stored(app);
  await reload(app);
  await expect(notices(app)).toContainText("still has unsaved changes to a10.flux");
  await button(app, "Recover…").click();
  await button(app, "Restore").click();
  await app.shows("a10.flux");
  expect(await app.exportText()).toBe(loop(2));
});

test("--watch follows a file with a steady camera, and never replaces edits", async ({ app, command }) => {
  await command("--watch", app.file("live.flux", loop()));
  await app.shows("live.flux");
  await app.drag([500, 200], [560, 230]);
  const first = await app.scenePixels();
  app.file("live.flux", `${loop()}NEW 9 0 5 0 1\n`);
  await expect(app.status).toContainText("3 concentrations");
  app.file("live.flux", loop());
  await expect(app.status).toContainText("2 concentrations");
  expect(difference(await app.scenePixels(), first)).toBe(0);

  await raise(app, 2);
  app.file("live.flux", loop(5));
  await expect(notices(app)).toContainText("live.flux has changed on disk. Your edits are still here.");
  await button(app, "Open the new version").click();
  await button(app, "Cancel").click();
  await button(app, "Open the new version").click();
  const { bytes } = await app.download(() => button(app, "Download, then continue").click());
  expect(String(bytes)).toBe(loop(2));
  await expect(button(app, "Undo")).toBeDisabled();
  expect(await app.exportText()).toBe(loop(5));
});

test("--watch on a folder waits for whole files, and stays on an edited frame", async ({ app, command }) => {
  await command("--watch", dirname(app.file("run/log.txt", "")));
  await expect(notices(app)).toContainText("Waiting for FLUX to write a file.");
  const half = app.file("run/a2.flux", loop(2.5).slice(0, -3));
  app.file("run/a1.flux", loop());
  await app.shows("a1.flux");
  await expect(slider(app)).toHaveCount(0);
  appendFileSync(half, ".5\n");
  await app.shows("a2.flux");
  expect(await app.exportText()).toBe(loop(2.5));

  await raise(app, 7);
  app.file("run/a3.flux", loop(3));
  await expect(slider(app)).toHaveAttribute("max", "2");
  await expect(slider(app)).toHaveValue("1");
  await slider(app).press("End");
  await app.shows("a3.flux");
  app.file("run/a2.flux", loop(9));
  app.file("run/a4.flux", loop(4));
  await app.shows("a4.flux");
  await slider(app).fill("1");
  await app.shows("a2.flux");
  expect(await app.exportText()).toBe(loop(7));
});

test("--watch follows a file that gains frames", async ({ app, command }) => {
  const frame = (n) => `FRAME ${n}\nMOVE 5 ${-1 - n} 0 0 1\nFINISH\n`;
  const path = app.file("steps.flux", `FRAME 0\n${loop()}FINISH\n`);
  await command("--watch", path);
  await app.shows("steps.flux");
  appendFileSync(path, frame(1));
  await app.shows("steps-frame-2.flux");
  appendFileSync(path, frame(2));
  await app.shows("steps-frame-3.flux");
  await slider(app).press("ArrowLeft");
  await app.shows("steps-frame-2.flux");
  appendFileSync(path, frame(3));
  await expect(slider(app)).toHaveAttribute("max", "3");
  await expect(slider(app)).toHaveValue("1");
});

test("a hidden tab gives up its connection, and catches up when it is shown", async ({ app, page, command }) => {
  // Every tab of a headless browser counts as visible.
  const setHidden = (value) =>
    page.evaluate((hidden) => {
      Object.defineProperty(document, "hidden", { value: hidden, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    }, value);
  await command("--watch", app.file("live.flux", loop()));
  await app.shows("live.flux");
  await Promise.all([page.waitForEvent("requestfailed", (ended) => ended.url().endsWith("/events")), setHidden(true)]);
  app.file("live.flux", `${loop()}NEW 9 0 5 0 1\n`);
  await setHidden(false);
  await expect(app.status).toContainText("3 concentrations");
});

test("when the command stops, the page says so and still exports", async ({ app, command }) => {
  const child = await command("--watch", app.file("live.flux", loop()));
  await app.shows("live.flux");
  child.kill();
  await expect(notices(app)).toContainText("The flux-arena command is not answering.");
  await raise(app, 2);
  expect(await app.exportText()).toBe(loop(2));
  app.complaints.length = 0;
});
