import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "./support/app.ts";
import { button, forgiveFailedRequests, loop, notices, raise } from "./support/files.ts";
import { test } from "./support/servers.ts";

const heading = (app) => app.page.getByRole("heading", { level: 1, includeHidden: true });
const dialog = (app) => app.page.getByRole("dialog");

/** The files beside this one, each with its text. */
const filesBeside = (path) =>
  Object.fromEntries(readdirSync(dirname(path)).map((name) => [name, readFileSync(join(dirname(path), name), "utf8")]));

test("Save overwrites a served file, keeps the original, and asks again at a conflict", async ({
  app,
  page,
  command,
}) => {
  const path = app.file("run.flux", loop());
  await command(path);
  await app.shows("run.flux");
  await raise(app, 2);
  await page.keyboard.press("Control+s");
  await expect(dialog(app)).toContainText("The original will be kept beside it as run.flux.orig.");
  await button(app, "Overwrite").click();
  await expect(heading(app)).toHaveText("run.flux");
  expect(filesBeside(path)).toEqual({ "run.flux": loop(2), "run.flux.orig": loop() });

  await raise(app, 3);
  app.file("run.flux", loop(9.5));
  await button(app, "Save").click();
  await expect(dialog(app)).toContainText("run.flux has changed on disk since it was read.");
  await button(app, "Save as…").click();
  await page.getByLabel("File name").fill("../mine");
  await expect(dialog(app)).toContainText("Give a name without a folder.");
  await app.type("File name", "mine");
  await expect(heading(app)).toHaveText("mine.flux");
  expect(filesBeside(path)).toEqual({ "run.flux": loop(9.5), "run.flux.orig": loop(), "mine.flux": loop(3) });
});

test("a save that fails or lacks the secret leaves the work unsaved, and Export works", async ({
  app,
  page,
  command,
}) => {
  const path = app.file("run.flux", loop());
  const child = await command(path);
  const expectRefusal = async (cause) => {
    await page.keyboard.press("Control+s");
    await expect(notices(app)).toContainText(`run.flux was not saved. ${cause}`);
    await expect(heading(app)).toContainText("edited");
    expect(filesBeside(path)).toEqual({ "run.flux": loop() });
  };
  const printed = page.url();
  const setAddress = (address) => page.evaluate((to) => history.replaceState(null, "", to), address);
  await page.goto(printed.replace(/&secret=\w+/, ""));
  await app.shows("run.flux");
  await raise(app, 2);
  await expectRefusal("Saving needs the secret in the address that flux-arena printed.");
  await setAddress(printed);
  chmodSync(path, 0o444);
  await expectRefusal("The file is read-only.");
  child.kill();
  await expectRefusal("The flux-arena command is not answering.");
  const { bytes } = await app.download(() => button(app, "Download a copy").click());
  expect(String(bytes)).toBe(loop(2));
  forgiveFailedRequests(app);
});

test("a chosen file or folder is saved through its handle, and any other is downloaded", async ({ app, page }) => {
  // No test can work the system's dialogs, so they give real handles into the browser's private file system.
  await page.evaluate(async (text) => {
    const folder = await navigator.storage.getDirectory();
    const handle = await folder.getFileHandle("a.flux", { create: true });
    await new Blob([text]).stream().pipeTo(await handle.createWritable());
    window.showOpenFilePicker = async () => [handle];
    window.showDirectoryPicker = async () => folder;
    window.showSaveFilePicker = () => folder.getFileHandle("b.flux", { create: true });
  }, loop());
  const onDisk = () =>
    page.evaluate(async () => {
      const files = {};
      for await (const [name, file] of await navigator.storage.getDirectory())
        files[name] = await (await file.getFile()).text();
      return files;
    });
  const saveOver = async (height) => {
    await app.shows("a.flux");
    await raise(app, height);
    await page.keyboard.press("Control+s");
    await button(app, "Overwrite").click();
    await expect(heading(app)).toHaveText("a.flux");
  };
  await button(app, "Open…").click();
  const original = await app.download(() => saveOver(2));
  expect([original.name, String(original.bytes), await onDisk()]).toEqual([
    "a.flux.orig",
    loop(),
    { "a.flux": loop(2) },
  ]);

  await app.menu("File", "Close");
  await button(app, "Choose a folder…").click();
  await saveOver(3);
  await raise(app, 4);
  await page.keyboard.press("Control+Shift+s");
  await expect(heading(app)).toHaveText("b.flux");
  expect(await onDisk()).toEqual({ "a.flux": loop(3), "a.flux.orig": loop(2), "b.flux": loop(4) });

  await page.locator("input[type=file]").setInputFiles(app.file("c.flux", loop()));
  await app.shows("c.flux");
  await raise(app, 5);
  expect(String((await app.download(() => page.keyboard.press("Control+s"))).bytes)).toBe(loop(5));
  await expect(notices(app)).toContainText("Downloaded c.flux. The page has no file that it can write to");
});
