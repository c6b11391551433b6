import { expect, test } from "@playwright/test";
import { App } from "../support/app.ts";
import { turnOnFeatures } from "./features.ts";
import { open1M, pauseReporter, pausesAt1M, settle } from "./longest-pause.ts";
import { installProbe } from "./probe.ts";
import { median, ratio } from "./report.ts";

/** Milliseconds a frame, and of the page's own work in each, while the pointer sways. */
async function sway(app) {
  const { frame, steps } = await app.page.evaluate(async () => {
    const [started, steps] = [performance.now(), []];
    while (performance.now() - started < 3000) {
      steps.push(await probe.movePointer(330 + 25 * Math.sin(performance.now() / 300), 650));
      await new Promise(requestAnimationFrame);
    }
    return { frame: (performance.now() - started) / steps.length, steps };
  });
  return { frame, step: median(steps) };
}

async function selectEverything(app) {
  await app.page.mouse.move(600, 400);
  await app.view.focus();
  await app.page.keyboard.press("Control+a");
  await settle(app);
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
          .locator("[role=treeitem]")
          .first()
          .click()
          .then(() => app.view.focus()),
    ],
    ["adding a fluxon", keys("Shift+D")],
    ["undoing that", keys("Control+z")],
    [
      "deleting a fluxon",
      async () => {
        await app.page.locator("[role=treeitem]").first().click();
        await app.view.focus();
        await keyboard.press("Delete");
      },
    ],
    ["undoing the deletion", keys("Control+z")],
    [
      "a setting, and its check",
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
  const page = await browser.newPage();
  await page.addInitScript(installProbe);
  await turnOnFeatures(page);
  await page.goto("./");
  const app = new App(page);
  const press = (key) => () => page.keyboard.press(key);

  const report = await pauseReporter(app);
  await selectEverything(app);
  await page.keyboard.press("g");
  const small = await sway(app);
  await page.keyboard.press("Escape");

  await open1M(app);
  for (const [what, action] of actionsOn(app)) await report(what, action);
  await selectEverything(app);
  await report("starting to drag everything", press("g"));
  const large = await sway(app);
  await report("letting go of it", press("Enter"));
  await report("undoing that", press("Control+z"));
  await report("deleting everything", press("Delete"));
  await report("undoing that", press("Control+z"));
  ratio("Drag step with everything selected, 1M / 10k", [large.step, small.step], "ms", { atMost: 5 });
  ratio("The same with its frame, 1M / 10k", [large.frame, small.frame], "ms", { atMost: 5 });
  await page.close();
});

test("listing and fixing problems", async ({ browser }) => {
  const page = await browser.newPage();
  await page.goto("./");
  const app = new App(page);
  const report = await pausesAt1M(app);
  const button = (hasText) => page.locator("button", { hasText });
  // A larger Sun buries the lowest vertices.
  await page.getByRole("tab", { name: "Settings" }).click();
  await app.type("Boundary radius", 1.01);
  await settle(app);
  await report("listing problems", () => button("Problems:").click());
  await report("fixing them", () => button("Fix: Move them just clear").evaluate((fix) => fix.click()));
  await expect(button("Fix: Move them just clear")).toHaveCount(0);
  await page.close();
});
