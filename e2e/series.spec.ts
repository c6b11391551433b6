import { dirname } from "node:path";
import { expect, test } from "./support/app.ts";
import {
  button,
  colourBy,
  difference,
  loop,
  notices,
  raise,
  reload,
  restore,
  slider,
  stored,
} from "./support/files.ts";

async function openSeries(app, contents) {
  await app.drop(...contents.map((content, i) => app.file(`a${i + 1}.flux`, content)));
}

async function step(app, key, name) {
  await slider(app).press(key);
  await app.shows(name);
}

test("files go in natural order, and a scrub ends on the frame under the pointer", async ({ app }) => {
  await app.drop(...[100, 7, 20].map((n) => app.file(`run-rlx${n}.flux`, loop(n))));
  await app.shows("run-rlx7.flux");
  await step(app, "ArrowRight", "run-rlx20.flux");
  const { x, y, width, height } = await slider(app).boundingBox();
  await app.drag([x + 4, y + height / 2], [x + width, y + height / 2]);
  await app.shows("run-rlx100.flux");
  expect(await app.exportText()).toBe(loop(100));
});

test("the camera and the colour range hold still while the series plays", async ({ app, page }) => {
  const withTallLoop = `${loop()}LINE 17 5 6 1\nVERTEX 17 18 1 0 0 9\n`;
  await openSeries(app, [loop(), withTallLoop, loop()]);
  await app.shows("a1.flux");
  await colourBy(app, "Height");
  await app.drag([500, 200], [560, 230]);
  const first = await app.scenePixels();
  await step(app, "ArrowRight", "a2.flux");
  await expect(page.getByLabel("Colour range to", { exact: true })).toHaveValue("1");
  expect(difference(await app.scenePixels(), first)).toBeGreaterThan(0);

  await button(app, "Play").click();
  // Playing goes round to the start.
  await page.waitForFunction(() => document.title.startsWith("a1.flux"));
  await button(app, "Pause").click();
  await step(app, "End", "a3.flux");
  expect(difference(await app.scenePixels(), first)).toBe(0);
});

test("edits and their history survive scrubbing, and all are downloaded on closing", async ({ app, page }) => {
  await openSeries(app, [loop(1), loop(2), loop(3)]);
  await app.shows("a1.flux");
  await raise(app, 10);
  await raise(app, 11);
  await step(app, "End", "a3.flux");
  await raise(app, 30);
  await step(app, "Home", "a1.flux");
  await button(app, "Undo").click();
  await step(app, "ArrowRight", "a2.flux");
  await expect(page.getByTitle(/is edited$/)).toHaveCount(2);

  const downloads = [];
  page.on("download", (download) => downloads.push(download));
  await button(app, "Play").click();
  await app.menu("File", "Close");
  await expect(page.getByRole("dialog")).toContainText("a1.flux and 1 other frame have changes");
  await button(app, "Download, then continue").click();
  await expect(app.status).toHaveText("No arena is open");
  await expect.poll(() => downloads.length).toBe(2);
  const texts = downloads.map(async (download) => (await (await download.createReadStream()).toArray()).join(""));
  expect(await Promise.all(texts)).toEqual([loop(10), loop(30)]);
});

test("an edit pauses the playing", async ({ app, page }) => {
  await openSeries(app, [loop(1), loop(2)]);
  await app.shows("a1.flux");
  await button(app, "Play").click();
  await app.menu("View", "Arena settings");
  await page.getByLabel(/^Skew handling/).click();
  await expect(button(app, "Play")).toBeVisible();
  await expect(page.getByTitle(/is edited$/)).toHaveCount(1);
});

test("the frames of one file are a series, and an edit to a later one is recovered", async ({ app }) => {
  const text = `FRAME 0\n${loop()}FINISH\nFRAME 1\nMOVE 5 -2 0 0 1\nFINISH\n`;
  await app.open(text, "steps.flux");
  await step(app, "End", "steps-frame-2.flux");
  await raise(app, 4);
  await stored(app);
  await step(app, "Home", "steps.flux");
  expect(await app.exportText()).toBe(text);
  await reload(app);
  await restore(app, "steps-frame-2.flux");
  const { bytes } = await app.download(() => app.menu("File", "JSON"));
  expect(JSON.parse(bytes).fluxons[0].points.flat()).toEqual([-2, 0, 0, 0, 0, 4, 1, 0, 0]);
});

test("unreadable frames are named and passed over", async ({ app, page }) => {
  await openSeries(app, ["", loop(2), "not an arena\n", loop(4), ""]);
  await app.shows("a2.flux");
  await expect(notices(app)).toContainText("Reading a1.flux failed.");
  await button(app, "Next frame").click();
  await app.shows("a4.flux");
  await expect(notices(app)).toContainText("Reading a3.flux failed.");
  await button(app, "Next frame").click();
  await expect(notices(app)).toContainText("Reading a5.flux failed.");
  await expect(slider(app)).toHaveValue("3");
  expect(await app.exportText()).toBe(loop(4));
  await button(app, "Play").click();
  await page.waitForFunction(() => document.title.startsWith("a2.flux"));
});

test("going through 200 files keeps no more than a few in memory", async ({ app, page }) => {
  const paths = Array.from({ length: 200 }, (_, i) => app.file(`run/a${i + 1}.flux`, loop(1 + i / 200)));
  await page.setViewportSize({ width: 1000, height: 400 });
  await app.drop(dirname(paths[0]));
  await app.shows("a1.flux");
  const session = await page.context().newCDPSession(page);
  const countLiving = async (type) => {
    const objectGroup = "count";
    await session.send("HeapProfiler.collectGarbage");
    const { result } = await session.send("Runtime.evaluate", { expression: `${type}.prototype`, objectGroup });
    const { objects } = await session.send("Runtime.queryObjects", { prototypeObjectId: result.objectId, objectGroup });
    await session.send("Runtime.releaseObjectGroup", { objectGroup });
    return Number(objects.description.match(/\d+/)[0]);
  };
  const visit = async (from, to) => {
    for (let frame = from; frame <= to; frame++) {
      await page.keyboard.press(".");
      await page.waitForFunction((name) => document.title.startsWith(name), `a${frame}.flux`);
    }
    await app.drawn();
    const counts = {};
    for (const type of ["ArrayBuffer", "WebGLBuffer", "WebGLTexture"]) counts[type] = await countLiving(type);
    return counts;
  };
  const early = await visit(2, 10);
  const late = await visit(11, 200);
  // One leak for each frame would add 190.
  for (const type in early) expect(late[type] - early[type], type).toBeLessThan(95);
});
