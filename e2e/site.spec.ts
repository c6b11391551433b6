import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { synopticCards, writeFits } from "../src/sun/fits/write-fits.ts";
import { App, expect, isRed, pixelsWhere } from "./support/app.ts";
import {
  button,
  colourBy,
  difference,
  forgiveFailedRequests,
  loop,
  newTab,
  notices,
  raise,
  reload,
  restore,
  stored,
} from "./support/files.ts";
import { SITE, siteUnder, test } from "./support/servers.ts";

/** Collects the addresses that the browser asks for from now on, other than data that is already in the page. */
function requestsOf({ page }) {
  const addresses = [];
  page.context().on("request", (request) => /^(blob|data):/.test(request.url()) || addresses.push(request.url()));
  return addresses;
}

const SUN_AND_LOOP = `GLOBAL BOUNDARY SPHERE 0 0 -1 1.4142135623730951 0 0\n${loop(1.2)}`;

const share = async (app) => (await app.download(() => app.menu("File", "Share as HTML"))).bytes;

test("the site works under a sub-path, starts small, and asks nothing of any other host", async ({ app, host }) => {
  const home = `${await host(siteUnder("/some/where/"))}/some/where/`;
  await app.page.goto("about:blank");
  const requests = requestsOf(app);
  await app.page.goto(home, { waitUntil: "networkidle" });
  await expect(app.status).toHaveText("No arena is open");
  let bytes = 0;
  for (const script of requests.filter((address) => address.endsWith(".js")))
    bytes += gzipSync(await (await app.page.request.get(script)).body()).length;
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThan(250_000);

  await app.open(loop());
  expect(await app.exportText()).toBe(loop());
  await share(app);
  expect(requests.filter((address) => !address.startsWith(home))).toEqual([]);
});

test("the one-file build works offline from disk, recovery included", async ({ app, page, context }) => {
  const address = pathToFileURL(`${SITE}/flux-arena.html`).href;
  await page.goto("about:blank");
  await context.setOffline(true);
  const requests = requestsOf(app);
  await page.goto(address);
  await expect(app.status).toBeVisible();
  await app.open(loop());
  expect(pixelsWhere(await app.scenePixels(), isRed).length).toBeGreaterThan(100);
  await raise(app, 2);
  await stored(app);
  await reload(app);
  await restore(app, "test.flux");
  expect(await app.exportText()).toBe(loop(2));
  expect(requests).toEqual([address, address]);
});

test("a shared page holds the arena, its map and the view, can be shared again, and says if it is cut short", async ({
  app,
  browser,
}) => {
  const field = new Float32Array(36 * 18).map((_, i) => Math.sin(i / 7));
  await app.drop(
    app.file("test.flux", SUN_AND_LOOP),
    app.file("sun.fits", writeFits(36, 18, field, synopticCards(36, 18))),
  );
  await app.shows("test.flux");
  await raise(app, 1.5);
  await app.page.keyboard.press("Escape");
  await app.page.keyboard.press("Home");
  await app.page.keyboard.press("5");
  await colourBy(app, "Height");
  await app.type("Colour range to", 4);
  await app.drag([500, 200], [560, 230]);
  const picture = await app.scenePixels();

  const context = await browser.newContext({ offline: true });
  let sender = app;
  for (const name of ["first.html", "second.html"]) {
    const path = app.file(name, await share(sender));
    const reader = new App(await context.newPage());
    await reader.page.goto(pathToFileURL(path).href);
    await reader.shows("test.flux");
    await expect.poll(async () => difference(await reader.scenePixels(), picture, 2)).toBe(0);
    expect(await reader.exportText()).toBe(SUN_AND_LOOP.replace(loop(1.2), loop(1.5)));
    expect(await reader.page.evaluate(() => JSON.stringify(localStorage))).not.toContain("orthographic");
    expect(await reader.page.locator("#licences").innerHTML()).toContain("three.js authors");
    expect(reader.complaints).toEqual([]);
    sender = reader;
  }
  await context.close();

  const cut = app.file("cut.html", (await share(app)).subarray(0, -100));
  await expect(notices(await newTab(app, pathToFileURL(cut).href))).toContainText("The arena in this page is damaged.");
});

test("?url= opens another site's arena, unless that site forbids it", async ({ app, page, host }) => {
  const other = await host(({ url }, response) => {
    if (url !== "/private.flux") response.setHeader("Access-Control-Allow-Origin", "*");
    response.end(loop(2));
  });
  await page.goto(`./?url=${other}/private.flux`);
  await expect(notices(app)).toContainText("may not let other sites read the file (CORS)");
  await expect(button(app, "Open…")).toBeVisible();
  await page.goto(`./?url=${other}/run.flux`);
  await app.shows("run.flux");
  expect(await app.exportText()).toBe(loop(2));
  forgiveFailedRequests(app);
});

test("?embed shows the viewport alone, in another site's frame too", async ({ app, page, host }) => {
  const site = siteUnder("/");
  const home = await host((request, response) =>
    request.url === "/a.flux" ? response.end(loop()) : site(request, response),
  );
  const address = `${home}/?embed&url=a.flux`;
  await page.goto(address);
  const before = await app.scenePixels();
  expect([before.width, before.height]).toEqual([1280, 720]);
  await expect(button(app, "Export")).toHaveCount(0);
  await app.view.focus();
  await page.keyboard.press("Control+a");
  await page.keyboard.press("Delete");
  expect(difference(await app.scenePixels(), before)).toBe(0);
  await app.drag([500, 200], [560, 230]);
  expect(difference(await app.scenePixels(), before)).toBeGreaterThan(0);

  const article = `<!doctype html><link rel=icon href=data:,><iframe width=500 height=320 src="${address}"></iframe>`;
  await page.goto(await host((_, response) => response.setHeader("Content-Type", "text/html").end(article)));
  const canvas = page.frameLocator("iframe").locator('canvas[data-drawn="1"]');
  await expect(canvas).toHaveJSProperty("width", 500);
  await expect(canvas).toHaveJSProperty("height", 320);
});
