import { expect } from "./support/app.ts";
import { button, difference, loop, notices, raise, reload, stored } from "./support/files.ts";
import { test } from "./support/servers.ts";

test("--watch follows a file with a steady camera, but not in a hidden tab, and outlasts the command", async ({
  app,
  page,
  command,
}) => {
  // Every tab of a headless browser counts as visible.
  const setHidden = (value) =>
    page.evaluate((hidden) => {
      Object.defineProperty(document, "hidden", { value: hidden, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    }, value);
  const child = await command("--watch", app.file("live.flux", loop()));
  await app.shows("live.flux");
  await app.drag([500, 200], [560, 230]);
  const first = await app.scenePixels();
  app.file("live.flux", `${loop()}NEW 9 0 5 0 1\n`);
  await expect(app.status).toContainText("3 concentrations");
  await Promise.all([page.waitForEvent("requestfailed", (ended) => ended.url().includes("/events")), setHidden(true)]);
  app.file("live.flux", loop());
  await setHidden(false);
  await expect(app.status).toContainText("2 concentrations");
  expect(difference(await app.scenePixels(), first)).toBe(0);

  child.kill();
  await expect(notices(app)).toContainText("The flux-arena command is not answering.");
  await raise(app, 2);
  expect(await app.exportText()).toBe(loop(2));
  app.complaints.length = 0;
});

test("a served page mentions work left from before, and restores it with its camera", async ({ app, command }) => {
  await command(app.file("a.flux", loop()));
  await app.shows("a.flux");
  await app.drag([500, 200], [600, 260]);
  await raise(app, 2);
  await app.page.keyboard.press("Escape");
  await stored(app);
  const picture = await app.scenePixels();
  await reload(app);
  await expect(notices(app)).toContainText("still has unsaved changes to a.flux");
  await button(app, "Recover…").click();
  await button(app, "Restore").click();
  await expect(button(app, "Undo")).toBeEnabled();
  expect(difference(await app.scenePixels(), picture, 2)).toBe(0);
  expect(await app.exportText()).toBe(loop(2));
});
