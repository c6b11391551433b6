import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "./support/app.ts";
import { button, compareWith, difference, loop, newTab, notices, raise, reload, stored } from "./support/files.ts";

test("each format holds the edit, under its own ending", async ({ app }) => {
  await app.open(loop(), "run.7.flux");
  await raise(app, 1.25);
  const exported = async (item, ending) => {
    const { name, bytes } = await app.download(() => app.menu("File", item));
    expect(name).toBe(`run.7${ending}`);
    return String(ending.endsWith(".gz") ? gunzipSync(bytes) : bytes);
  };
  const { fluxons } = JSON.parse(await exported("JSON", ".json"));
  expect(fluxons[0].points[1]).toEqual([0, 0, 1.25]);
  expect(await exported("VTK", ".vtk")).toContain("DATASET POLYDATA");
  expect(await exported("CSV of vertices", ".vertices.csv")).toContain(",0,0,1.25,");
  expect(await exported("CSV of fluxons", ".fluxons.csv")).toContain("\n7,closed,1,5,6,1,");
  // FLUX can read none of those.
  await expect(app.page.getByRole("heading", { level: 1 })).toContainText("edited");
  expect(await exported("normalised", ".normal.flux")).toMatch(/^GLOBAL [\s\S]*VERTEX\s+7\s+8\s+1\s+0\s+0\s+1.25$/m);
  expect(await exported("gzipped", ".flux.gz")).toBe(loop(1.25));
  await expect(app.page.getByRole("heading", { level: 1 })).not.toContainText("edited");
});

test("a gzipped file goes back gzipped by Ctrl+S, and plain on request", async ({ app }) => {
  await app.open(gzipSync(loop()), "packed.flux.gz");
  const packed = await app.download(() => app.page.keyboard.press("Control+s"));
  expect([packed.name, String(gunzipSync(packed.bytes))]).toEqual(["packed.flux.gz", loop()]);
  const plain = await app.download(() => app.menu("File", "Export as plain"));
  expect([plain.name, String(plain.bytes)]).toEqual(["packed.flux", loop()]);
});

test("markup in a file's name and rows stays text", async ({ app, page }) => {
  const name = `<b id="made">a&amp;'.flux`;
  const row = '</script><!--<b id="made">row</b>';
  const shown = async (tab, place, text) => {
    await expect(place).toContainText(text);
    await expect(tab.page.locator("#made")).toHaveCount(0);
  };
  await app.open(`${loop()}${row}\n`, name);
  await expect(page).toHaveTitle(`${name} – flux-arena`);
  await app.menu("View", "Problems");
  await shown(app, page.getByRole("main"), row);
  await compareWith(app, `2${name}`, loop(2));
  await raise(app, 3);
  await stored(app);
  await app.drop(app.file(`3${name}`, row));
  await shown(app, notices(app), `Reading 3${name} failed.`);
  await app.menu("File", "Close");
  await shown(app, page.getByRole("dialog"), name);
  await button(app, "Cancel").click();

  const shared = await app.download(() => app.menu("File", "Share as HTML"));
  expect(shared.name).toBe("_b id=_made__a&amp;'.html");
  await reload(app);
  await shown(app, page.getByRole("main"), name);
  const tab = await newTab(app, `file://${app.file("shared.html", shared.bytes)}`);
  await shown(tab, tab.page.getByRole("heading", { level: 1 }), name);
  expect(await tab.exportText()).toContain(row);
});

test("without WebGL a message says so, and editing and export work", async ({ app, page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind.startsWith("webgl") ? null : getContext.call(this, kind, options);
    };
  });
  await page.reload();
  await app.drop(app.file("test.flux", loop()));
  await expect(page.getByRole("alert")).toContainText("The 3D view needs WebGL 2");
  await page.getByRole("searchbox").fill("8");
  await page.keyboard.press("Enter");
  await app.type("Position z", 2);
  expect(await app.exportText()).toBe(loop(2));
});

test("a lost WebGL context comes back with the same pixels, twice", async ({ app, page }) => {
  await app.open(loop());
  await raise(app, 1.5);
  await page.keyboard.press("Home");
  const before = await app.scenePixels();
  for (let loss = 0; loss < 2; loss++) {
    const canvas = page.locator("canvas[data-drawn]");
    await canvas.evaluate((lost) => lost.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext());
    await expect.poll(() => canvas.evaluate((now) => now.getContext("webgl2").isContextLost())).toBe(false);
    expect(difference(await app.scenePixels(), before, 2)).toBeLessThan(1e-5);
  }
  expect(await app.exportText()).toBe(loop(1.5));
});

test("export works after the screen has failed to render", async ({ app, page }) => {
  await app.open(loop());
  await raise(app, 2);
  await page.evaluate(() => {
    Number.prototype.toLocaleString = () => {
      throw new Error("A made-up fault.");
    };
  });
  await page.keyboard.press("Control+a");
  await expect(page.getByRole("alert").first()).toContainText("Your arena and its changes are safe.");
  const { bytes } = await app.download(() => button(app, "Download the arena").first().click());
  expect(String(bytes)).toBe(loop(2));
  app.complaints = app.complaints.filter((text) => !text.includes("A made-up fault."));
});
