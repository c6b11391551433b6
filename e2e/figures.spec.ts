import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createCanvas, loadImage } from "@napi-rs/canvas";
import { PNG } from "pngjs";
import { generate } from "../src/generate/generators.ts";
import { run, runShell } from "../src/testing/cli-run.ts";
import { readPdf } from "../src/testing/figures.ts";
import { expect, isRed, pixelsWhere, test } from "./support/app.ts";
import { button, choose, difference, loop, notices } from "./support/files.ts";

async function openFigureDialog(app) {
  await app.menu("File", "Figure");
  await previewed(app);
}

const previewed = (app) =>
  expect(app.page.getByRole("dialog").getByRole("figure")).toHaveAttribute("aria-busy", "false");
const save = (app, format) => app.download(() => button(app, `Save ${format}`).click());

async function rasterOf(image, width, height) {
  const context = createCanvas(width, height).getContext("2d");
  context.imageSmoothingQuality = "high";
  context.drawImage(await loadImage(image), 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}

/** The share of some pixels that have one of the others within a pixel of them. */
function shareNear(pixels, others) {
  const known = new Set(others.map(String));
  const isNear = ([x, y]) => [-1, 0, 1].some((dx) => [-1, 0, 1].some((dy) => known.has(String([x + dx, y + dy]))));
  return pixels.filter(isNear).length / pixels.length;
}

test("the vector figure agrees with the WebGL picture, on a plane and on a sphere", async ({ app, page }) => {
  const isGreen = (r, g, b) => g > 70 && g > 1.6 * r && g > 1.6 * b;
  const isMagenta = (r, g, b) => b > 70 && r > 1.6 * g && b > 1.6 * g;
  for (const [kind, projection] of [
    ["rope", "perspective"],
    ["corona", "perspective"],
    ["corona", "orthographic"],
  ]) {
    await app.open(run(".", ["generate", kind, "--fluxons", "16"]).out, `${projection}-${kind}.flux`);
    const { width, height } = await app.scenePixels();
    const labels = [...generate(kind, { fluxons: 16 }).fluxons.label];
    const view = {
      version: 1,
      name: `${projection} ${kind}`,
      camera: { longitude: 290, latitude: 25, pivot: [0.1, 0, 0.4], distance: kind === "rope" ? 5 : 7, projection },
      colouring: { fluxons: Object.fromEntries(labels.map((label, i) => [label, i % 2 ? "#00ff00" : "#ff00ff"])) },
      show: { arrows: false, concentrations: false, lineWidth: 2.5, outlines: false },
      annotations: { axes: "none", triad: false, scaleBar: false, colourBar: "none" },
      // With this font the plot is one point inside each edge, and so just the size of the pane.
      page: { width: (width + 2) / 72, height: (height + 2) / 72, unit: "in", fontSize: 2.5, ground: "dark" },
    };
    await app.drop(app.file("view.json", JSON.stringify(view)));
    await page.getByRole("tab", { name: "View" }).click();
    await expect(button(app, view.name)).toBeVisible();
    const screen = await app.scenePixels();
    await openFigureDialog(app);
    await page.getByLabel("Framing").selectOption({ label: "As on screen" });
    const svg = (await save(app, "SVG")).bytes.toString();
    await button(app, "Close").click();
    const pane = `width="${width}" height="${height}" viewBox="1 1 ${width} ${height}"`;
    const figure = await rasterOf(Buffer.from(svg.replace(/width=.*?viewBox=".*?"/, pane)), width, height);
    for (const colour of [isGreen, isMagenta]) {
      const [drawn, shown] = [figure, screen].map((picture) => pixelsWhere(picture, colour));
      expect(drawn.length).toBeGreaterThan(1500);
      expect(shareNear(drawn, shown), view.name).toBeGreaterThan(0.98);
      expect(shareNear(shown, drawn), view.name).toBeGreaterThan(0.98);
    }
  }
});

test("the dialog writes what it previews, and its command line writes the same", async ({ app, page }) => {
  const name = "it's <b>.flux";
  const path = app.file(name, loop());
  await app.drop(path);
  await app.shows(name);
  await openFigureDialog(app);
  const title = "<i>Rope</i> & 'Φ'";
  await app.type("Title", title);
  await app.type("Unit of length", "Mm");
  await page.getByLabel("Preset").selectOption({ label: "Two columns" });
  await app.type("Height", 90);
  // As fine as the preview.
  await app.type("DPI", 203.2);
  await previewed(app);
  await expect(page.getByText("180 × 90 mm, or 1440 × 720 pixels as a PNG.")).toBeVisible();
  const preview = await page
    .getByRole("img", { name: "Preview of the figure" })
    .evaluate(async ({ src }) => [...new Uint8Array(await (await fetch(src)).arrayBuffer())]);
  await button(app, "Command line").click();
  const command = await page.getByRole("textbox", { name: "Command line" }).inputValue();
  const png = PNG.sync.read((await save(app, "PNG")).bytes);
  expect(pixelsWhere(png, isRed).length).toBeGreaterThan(500);
  expect(difference(png, PNG.sync.read(Buffer.from(preview)))).toBe(0);

  await expect(page.getByRole("dialog")).toContainText("Saved the PNG.");
  const pdf = await save(app, "PDF");
  expect(pdf.name).toBe("it's _b_.pdf");
  const content = await readPdf(pdf.bytes);
  expect(content.texts.map(({ text }) => text)).toEqual(expect.arrayContaining([title, "z (Mm)"]));
  expect(runShell(dirname(path), command)).toMatchObject({ status: 0, err: "" });
  expect(await readPdf(readFileSync(join(dirname(path), pdf.name)))).toEqual(content);
});

test("the dialog shows all of each fault, and why a figure was not saved", async ({ app, page }) => {
  await app.open(loop());
  await openFigureDialog(app);
  const dialog = page.getByRole("dialog");
  const showsWhole = (text) => expect(dialog.getByText(text)).toBeInViewport({ ratio: 0.99 });
  for (const [field, wrong, right, fault] of [
    ["Width", 2, 2000, "Enter a number from 12.7 to 2540."],
    ["Camera latitude", 100, 10, "Enter a number from -90 to 90."],
  ]) {
    await app.type(field, wrong);
    await showsWhole(fault);
    await app.type(field, right);
  }
  await button(app, "Save PNG").click();
  await showsWhole(/The PNG was not saved\..*too large/);
  await app.type("Width", 20);
  await app.type("Font size (pt)", 40);
  await showsWhole("leaves no room for the arena");
});

test("a typed camera is named, saved, and brought back on another visit", async ({ app, page }) => {
  const openLoop = async () => {
    await app.open(loop());
    await page.getByRole("tab", { name: "View" }).click();
  };
  await openLoop();
  await app.type("Camera longitude", 90);
  await app.type("Camera distance", 9);
  const picture = await app.scenePixels();
  // From +y the source, at x = −1, is on the right.
  expect(pixelsWhere(picture, isRed).every(([x]) => x > picture.width / 2)).toBe(true);
  await app.type("Name for this view", "From behind");
  const file = await app.download(() => button(app, "Save From behind as a file").click());
  expect(JSON.parse(file.bytes).camera).toMatchObject({ longitude: 90, distance: 9 });

  await page.reload();
  await openLoop();
  await button(app, "From behind").click();
  expect(difference(await app.scenePixels(), picture, 24)).toBeLessThan(0.001);
  await button(app, "Delete From behind").click();
  await choose(
    app,
    () => button(app, "Load…").click(),
    app.file("bad.json", '{"version":1,"camera":{"latitude":100}}'),
  );
  await expect(notices(app)).toContainText("bad.json was not loaded. camera.latitude must be at most 90, but is 100.");
  await expect(button(app, "From behind")).toHaveCount(0);
  await choose(app, () => button(app, "Load…").click(), app.file(file.name, file.bytes));
  await expect(button(app, "From behind")).toBeVisible();
});
