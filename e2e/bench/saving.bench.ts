import { copyFileSync } from "node:fs";
import { expect } from "../support/app.ts";
import { button, notices } from "../support/files.ts";
import { test } from "../support/servers.ts";
import { arenaFile } from "./arenas.ts";
import { median, note, ratio } from "./report.ts";

/** The milliseconds from a turn of the wheel to the finished picture. */
async function fullFrame({ page }) {
  const times = await page.evaluate(async () => {
    const canvas = document.querySelector("canvas[data-drawn]");
    const times = [];
    for (let i = 0; i < 9; i++) {
      const wheel = { deltaY: i % 2 ? 20 : -20, clientX: 600, clientY: 400, bubbles: true };
      const started = performance.now();
      canvas.dispatchEvent(new WheelEvent("wheel", wheel));
      do await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
      while (canvas.dataset.drawn !== "1");
      canvas.getContext("webgl2").readPixels(0, 0, 1, 1, 0x1908, 0x1401, new Uint8Array(4));
      times.push(performance.now() - started);
    }
    return times;
  });
  return median(times);
}

/** The page's longest pause during an action and the second after it, and how long the action took. */
async function pauseOf({ page }, action) {
  await page.evaluate(() => {
    let last = performance.now();
    window.longestPause = 0;
    window.ticker = setInterval(() => {
      longestPause = Math.max(longestPause, performance.now() - last);
      last = performance.now();
    });
  });
  const started = performance.now();
  await action();
  const took = performance.now() - started;
  await page.waitForTimeout(1000);
  return { took, pause: await page.evaluate(() => clearInterval(ticker) ?? longestPause) };
}

const EXPORTS = [
  "keeping the file's layout",
  "gzipped",
  "normalised",
  "VTK",
  "CSV of vertices",
  "JSON",
  "Share as HTML",
];

test("saving and exporting a million vertices", async ({ app, page, command }) => {
  await app.drop(arenaFile("10k"));
  await app.shows("10k.flux");
  const frame = await fullFrame(app);
  const row = async (what, action) => {
    const { took, pause } = await pauseOf(app, action);
    ratio(`longest pause at 1M / full frame at 10k: ${what}`, [pause, frame], "ms", { atMost: 3 });
    note("  which took", `${(took / 1000).toFixed(1)} s`);
  };

  const path = app.file("1M.flux", "");
  copyFileSync(arenaFile("1M"), path);
  await command(path);
  await app.shows("1M.flux");
  await page.getByRole("tab", { name: "Settings" }).click();
  await app.type("Time step dτ", 0.2);
  await expect(page.getByText("Changes kept in this browser")).toBeVisible();
  await app.drawn();
  await page.waitForTimeout(5000);

  await page.keyboard.press("Control+s");
  await row("Save", async () => {
    await button(app, "Overwrite").click();
    await expect(notices(app)).toContainText("Saved 1M.flux.");
  });
  for (const item of EXPORTS) {
    await button(app, "More formats").click();
    await row(item, async () => {
      const downloading = page.waitForEvent("download", { timeout: 120_000 });
      await page.getByRole("menuitem", { name: item }).first().click();
      await (await downloading).delete();
    });
  }
  await row("figure: preview and PDF", async () => {
    await app.menu("File", "Figure");
    await expect(page.getByRole("dialog").getByRole("figure")).toHaveAttribute("aria-busy", "false");
    await app.download(() => button(app, "Save PDF").click());
  });
});
