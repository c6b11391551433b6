import { PNG } from "pngjs";
import { expect, isBlue, isRed, pixelsWhere, test } from "./support/app.ts";
import { button, difference, loop, notices } from "./support/files.ts";

async function screenshot(app, { size = "As on screen", ground = "Dark", legend = false }) {
  await app.menu("File", "Screenshot");
  const dialog = app.page.getByRole("dialog");
  await dialog.getByLabel("Size").selectOption({ label: size });
  await dialog.getByLabel("Ground").selectOption({ label: ground });
  await dialog.getByLabel("Include the legend").setChecked(legend);
  const { name, bytes } = await app.download(() => button(app, "Save PNG").click());
  expect(name).toBe("test.png");
  return PNG.sync.read(bytes);
}

const pixelAt = ({ width, data }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];

test("a screenshot is the picture on screen, with a legend and ground as chosen", async ({ app }) => {
  await app.open(loop());
  const screen = await app.scenePixels();
  const plain = await screenshot(app, {});
  expect(difference(plain, screen, 24)).toBeLessThan(0.0005);
  expect(difference(await app.scenePixels(), screen)).toBe(0);

  const withLegend = await screenshot(app, { legend: true });
  const inCorner = ([x, y]) => x > plain.width - 190 && y > plain.height - 100;
  for (const colour of [isRed, isBlue]) {
    const added = pixelsWhere(withLegend, colour).length - pixelsWhere(plain, colour).length;
    expect(added).toBeGreaterThan(200);
    expect(pixelsWhere(withLegend, colour).filter(inCorner).length).toBeGreaterThanOrEqual(added);
  }

  expect(pixelAt(plain, 2, 2)).toEqual([0x11, 0x15, 0x1c, 255]);
  expect(pixelAt(await screenshot(app, { ground: "Light" }), 2, 2)).toEqual([255, 255, 255, 255]);
  const clear = await screenshot(app, { ground: "Transparent" });
  expect(pixelAt(clear, 2, 2)[3]).toBe(0);
  expect(pixelsWhere(clear, (r, g, b, a) => a === 255 && isRed(r, g, b)).length).toBeGreaterThan(100);
});

test("an 8K screenshot has no seams where its tiles meet", async ({ app, page }) => {
  await page.getByRole("button", { name: "Potential arcade" }).click();
  await app.shows("arcade.flux");
  await app.open(await app.exportText());
  const picture = await screenshot(app, { size: "8K" });
  const { width, height, data } = picture;
  expect([width, height]).toEqual([7680, 4320]);
  /** How much a line of pixels differs from the line before it. */
  const jump = (start, stride, length, back) => {
    let sum = 0;
    for (let i = 0, at = 4 * start; i < length; i++, at += 4 * stride) sum += Math.abs(data[at] - data[at - 4 * back]);
    return sum;
  };
  const seams = [
    ...[3072, 4608].map((x) => (offset) => jump(x + offset, width, height, 1)),
    ...[1536, 3072].map((y) => (offset) => jump((y + offset) * width, 1, width, width)),
  ];
  for (const jumpAt of seams) {
    const usual = Math.max(...[-3, -2, 2, 3].map(jumpAt));
    expect(usual).toBeGreaterThan(200);
    expect(jumpAt(0)).toBeLessThan(1.25 * usual);
  }
});

async function startRecording(app, framesPerSecond) {
  await app.type("Width", 320);
  await app.type("Height", 241);
  await app.page.getByRole("textbox", { name: "Frames a second" }).fill(String(framesPerSecond));
  await app.page.getByLabel("Include the legend").uncheck();
  await button(app, "Record").click();
}

/** Plays a video to its end, then finds the middle of the red pixels in each frame. */
function watch(page, bytes, frames) {
  return page.evaluate(
    async ([content, count]) => {
      const video = Object.assign(document.createElement("video"), { muted: true, playbackRate: 4 });
      const event = (name) =>
        new Promise((done, failed) => Object.assign(video, { [`on${name}`]: done, onerror: failed }));
      video.src = URL.createObjectURL(new Blob([Uint8Array.from(content)]));
      await Promise.all([event("ended"), video.play()]);
      const { videoWidth: width, videoHeight: height, duration } = video;
      const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
      const reds = [];
      for (let frame = 0; frame < count; frame++) {
        video.currentTime = ((frame + 0.5) * duration) / count;
        await event("seeked");
        context.drawImage(video, 0, 0);
        const { data } = context.getImageData(0, 0, width, height);
        const xs = [];
        for (let i = 0; i < data.length; i += 4) if (data[i] > data[i + 2] + 70) xs.push((i / 4) % width);
        reds.push(xs.reduce((sum, x) => sum + x, 0) / xs.length);
      }
      return { width, height, duration, reds };
    },
    [[...bytes], frames],
  );
}

test("a turntable video plays, goes once round, and leaves the view as it was", async ({ app, page }) => {
  await app.open(loop());
  const before = await app.scenePixels();
  await app.menu("File", "Video");
  await app.type("Seconds", 1);
  const { name, bytes } = await app.download(() => startRecording(app, 4));
  expect(name).toMatch(/^test\.(mp4|webm)$/);
  const { width, height, duration, reds } = await watch(page, bytes, 4);
  expect([width, height, duration]).toEqual([320, 242, 1]);
  expect(reds[0]).toBeLessThan(130);
  expect(reds[2]).toBeGreaterThan(190);
  expect(difference(await app.scenePixels(), before)).toBe(0);
});

/** React puts off its work by empty messages, which a busy machine delivers late. */
function slowDownReact(page) {
  return page.evaluate(() => {
    const post = MessagePort.prototype.postMessage;
    MessagePort.prototype.postMessage = function (...args) {
      if (args[0] === null) setTimeout(() => post.apply(this, args), 400);
      else post.apply(this, args);
    };
  });
}

test("a series video has each readable frame in order, however busy the page is", async ({ app, page }) => {
  const marching = (x) => `NEW 5 ${x} 0 0 1\nNEW 6 0 0 1 -1\nNEW 7 -2 0 -1 -1\nNEW 8 2 0 -1 -1\n`;
  await app.drop(...[marching(-1), marching(0), "", marching(1)].map((text, i) => app.file(`a${i}.flux`, text)));
  await app.shows("a0.flux");
  await app.menu("File", "Video");
  await slowDownReact(page);
  const { bytes } = await app.download(() => startRecording(app, 3));
  const { duration, reds } = await watch(page, bytes, 3);
  expect(duration).toBe(1);
  expect(reds[1] - reds[0]).toBeGreaterThan(15);
  expect(reds[2] - reds[1]).toBeGreaterThan(15);
  await expect(notices(app)).toContainText("Reading a2.flux failed.");
  await app.shows("a0.flux");
});

test("recording a series shows its progress throughout, and can be cancelled", async ({ app, page }) => {
  await app.drop(...Array.from({ length: 200 }, (_, i) => app.file(`a${i}.flux`, loop(1 + i))));
  await app.shows("a0.flux");
  await app.menu("File", "Video");
  await startRecording(app, 10);
  await expect(page.getByRole("progressbar", { name: "Recording the video" })).toHaveAttribute("value", /^0\.\d/);
  await button(app, "Cancel").click();
  await app.shows("a0.flux");
  await expect(notices(app)).toBeEmpty();
});
