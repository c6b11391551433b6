import { dirname } from "node:path";
import { expect } from "./support/app.ts";
import { button, choose, colourBy, difference, loop, raise, reload, restore, slider, stored } from "./support/files.ts";
import { test } from "./support/servers.ts";

async function step(app, key, name) {
  await slider(app).press(key);
  await app.shows(name);
}

test("files go in natural order; a scrub, Space and Play move through them with a steady camera and range", async ({
  app,
  page,
}) => {
  const withTallLoop = `${loop()}LINE 17 5 6 1\nVERTEX 17 18 1 0 0 9\n`;
  const last = `${loop()}# The last\n`;
  const paths = Object.entries({ 100: last, 7: loop(), 20: withTallLoop }).map(([n, text]) =>
    app.file(`run-rlx${n}.flux`, text),
  );
  await app.open(loop());
  await choose(app, () => button(app, "Open…").click(), paths.toSorted());
  await app.shows("run-rlx7.flux");
  page.on("filechooser", () => app.complaints.push("Space opened the file chooser."));
  await page.keyboard.press("Space");
  await expect(button(app, "Pause")).toBeVisible();
  await page.keyboard.press("Space");
  // Neither does Space press a button that was clicked.
  await button(app, "Source rows").click({ clickCount: 2 });
  await page.keyboard.press("Space");
  await button(app, "Pause").click();
  await expect(page.locator(".drawer")).toBeHidden();

  await step(app, "Home", "run-rlx7.flux");
  await colourBy(app, "Height");
  await app.drag([500, 200], [560, 230]);
  const first = await app.scenePixels();
  await step(app, "ArrowRight", "run-rlx20.flux");
  await expect(page.getByLabel("Colour range to", { exact: true })).toHaveValue("1");
  expect(difference(await app.scenePixels(), first)).toBeGreaterThan(0);

  await page.keyboard.press("Space");
  // Playing goes round to the start.
  await page.waitForFunction(() => document.title.startsWith("run-rlx7.flux"));
  await button(app, "Pause").click();
  const { x, y, width, height } = await slider(app).boundingBox();
  await app.drag([x + 4, y + height / 2], [x + width, y + height / 2]);
  await app.shows("run-rlx100.flux");
  expect(difference(await app.scenePixels(), first)).toBe(0);
  expect(await app.exportText()).toBe(last);
});

test("an edit pauses the playing, edited frames are marked, and all are downloaded on closing", async ({
  app,
  page,
}) => {
  await app.drop(...[1, 2, 3].map((n) => app.file(`a${n}.flux`, loop(n))));
  await app.shows("a1.flux");
  await button(app, "Play").click();
  await app.menu("View", "Arena settings");
  await page.getByLabel(/^Skew handling/).click();
  await expect(button(app, "Play")).toBeVisible();
  await expect(page.getByTitle(/is edited$/)).toHaveCount(1);
  await button(app, "Undo").click();

  await step(app, "Home", "a1.flux");
  await raise(app, 10);
  await step(app, "End", "a3.flux");
  await raise(app, 30);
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

test("the chart of a watched run grows, goes to a frame, follows an edit and is saved", async ({
  app,
  command,
  page,
}) => {
  const snapshot = (step, height) => app.file(`run/step-${step}.flux`, `GLOBAL RSTEP ${step}\n${loop(height)}`);
  snapshot(0, 1);
  await command("--watch", dirname(snapshot(100, 2)));
  await app.shows("step-100.flux");
  await button(app, "Chart the series").click();
  snapshot(400, 4);
  await app.shows("step-400.flux");
  const chart = page.getByRole("img", { name: "Displacement, Total length, Greatest height over 3 frames" });
  const { width, height } = await chart.boundingBox();
  const nearStep100 = { position: { x: 0.8 * width, y: height / 2 } };
  await chart.click(nearStep100);
  await app.shows("step-100.flux");
  await raise(app, 7);
  await chart.hover(nearStep100);
  await expect(page.locator(".chart-readout")).toHaveText("step-100.flux · Greatest height 7");

  const table = await app.download(() => button(app, "Save the series as CSV").click());
  expect(table.bytes.toString()).toMatch(
    /\nstep-0\.flux,.*,1,,,,,\nstep-100\.flux,.*,6,0,0,0\nstep-400\.flux,.*,3,0,0,0\n$/,
  );
  await button(app, "Save the chart as a figure").click();
  const { name, bytes } = await app.download(() => button(app, "Save SVG").click());
  expect(name).toBe("step-0-series.svg");
  expect(bytes.toString()).toMatch(/>Greatest height<\/text>/);
  expect(bytes.toString()).toMatch(/>Relaxation step<\/text>/);
});

test("going through 60 files keeps no more than a few in memory", async ({ app, page }) => {
  const paths = Array.from({ length: 60 }, (_, i) => app.file(`run/a${i + 1}.flux`, loop(1 + i / 60)));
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
  const late = await visit(11, 60);
  // One leak for each frame would add 50.
  for (const type in early) expect(late[type] - early[type], type).toBeLessThan(25);
});
