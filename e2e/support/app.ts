import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { test as base, expect } from "@playwright/test";
import { PNG } from "pngjs";

/** Chromium says this of its own copying of each frame when it composites in software. */
const BROWSER_NOISE = /GPU stall due to ReadPixels/;

/** Drives one page of the app as a person would. */
export class App {
  constructor(page) {
    this.page = page;
    this.status = page.getByRole("status");
    this.view = page.getByRole("application", { name: "3D view" });
    this.complaints = [];
    page.on("pageerror", (error) => this.complaints.push(String(error.stack)));
    page.on("console", (message) => {
      const isComplaint = ["warning", "error"].includes(message.type()) && !BROWSER_NOISE.test(message.text());
      if (isComplaint) this.complaints.push(message.text());
    });
  }

  /** Writes a file for this test, and returns its path. */
  file(name, content) {
    const path = base.info().outputPath("files", name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  }

  /** Drags files or folders from the desktop onto the page, through the browser's own input pipeline. */
  async drop(...files) {
    // Chromium discards input until a new page has painted.
    await this.page.locator("#root > *").first().waitFor({ state: "attached" });
    await this.nextFrames();
    const session = await this.page.context().newCDPSession(this.page);
    for (const type of ["dragEnter", "dragOver", "drop"]) {
      await session.send("Input.dispatchDragEvent", {
        type,
        x: 600,
        y: 300,
        data: { items: [], files, dragOperationsMask: 1 },
      });
    }
    await session.detach();
  }

  /** Drops an arena and waits for its picture. */
  async open(content, name = "test.flux") {
    await this.drop(this.file(name, content));
    await this.shows(name);
  }

  async shows(name) {
    await expect(this.page.getByRole("heading", { level: 1 })).toContainText(name);
    await this.drawn();
  }

  nextFrames() {
    return this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  }

  /** Waits until the scene is drawn in full. */
  async drawn() {
    // The scene's own React root may render some frames after the panels on a busy machine.
    await this.page.evaluate(() => new Promise((idle) => requestIdleCallback(idle, { timeout: 500 })));
    await this.nextFrames();
    await expect(this.page.locator("canvas[data-drawn]").first()).toHaveAttribute("data-drawn", "1", {
      timeout: 60_000,
    });
  }

  async menu(menu, item) {
    await this.page.getByRole("menubar").getByRole("menuitem", { name: menu, exact: true }).click();
    const entries = this.page.getByRole("menu").locator("[role^=menuitem]");
    await expect(entries.first()).toBeVisible();
    const entry = entries.filter({ hasText: item }).first();
    // What the menu does not show is in one of its submenus.
    for (const submenu of await entries.and(this.page.locator("[aria-haspopup]")).all()) {
      if ((await entry.count()) > 0) break;
      await submenu.click();
      await expect(submenu).toHaveAttribute("aria-expanded", "true");
    }
    await entry.click();
    await expect(this.page.getByRole("menu")).toHaveCount(0);
  }

  /** The file that an action downloads. */
  async download(action) {
    const [download] = await Promise.all([this.page.waitForEvent("download", { timeout: 100_000 }), action()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  async exportText() {
    const { bytes } = await this.download(() => this.page.getByRole("button", { name: "Export", exact: true }).click());
    return bytes.toString("latin1");
  }

  async drag(from, to, options = {}) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down(options);
    await this.page.mouse.move(...to, { steps: 4 });
    await this.page.mouse.up(options);
  }

  /** Selects and frames the first thing with this label, by the search field. */
  async find(label) {
    const field = this.page.getByRole("searchbox");
    await field.fill(String(label));
    await field.press("Enter");
    await field.fill("");
    await this.view.focus();
  }

  async type(label, value) {
    const field = this.page.getByLabel(label, { exact: true });
    await field.fill(String(value));
    await field.press("Enter");
  }

  /** The scene's own pixels, without the overlay and the panels on top of it. */
  async scenePixels(pane = 0) {
    await this.drawn();
    const url = await this.page
      .locator("canvas[data-drawn]")
      .nth(pane)
      .evaluate((canvas) => canvas.toDataURL());
    return PNG.sync.read(Buffer.from(url.split(",")[1], "base64"));
  }
}

/** The positions of a picture's pixels that pass a test of their r, g, b and a. */
export function pixelsWhere({ width, data }, test) {
  const found = [];
  for (let i = 0; i < data.length; i += 4) {
    if (test(data[i], data[i + 1], data[i + 2], data[i + 3])) found.push([(i / 4) % width, Math.floor(i / 4 / width)]);
  }
  return found;
}

export const isRed = (r, g, b) => r > 120 && r > 1.6 * g && r > 1.6 * b;
export const isBlue = (r, _g, b) => b > 120 && b > 1.8 * r;

/** Every test starts on the start screen, and fails if the console was not clean. */
export const test = base.extend({
  app: async ({ page }, use) => {
    const app = new App(page);
    await page.goto("./");
    await expect(app.status).toBeVisible();
    await use(app);
    expect(app.complaints).toEqual([]);
  },
});

export { expect };
