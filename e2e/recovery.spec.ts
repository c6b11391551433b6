import { expect, test } from "./support/app.ts";
import { button, loop, newTab, notices, raise, reload, restore, stored } from "./support/files.ts";

async function expectHistory(app) {
  expect(await app.exportText()).toContain(loop(2));
  await button(app, "Redo").click();
  expect(await app.exportText()).toContain(loop(3));
  await button(app, "Undo").click();
  await button(app, "Undo").click();
  expect(await app.exportText()).toContain(loop());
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

  // Discarding unsaved work takes two separate clicks.
  await raise(fourth, 4);
  await stored(fourth);
  await reload(fourth);
  await button(fourth, "Discard").dblclick();
  await reload(fourth);
  await button(fourth, "Discard").click();
  await button(fourth, "Discard for good?").click();
  await expect(button(fourth, "Restore")).toHaveCount(0);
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
