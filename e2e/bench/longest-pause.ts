import { expect } from "../support/app.ts";
import { arenaFile } from "./arenas.ts";
import { median, ratio } from "./report.ts";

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

/** Twice, since a worker's edit is followed by its guard, the picture and the check. */
export async function settle(app) {
  for (let round = 0; round < 2; round++) {
    await app.page.waitForTimeout(750);
    // Finding an element by its role would itself pause the page.
    await expect(app.page.locator("progress")).toHaveCount(0);
    await app.drawn();
  }
}

/** The longest that a timer has to wait, from an action until all that follows from it is drawn. */
export async function pauseOf(app, action) {
  await app.page.evaluate(() => {
    let last = performance.now();
    window.longestPause = 0;
    window.ticker = setInterval(() => {
      longestPause = Math.max(longestPause, performance.now() - last);
      last = performance.now();
    });
  });
  await action();
  await settle(app);
  return app.page.evaluate(() => clearInterval(ticker) ?? longestPause);
}

/** Opens 10k vertices and times a frame. The function that it returns reports an action's pause against that. */
export async function pauseReporter(app) {
  await app.drop(arenaFile("10k"));
  await app.shows("10k.flux");
  // What follows an opening would lengthen the frame, and so make every pause look shorter.
  await settle(app);
  // The first round only warms up, for the same reason.
  await fullFrame(app);
  const frame = await fullFrame(app);
  return async (what, action) =>
    ratio(`Pause at 1M / frame at 10k: ${what}`, [await pauseOf(app, action), frame], "ms", { atMost: 3 });
}

export async function open1M(app) {
  await app.drop(arenaFile("1M"));
  await app.shows("1M.flux");
  await settle(app);
  await app.page.waitForTimeout(3000);
}

export async function pausesAt1M(app) {
  const report = await pauseReporter(app);
  await open1M(app);
  return report;
}
