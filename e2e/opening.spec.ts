import { truncateSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "./support/app.ts";
import { button, choose, loop, notices, raise, slider } from "./support/files.ts";

test("pasted rows open, but not when they are pasted into a field", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-write"]);
  const paste = async (text) => {
    await page.evaluate((rows) => navigator.clipboard.writeText(rows), text);
    await page.keyboard.press("Control+v");
  };
  await paste(loop(2));
  await app.shows("pasted.flux");
  await page.getByRole("searchbox").click();
  await paste("NEW 1 0 0 0 1");
  await expect(page.getByRole("searchbox")).toHaveValue("NEW 1 0 0 0 1");
  expect(await app.exportText()).toBe(loop(2));
});

test("a folder gives its arenas, without hidden or other files", async ({ app }) => {
  app.file("run/._a1.flux", "what macOS leaves");
  app.file("run/notes.txt", "notes");
  app.file("run/a10.flux.gz", gzipSync(loop(10)));
  app.file("run/more/a1.flux", loop(11));
  const folder = dirname(app.file("run/a9.flux", loop(9)));
  for (const give of [
    () => app.drop(folder),
    () => choose(app, () => button(app, "Choose a folder…").click(), folder),
  ]) {
    await give();
    await app.shows("a9.flux");
    await expect(slider(app)).toHaveAttribute("max", "2");
    await slider(app).press("End");
    await app.shows("a1.flux");
    expect(await app.exportText()).toBe(loop(11));
    await app.menu("File", "Close");
  }
  await app.drop(dirname(app.file("empty/notes.txt", "notes")));
  await expect(notices(app)).toContainText("That folder has no .flux or .flux.gz files.");
});

test("a file past the limit, or a long read that is cancelled, leaves the open one untouched", async ({
  app,
  page,
}) => {
  // The first member is not compressed, so progress shows at once. The many others take seconds to read.
  const first = gzipSync(loop(5).padEnd(3 * 2 ** 20, "\n"), { level: 0 });
  const long = app.file("long.flux.gz", Buffer.concat([first, ...Array(400).fill(gzipSync("\n".repeat(2 ** 20)))]));
  await app.open(loop());
  const huge = app.file("huge.flux", loop());
  truncateSync(huge, 2 ** 30 + 1);
  await app.drop(huge);
  await expect(notices(app)).toContainText("larger than the limit of 1024 MiB");
  await app.drop(long);
  await expect(page.getByRole("progressbar", { name: "Reading long.flux.gz" })).toHaveAttribute("value", /^0\.\d/);
  const ended = Promise.any(page.workers().map((worker) => worker.waitForEvent("close")));
  await Promise.all([ended, button(app, "Cancel").click()]);
  await expect(notices(app)).toBeEmpty();
  expect(await app.exportText()).toBe(loop());

  await app.drop(long);
  await expect(page.getByRole("progressbar")).toBeVisible();
  await app.open(loop(3), "overtaking.flux");
  await expect(notices(app)).not.toContainText("long.flux.gz");
  expect(await app.exportText()).toBe(loop(3));
});

test("Open takes a file, and unsaved work is not replaced or closed without asking", async ({ app, page }) => {
  const path = app.file("test.flux", loop());
  const byKey = () => choose(app, () => page.keyboard.press("Control+o"), path);
  await byKey();
  await app.shows("test.flux");
  await raise(app, 3);
  await choose(app, () => button(app, "Open…").click(), path);
  await button(app, "Discard them").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("test.flux");
  expect(await app.exportText()).toBe(loop());

  await raise(app, 2);
  await byKey();
  await expect(page.getByRole("dialog")).toContainText("test.flux has changes that are not saved.");
  await page.keyboard.press("Escape");
  await app.menu("File", "Close");
  await button(app, "Cancel").click();
  const [question] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
  expect(question.type()).toBe("beforeunload");
  await question.dismiss();

  await app.drop(app.file("other.flux", loop(7)));
  const { name, bytes } = await app.download(() => button(app, "Download, then continue").click());
  expect([name, String(bytes)]).toEqual(["test.flux", loop(2)]);
  await app.shows("other.flux");
  await app.menu("File", "Close");
  await expect(app.status).toHaveText("No arena is open");
});
