import { execFile, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { range } from "d3-array";
import { exportDocument, readFlux } from "../../src/index.ts";
import { COMMAND } from "../../src/testing/cli-run.ts";
import { test } from "../support/app.ts";
import { arenaFile } from "./arenas.ts";
import { median, note, ratio } from "./report.ts";

const FRAMES = 200;
const SHAPES = 10;

/** The paths of a run of gzipped frames of 10k vertices, in which the loops swell again and again. */
function seriesFiles() {
  const folder = join(dirname(arenaFile("10k")), "series");
  const paths = range(FRAMES).map((frame) => join(folder, `step-${String(frame).padStart(3, "0")}.flux.gz`));
  if (existsSync(paths.at(-1))) return paths;
  mkdirSync(folder, { recursive: true });
  const document = readFlux(readFileSync(arenaFile("10k")));
  const { position, next, previous, count } = document.arena.vertices;
  const interior = range(count).filter((vertex) => next[vertex] >= 0 && previous[vertex] >= 0);
  for (const [frame, path] of paths.entries()) {
    if (frame >= SHAPES) {
      copyFileSync(paths[frame % SHAPES], path);
      continue;
    }
    for (const vertex of interior) for (const axis of range(3)) position[3 * vertex + axis] *= 1.003;
    writeFileSync(path, gzipSync(Buffer.concat(exportDocument(document, "normal").chunks)));
  }
  return paths;
}

/** The time that the command takes when it is run on each of these sets of cores at once. */
async function timeOn(coreSets, args) {
  const started = performance.now();
  await Promise.all(
    coreSets.map((cores) => promisify(execFile)("taskset", ["-c", cores, process.execPath, COMMAND, ...args])),
  );
  return performance.now() - started;
}

test("many files on two cores", async () => {
  if (availableParallelism() < 2 || spawnSync("taskset", ["-c", "0,1", "true"]).status !== 0)
    return note("200 files, one core / two", "skipped: it needs taskset and two cores");
  const files = seriesFiles();
  const info = ["info", "--csv", ...files];
  const [one, two, sideBySide] = [[], [], []];
  for (const _ of range(5)) {
    one.push(await timeOn(["0"], info));
    two.push(await timeOn(["0,1"], info));
    sideBySide.push(await timeOn(["0", "1"], info));
  }
  ratio("info of 200 gzipped 10k frames, one core / two", [median(one), median(two)], "ms", { atLeast: 1.6 });
  // Virtual cores may share a real one. Runs that know nothing of each other show the most that a second can give.
  ratio("Two such runs in turn / at once, a core each", [2 * median(one), median(sideBySide)], "ms");

  // Rendering takes long enough to average by itself.
  const render = ["render", ...files, "-o", test.info().outputPath("frame-%03d.svg")];
  const times = [await timeOn(["0"], render), await timeOn(["0,1"], render)];
  ratio("render of 200 gzipped 10k frames, one core / two", times, "ms", { atLeast: 1.6 });
});

/** Runs in the page. Notes when the reading worker is asked and answers, and counts pictures and frames. */
function watchPlayback() {
  const seen = { asked: 0, read: 0, pictures: 0, titles: [] };
  window.seen = seen;
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    if (message.path?.[0] === "read") {
      seen.asked = performance.now();
      this.addEventListener("message", () => (seen.read = performance.now()), { once: true });
    }
    return postMessage.call(this, message, ...rest);
  };
  let { title } = document;
  new MutationObserver(() => {
    if (document.title !== title) seen.titles.push(performance.now());
    title = document.title;
  }).observe(document.head, { subtree: true, childList: true, characterData: true });
  const canvas = document.querySelector("canvas[data-drawn]");
  let pictured = 0;
  new MutationObserver(() => {
    if (canvas.dataset.drawn === "0" || pictured === seen.titles.length) return;
    pictured = seen.titles.length;
    seen.pictures++;
    seen.onPicture?.();
  }).observe(canvas, { attributeFilter: ["data-drawn"] });
}

/** Runs in the page. Resolves once the next frame's first picture has been painted. */
function timeNextFrame() {
  const gl = document.querySelector("canvas[data-drawn]").getContext("webgl2");
  window.timed = new Promise((done, fail) => {
    setTimeout(fail, 20_000, new Error("No picture was drawn."));
    seen.onPicture = () => {
      seen.onPicture = null;
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
      done({ reading: seen.read - seen.asked, drawing: performance.now() - seen.read });
    };
  });
}

async function play(page, rate, frames) {
  await page.getByLabel("Frames a second").selectOption(String(rate));
  await page.evaluate(() => Object.assign(seen, { titles: [], pictures: 0 }) && null);
  await page.getByRole("button", { name: "Play", exact: true }).click();
  await page.waitForFunction((count) => seen.titles.length > count, frames, { polling: 500, timeout: 0 });
  await page.getByRole("button", { name: "Pause" }).click();
  const { titles, pictures } = await page.evaluate(() => ({ titles: seen.titles, pictures: seen.pictures }));
  return { each: (titles[frames] - titles[0]) / frames, pictured: pictures / titles.length };
}

test("playing a series", async ({ app, page }) => {
  await app.drop(dirname(seriesFiles()[0]));
  await app.shows("step-000");
  await page.evaluate(watchPlayback);
  // A jump is not read ahead, so it reads and draws one frame with nothing else going on.
  const jumps = [];
  for (const jump of range(21)) {
    await page.evaluate(timeNextFrame);
    await page.getByRole("slider", { name: "Frame", exact: true }).press(jump % 2 ? "Home" : "End");
    jumps.push(await page.evaluate(() => timed));
    await page.waitForTimeout(500);
  }
  const [reading, drawing] = ["reading", "drawing"].map((part) => median(jumps.slice(6).map((times) => times[part])));
  note("One gzipped 10k frame", `read in ${reading.toFixed(0)} ms, drawn in ${drawing.toFixed(0)} ms`);
  const { each, pictured } = await play(page, 60, FRAMES);
  ratio("Playing 200 frames / slower of reading and drawing one", [each, Math.max(reading, drawing, 1000 / 60)], "ms", {
    atMost: 1.5,
  });
  note("Frames that were drawn while playing", `${(100 * pictured).toFixed(0)}%`);
  ratio("Playing at 2 a second / the time asked for", [(await play(page, 2, 10)).each, 500], "ms", { atMost: 1.05 });
});
