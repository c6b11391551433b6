import { readFileSync } from "node:fs";
import { test as base } from "@playwright/test";
import { App, expect } from "../support/app.ts";
import { arenaFile } from "./arenas.ts";
import { turnOnFeatures } from "./features.ts";
import { installProbe, raceWideLines } from "./probe.ts";
import { median, note, ratio } from "./report.ts";

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

const test = base.extend({
  start: async ({ browser }, use) => {
    await use(async () => {
      const page = await browser.newPage();
      await page.addInitScript(installProbe);
      await turnOnFeatures(page, { links: "selection" });
      await page.goto("./");
      await page.waitForTimeout(1000);
      return new App(page);
    });
  },
});

async function load(app, size) {
  await app.drop(arenaFile(size));
  await app.shows(`${size}.flux`);
  await app.page.waitForTimeout(1000);
  return app.page.evaluate(() => ({ ...probe.times, longestTask: probe.longestTask }));
}

async function heapMegabytes(page) {
  const session = await page.context().newCDPSession(page);
  for (let i = 0; i < 3; i++) await session.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
  return (usedSize + backingStorageSize) / 1e6;
}

/** Milliseconds a frame while the pointer orbits without pause. */
async function orbit(app) {
  await app.page.mouse.move(300, 650);
  await app.page.mouse.down();
  const frame = await app.page.evaluate(async () => {
    const sweep = async (milliseconds) => {
      const [started, before] = [performance.now(), probe.clears];
      while (performance.now() - started < milliseconds) {
        await probe.movePointer(330 + 25 * Math.sin(performance.now() / 300), 650, 1);
        await new Promise(requestAnimationFrame);
      }
      return (performance.now() - started) / (probe.clears - before);
    };
    await sweep(1500);
    return sweep(3000);
  });
  await app.page.evaluate(() => Object.assign(probe, { longestTask: 0 }) && null);
  await app.page.mouse.up();
  const started = performance.now();
  await app.drawn();
  return {
    frame,
    refining: performance.now() - started,
    refiningTask: await app.page.evaluate(() => probe.longestTask),
  };
}

async function edit(app) {
  const { page } = app;
  await page.getByRole("button", { name: "Footpoint map" }).click();
  await page.getByRole("tab", { name: "View" }).click();
  await page.getByLabel("By measure").selectOption("height");
  await page.getByLabel("Clip to a box").check();
  await page.getByRole("tab", { name: "Inspect" }).click();
  const picks = await page.evaluate(async () => {
    const times = [];
    for (let i = 0; i < 2000; i++) times.push(await probe.movePointer(480 + ((i * 37) % 250), 145 + ((i * 53) % 250)));
    return times;
  });
  await page.getByRole("treeitem").first().click();
  await app.view.focus();
  for (let i = 0; i < 8; i++) await page.keyboard.press("ArrowRight");
  await page.mouse.move(600, 400);
  await page.keyboard.press("g");
  const steps = await page.evaluate(async () => {
    const times = [];
    for (let i = 0; i < 300; i++)
      times.push(await probe.movePointer(600 + 20 * Math.sin(i / 9), 400 + 20 * Math.cos(i / 7)));
    return times;
  });
  await page.keyboard.press("Enter");
  await expect(page.getByText("Changes kept in this browser")).toBeVisible();
  await app.drawn();
  const { undos, writes } = await page.evaluate(async () => {
    const undos = [];
    probe.writes = [];
    for (let i = 0; i < 30; i++) {
      undos.push(
        await probe.send(
          new KeyboardEvent("keydown", { key: "z", ctrlKey: true, shiftKey: i % 2 === 1, bubbles: true }),
        ),
      );
      await new Promise((resume) => setTimeout(resume, 100));
    }
    return { undos, writes: probe.writes };
  });
  expect(writes.length).toBeGreaterThan(15);
  return { pick: mean(picks.slice(200)), step: mean(steps.slice(50)), undo: median(undos), write: median(writes) };
}

test("opening, orbiting and editing", async ({ start, browser }) => {
  note("Browser", `Chromium ${browser.version()}`);
  const runs = {};
  for (const size of ["10k", "100k", "1M"]) {
    const app = await start();
    const opened = await load(app, size);
    const heap = await heapMegabytes(app.page);
    const draws = await app.page.evaluate(() => probe.draws);
    await app.page.waitForTimeout(2000);
    const idle = (await app.page.evaluate(() => probe.draws)) - draws;
    runs[size] = { ...opened, heap, idle, ...(await orbit(app)), ...(await edit(app)) };
    await app.page.close();
  }
  const { "10k": small, "100k": middling, "1M": large } = runs;
  const toPicture = ({ firstPicture, dropped }) => firstPicture - dropped;
  ratio(
    "Drop to first picture, less one frame / read, 1M",
    [toPicture(large) - large.frame, large.read - large.asked],
    "ms",
    { atMost: 2 },
  );
  ratio("Longest pause while opening 1M / full frame at 10k", [large.longestTask, small.frame], "ms", { atMost: 3 });
  ratio("Drop to first picture, 1M / 100k", [toPicture(large), toPicture(middling)], "ms", { atMost: 12 });
  ratio("Heap and arrays, 1M / 100k", [large.heap, middling.heap], "MB", { atMost: 12 });
  ratio("Frame while orbiting 1M / full frame at 10k", [large.frame, small.frame], "ms", { atMost: 3 });
  note(
    "Full detail at rest, 1M",
    `after ${Math.round(large.refining)} ms; longest pause ${large.refiningTask || "under 50"} ms`,
  );
  note(
    "Draw calls in 2 s of idling",
    Object.values(runs)
      .map(({ idle }) => idle)
      .join(", "),
  );
  for (const [key, what] of Object.entries({
    pick: "Pick",
    step: "Guarded soft drag step",
    undo: "Undo",
    write: "Recovery write",
  })) {
    ratio(`${what}, 1M / 10k`, [large[key], small[key]], "ms", { atMost: 3 });
  }
});

test("wide lines", async ({ start }) => {
  const app = await start();
  await load(app, "100k");
  for (const panel of ["Outline", "Side panel"]) await app.menu("View", panel);
  await app.drawn();
  const race = async (what, trigger, target) => {
    const racing = app.page.evaluate(raceWideLines);
    await trigger();
    const { rounds, fluxels, drawn, error } = await racing;
    expect({ fluxels, error }).toEqual({ fluxels: 102_000, error: 0 });
    const times = ["wide", "bare"].map((key) => median(rounds.map((round) => round[key])));
    ratio(`${what} (${drawn} triangles) / GL_LINES, 100k`, times, "ms", target);
    await app.drawn();
  };
  // An edit makes the app draw each fluxel by itself until the camera moves.
  await app.menu("Select", "Pick fluxons");
  await app.page.mouse.click(640, 400);
  await app.drawn();
  await race("Unmerged lines", () => app.menu("Fluxon", "Smooth"));
  await race("Wide lines", () => app.menu("View", "Frame the fluxons"), { atMost: 1.5 });
});

test("fifty files", async ({ start }) => {
  const app = await start();
  const text = readFileSync(arenaFile("10k"));
  const openMany = async (prefix, count, close) => {
    for (let i = 0; i < count; i++) {
      await app.open(text, `${prefix}${i}.flux`);
      if (close) await app.menu("File", "Close");
    }
    await app.page.waitForTimeout(1500);
    return { heap: await heapMegabytes(app.page), objects: await app.page.evaluate(() => probe.gpuObjects) };
  };
  const [first, replaced] = [await openMany("a", 10, false), await openMany("b", 50, false)];
  ratio("GPU objects after 50 files in turn / before", [replaced.objects, first.objects], "objects", { atMost: 1 });
  ratio("Heap after 50 files in turn / before", [replaced.heap, first.heap], "MB", { atMost: 1.1 });
  const [closed, later] = [await openMany("c", 10, true), await openMany("d", 50, true)];
  ratio("Heap after opening and closing 50 files / before", [later.heap, closed.heap], "MB", { atMost: 1.1 });
});
