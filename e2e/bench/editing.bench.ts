import { test } from "@playwright/test";
import { App, expect } from "../support/app.ts";
import { arenaFile } from "./arenas.ts";
import { turnOnFeatures } from "./features.ts";
import { installProbe } from "./probe.ts";
import { median, ratio } from "./report.ts";

/** The browser reports only tasks that are longer than this. */
const SHORTEST_REPORTED_MS = 50;

async function open(browser, size) {
  const page = await browser.newPage();
  await page.addInitScript(installProbe);
  await turnOnFeatures(page);
  await page.goto("./");
  const app = new App(page);
  await app.drop(arenaFile(size));
  await app.shows(`${size}.flux`);
  await page.mouse.move(600, 400);
  await app.view.focus();
  await settle(app);
  return app;
}

/** Twice, since a worker's edit is followed by its guard, the picture and the check. */
async function settle(app) {
  for (let round = 0; round < 2; round++) {
    await app.page.waitForTimeout(750);
    await expect(app.page.getByRole("progressbar")).toHaveCount(0);
    await app.drawn();
  }
}

/** The page's longest pause from an action until all that follows from it is drawn, and how long that took. */
async function pauseOf(app, action) {
  await app.page.evaluate(() => Object.assign(probe, { longestTask: 0 }) && null);
  await action();
  await settle(app);
  return Math.max(SHORTEST_REPORTED_MS, await app.page.evaluate(() => probe.longestTask));
}

/** Milliseconds a frame, and of the page's own work in each, while the pointer sways. */
function sway(app, buttons) {
  return app.page.evaluate(async (held) => {
    const [started, steps] = [performance.now(), []];
    while (performance.now() - started < 3000) {
      steps.push(await probe.movePointer(330 + 25 * Math.sin(performance.now() / 300), 650, held));
      await new Promise(requestAnimationFrame);
    }
    return { frame: (performance.now() - started) / steps.length, steps };
  }, buttons);
}

async function fullFrame(app) {
  await app.page.mouse.move(300, 650);
  await app.page.mouse.down();
  const { frame } = await sway(app, 1);
  await app.page.mouse.up();
  return frame;
}

async function dragEverything(app) {
  const { keyboard } = app.page;
  await keyboard.press("Control+a");
  await settle(app);
  const start = await pauseOf(app, () => keyboard.press("g"));
  const { frame, steps } = await sway(app, 0);
  const release = await pauseOf(app, () => keyboard.press("Enter"));
  return { start, frame, step: median(steps), release };
}

function actionsOn(app) {
  const { keyboard, mouse } = app.page;
  const keys =
    (...list) =>
    async () => {
      for (const key of list) await keyboard.press(key);
    };
  const lasso = async () => {
    await keyboard.press("q");
    await mouse.move(840, 400);
    await mouse.down();
    for (let i = 1; i < 40; i++) await mouse.move(600 + 240 * Math.cos(i / 6.4), 400 + 240 * Math.sin(i / 6.4));
    await mouse.up();
  };
  return [
    [
      "selecting a fluxon",
      () =>
        app.page
          .getByRole("treeitem")
          .first()
          .click()
          .then(() => app.view.focus()),
    ],
    ["adding a fluxon", keys("Shift+D")],
    ["undoing that", keys("Control+z")],
    [
      "deleting a fluxon",
      async () => {
        await app.page.getByRole("treeitem").first().click();
        await app.view.focus();
        await keyboard.press("Delete");
      },
    ],
    ["undoing the deletion", keys("Control+z")],
    [
      "changing a setting, and the check that follows",
      async () => {
        await app.page.getByRole("tab", { name: "Settings" }).click();
        await app.type("Time step dτ", 0.2);
        await app.page.getByRole("tab", { name: "Inspect" }).click();
        await app.view.focus();
      },
    ],
    ["a box", () => keyboard.press("b").then(() => app.drag([330, 140], [900, 680]))],
    ["a lasso", lasso],
    ["selecting all", keys("Escape", "Escape", "Control+a")],
    ["selecting none", keys("Escape")],
  ];
}

test("editing and selecting", async ({ browser }) => {
  const small = await open(browser, "10k");
  const frame = await fullFrame(small);
  const smallDrag = await dragEverything(small);
  await small.page.close();

  const large = await open(browser, "1M");
  const pause = (what, milliseconds) =>
    ratio(`Pause for ${what}, 1M / full frame at 10k`, [milliseconds, frame], "ms", { atMost: 3 });
  for (const [what, action] of actionsOn(large)) pause(what, await pauseOf(large, action));
  const largeDrag = await dragEverything(large);
  ratio("Drag step with everything selected, 1M / 10k", [largeDrag.step, smallDrag.step], "ms", { atMost: 5 });
  ratio("The same with its frame, 1M / 10k", [largeDrag.frame, smallDrag.frame], "ms", { atMost: 5 });
  pause("starting that drag", largeDrag.start);
  pause("letting go of it", largeDrag.release);
  pause("deleting everything", await pauseOf(large, () => large.page.keyboard.press("Delete")));
  pause("undoing that", await pauseOf(large, () => large.page.keyboard.press("Control+z")));
});
