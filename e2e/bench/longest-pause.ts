import { expect } from "../support/app.ts";
import { arenaFile } from "./arenas.ts";
import { median, ratio } from "./report.ts";

/** The milliseconds from a turn of the wheel to the finished picture. */
export async function fullFrame({ page }) {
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
export async function pauseOf({ page }, action) {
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

/** Opens a million vertices. The function that it returns reports the pause of an action and of the work that follows. */
export async function pausesAt1M(app) {
  const settle = async () => {
    await app.page.waitForTimeout(500);
    // Finding an element by its role would itself pause the page.
    await expect(app.page.locator("progress")).toHaveCount(0);
    await app.drawn();
  };
  await app.drop(arenaFile("10k"));
  await app.shows("10k.flux");
  const frame = await fullFrame(app);
  await app.drop(arenaFile("1M"));
  await app.shows("1M.flux");
  await settle();
  await app.page.waitForTimeout(3000);
  return async (what, action) => {
    const { pause } = await pauseOf(app, () => action().then(settle));
    ratio(`Pause for ${what}, 1M / full frame at 10k`, [pause, frame], "ms", { atMost: 3 });
  };
}
