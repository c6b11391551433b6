// Playwright drives only its own patched Firefox, so here it merely runs the test, and Puppeteer drives the browser.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import puppeteer from "puppeteer-core";
import which from "which";
import { expect, isBlue, isRed, pixelsWhere } from "../support/app.ts";
import { loop } from "../support/files.ts";
import { siteUnder, test } from "../support/servers.ts";

function launchFirefox(home, downloads) {
  const names = process.env.FIREFOX ? [process.env.FIREFOX] : ["firefox", "firefox-esr"];
  const executablePath = names.map((name) => which.sync(name, { nothrow: true })).find(Boolean);
  if (!executablePath) throw new Error("Put Firefox on PATH, or set FIREFOX to it.");
  const port = Number(new URL(home).port);
  return puppeteer.launch({
    browser: "firefox",
    executablePath,
    // On Linux, a headless Firefox has no WebGL.
    headless: process.platform !== "linux",
    defaultViewport: { width: 1280, height: 720 },
    extraPrefsFirefox: {
      "layout.css.prefers-color-scheme.content-override": 0,
      "webgl.force-enabled": true,
      "browser.download.folderList": 2,
      "browser.download.dir": downloads,
      "browser.download.alwaysOpenPanel": false,
      // Firefox's own calls home end at the test's server.
      "network.proxy.type": 1,
      "network.proxy.http": "127.0.0.1",
      "network.proxy.http_port": port,
      "network.proxy.ssl": "127.0.0.1",
      "network.proxy.ssl_port": port,
      "network.proxy.failover_direct": false,
      "network.proxy.allow_bypass": false,
      "network.dns.forceResolve": "127.0.0.1",
    },
  });
}

test("Firefox opens, draws, picks, drags, undoes, redoes, recovers and exports", async ({ host }, info) => {
  const home = await host(siteUnder("/"));
  const downloads = info.outputPath("downloads");
  mkdirSync(downloads);
  const source = info.outputPath("loop.flux");
  writeFileSync(source, loop());
  const browser = await launchFirefox(home, downloads);
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(String(error)));
    page.on("dialog", (dialog) => dialog.accept());
    const press = (name) =>
      page.locator(`::-p-xpath(//button[normalize-space()="${name}" or @aria-label="${name}"])`).click();
    const says = (text) => expect.poll(() => page.evaluate(() => document.body.textContent)).toContain(text);
    const exported = async () => {
      const path = `${downloads}/loop.flux`;
      rmSync(path, { force: true });
      await press("Export");
      await expect.poll(() => existsSync(path) && readFileSync(path, "utf8").endsWith("\n")).toBe(true);
      return readFileSync(path, "utf8");
    };

    await page.goto(home);
    await (await page.waitForSelector("input[type=file]")).uploadFile(source);
    await says("1 fluxon · 1 vertex");
    const canvas = await page.waitForSelector('canvas[data-drawn="1"]');
    const url = await canvas.evaluate((drawn) => drawn.toDataURL());
    const picture = PNG.sync.read(Buffer.from(url.split(",")[1], "base64"));
    for (const colour of [isRed, isBlue]) expect(pixelsWhere(picture, colour).length).toBeGreaterThan(100);

    // The vertex is the topmost thing drawn.
    const ground = picture.data[0];
    const [[x, y]] = pixelsWhere(picture, (red) => Math.abs(red - ground) > 60);
    const box = await canvas.boundingBox();
    const apex = [box.x + x, box.y + y + 2];
    await page.mouse.click(...apex);
    await says("1 selected");
    await page.mouse.down();
    await page.mouse.move(apex[0] + 40, apex[1] + 60, { steps: 4 });
    await page.mouse.up();
    await says("Changes kept in this browser");
    await page.screenshot({ path: info.outputPath("dragged.png") });

    const dragged = await exported();
    expect(dragged.replace(/(VERTEX 7 8 1) .*/, "$1 0 0 1")).toBe(loop());
    expect(Number(dragged.trim().split(" ").at(-1))).toBeLessThan(0.95);
    await press("Undo");
    expect(await exported()).toBe(loop());
    await press("Redo");
    await says("Changes kept in this browser");
    await page.reload();
    await press("Restore");
    expect(await exported()).toBe(dragged);

    await page.waitForSelector('canvas[data-drawn="1"]');
    await page.keyboard.press("p");
    await press("Save PNG");
    const figure = () => PNG.sync.read(readFileSync(`${downloads}/loop.png`));
    await expect(() => expect(pixelsWhere(figure(), isRed).length).toBeGreaterThan(400)).toPass({ timeout: 20_000 });
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
