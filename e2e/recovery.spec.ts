import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "./support/app.ts";
import { button, loop, newTab, notices, raise, reload, restore, slider, stored } from "./support/files.ts";

async function saved(app) {
  const { name, bytes } = await app.download(() => button(app, "Export").click());
  return String(name.endsWith(".gz") ? gunzipSync(bytes) : bytes);
}

/** Leaves vertex 8 at height 2, with a step to undo and one to redo. */
async function editAndUndo(app) {
  await raise(app, 2);
  await raise(app, 3);
  await button(app, "Undo").click();
  await stored(app);
}

async function expectHistory(app) {
  expect(await saved(app)).toContain(loop(2));
  await button(app, "Redo").click();
  expect(await saved(app)).toContain(loop(3));
  await button(app, "Undo").click();
  await button(app, "Undo").click();
  expect(await saved(app)).toContain(loop());
}

const SOURCES = {
  "plain.flux": loop(),
  "packed.flux.gz": gzipSync(loop()),
  "cut.flux.gz": gzipSync(`${loop()}NEW 9 0 1 0 1.23456789012345`).subarray(0, -14),
  "utf16.flux": Buffer.from(`\ufeff${loop()}`, "utf16le"),
};

for (const [name, content] of Object.entries(SOURCES)) {
  test(`${name} comes back after a reload, with undo and redo`, async ({ app }) => {
    await app.open(content, name);
    const counts = await app.status.textContent();
    await editAndUndo(app);
    await reload(app);
    await restore(app, name);
    await expect(app.status).toHaveText(counts);
    await expectHistory(app);
  });
}

test("work comes back after its page is killed, and again after further edits", async ({ app }) => {
  const kill = async ({ page }) => {
    const session = await page.context().newCDPSession(page);
    // A page that has crashed never answers.
    session.send("Page.crash").catch(() => {});
    await page.waitForEvent("crash");
    return newTab(app);
  };
  await app.open(loop());
  await raise(app, 2);
  await stored(app);
  const second = await kill(app);
  await restore(second, "test.flux");
  await raise(second, 3);
  await button(second, "Undo").click();
  await stored(second);
  const third = await kill(second);
  await restore(third, "test.flux");
  await expectHistory(third);
});

test("each edited frame of a series is offered", async ({ app }) => {
  await app.drop(app.file("a1.flux", loop()), app.file("a2.flux", loop(5)));
  await app.shows("a1.flux");
  await editAndUndo(app);
  await slider(app).press("End");
  await app.shows("a2.flux");
  await raise(app, 6);
  await stored(app);
  await reload(app);
  await restore(app, "a1.flux");
  await expectHistory(app);
  await app.menu("File", "Recover work");
  await restore(app, "a2.flux");
  expect(await saved(app)).toBe(loop(6));
});

test("two tabs on one file keep their own work, and neither is offered the other's", async ({ app }) => {
  await app.open(loop());
  await raise(app, 2);
  await stored(app);
  const other = await newTab(app);
  await other.open(loop());
  await raise(other, 3);
  await stored(other);
  await other.menu("File", "Recover work");
  await expect(other.page.getByRole("dialog")).toContainText("holds no work but what is open");

  const third = await newTab(app);
  await app.page.close();
  await other.page.close();
  await expect(button(third, "Restore")).toHaveCount(2);
  await button(third, "Restore").first().click();
  expect(await third.exportText()).toBe(loop(3));
  const fourth = await newTab(app);
  await restore(fourth, "test.flux");
  expect(await fourth.exportText()).toBe(loop(2));
});

test("exported work is kept for a day and then only the newest, but unexported work for good", async ({
  app,
  page,
}) => {
  const names = [1, 2, 3, 4, 5].map((n) => `a${n}.flux`);
  await app.drop(...names.map((name) => app.file(name, loop())));
  for (const name of names) {
    await app.shows(name);
    await raise(app, 2);
    await stored(app);
    if (name !== "a1.flux") await app.exportText();
    await page.keyboard.press(".");
  }
  await reload(app);
  const offered = page.locator(".offers strong");
  await expect(offered).toHaveText(["a1.flux", "a5.flux", "a4.flux", "a3.flux", "a2.flux"]);
  await page.clock.setFixedTime(Date.now() + 25 * 3600_000);
  await page.reload();
  await expect(offered).toHaveText(["a1.flux", "a5.flux", "a4.flux", "a3.flux"]);
});

test("discarding stored work takes two separate clicks", async ({ app }) => {
  await app.open(loop());
  await raise(app, 2);
  await stored(app);
  await reload(app);
  await button(app, "Discard").dblclick();
  await reload(app);
  await button(app, "Discard").click();
  await button(app, "Discard for good?").click();
  await expect(button(app, "Restore")).toHaveCount(0);
});

test("full storage is said plainly, and nothing is missing once there is room", async ({ app, page }) => {
  const session = await page.context().newCDPSession(page);
  const { origin } = new URL(page.url());
  await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
  await app.open(loop());
  await raise(app, 2);
  await expect(notices(app)).toContainText("This browser's storage is full");
  await expect(page.getByText("Not recoverable")).toBeVisible();
  await session.send("Storage.overrideQuotaForOrigin", { origin });
  await raise(app, 3);
  await button(app, "Undo").click();
  await stored(app);
  await expect(notices(app)).not.toContainText("storage is full");
  await reload(app);
  await restore(app, "test.flux");
  await expectHistory(app);
});

test("storage that is cleared under an open page is written anew", async ({ app, page }) => {
  await app.open(loop());
  await raise(app, 2);
  await stored(app);
  const session = await page.context().newCDPSession(page);
  await session.send("Storage.clearDataForOrigin", { origin: new URL(page.url()).origin, storageTypes: "indexeddb" });
  await raise(app, 3);
  await button(app, "Undo").click();
  await stored(app);
  await reload(app);
  await restore(app, "test.flux");
  await expectHistory(app);
});

test("blocked storage is said plainly, and export works", async ({ app, page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("Access is denied.", "SecurityError");
    };
    for (const name of ["indexedDB", "localStorage"]) Object.defineProperty(window, name, { get });
  });
  await page.reload();
  await app.open(loop());
  await raise(app, 2);
  await expect(notices(app)).toContainText("This browser's storage is not available");
  expect(await app.exportText()).toBe(loop(2));
});
