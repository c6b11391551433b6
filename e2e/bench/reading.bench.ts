import { test } from "@playwright/test";
import { App, expect } from "../support/app.ts";
import { arenaFile } from "./arenas.ts";
import { gzippedArena } from "./gzipped-arenas.ts";
import { pauseOf, settle } from "./longest-pause.ts";
import { median, note, ratio } from "./report.ts";

/** Notes when a file is dropped, and when a worker hands back its document. */
function timeReading() {
  window.reading = {};
  addEventListener("drop", () => Object.assign(reading, { dropped: performance.now() }), true);
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message.path?.[0] === "read") {
      this.addEventListener("message", () => Object.assign(reading, { done: performance.now() }), { once: true });
    }
    postMessage.call(this, message, ...rest);
  };
}

async function opened(browser, file) {
  const page = await browser.newPage();
  await page.addInitScript(timeReading);
  await page.goto("./");
  await page.waitForTimeout(500);
  const app = new App(page);
  await app.drop(file);
  await page.waitForFunction(() => reading.done);
  return app;
}

test("gzip in the browser", async ({ browser }) => {
  const times = [[], []];
  const files = [await gzippedArena("1M"), arenaFile("1M")];
  for (let run = 0; run < 6; run++) {
    const { page } = await opened(browser, files[run % 2]);
    times[run % 2].push(await page.evaluate(() => reading.done - reading.dropped));
    await page.close();
  }
  ratio("Drop to document, gzipped / plain, 1M", times.map(median), "ms", { atMost: 1.5 });
});

test("retyping in the browser", async ({ browser }) => {
  const app = await opened(browser, arenaFile("1M"));
  const { page } = app;
  await app.shows("1M.flux");
  await page.getByRole("button", { name: "Source rows" }).click();
  await page.getByRole("treeitem").first().click();
  await settle(app);
  const pauseFor = async (key) => `${(await pauseOf(app, () => page.keyboard.press(key))).toFixed(0)} ms`;
  const row = page.locator(".source-row", { hasText: "VERTEX" }).first();
  // The first gives the vertex another z. The second adds a field, which is a fault, so the file is read again.
  for (const [what, added] of [
    ["a vertex's coordinates", "e-1"],
    ["any other row", " spare"],
  ]) {
    await row.getByRole("button").click();
    await page.keyboard.type(added);
    const retyping = await pauseFor("Enter");
    await expect(row).toContainText(added);
    note(`Pauses for retyping ${what} and undoing, 1M`, `${retyping} and ${await pauseFor("Control+z")}`);
  }
});
