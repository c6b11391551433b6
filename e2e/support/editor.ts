import { PNG } from "pngjs";
import { arenaToJson } from "../../src/export/json.ts";
import { readFlux } from "../../src/format/read.ts";
import { test as base, expect, pixelsWhere } from "./app.ts";

/** A file's meaning, with its vertices, fluxons and concentrations to hand by label. */
export function parsed(content) {
  const json = arenaToJson(readFlux(new Uint8Array(Buffer.from(content, "latin1"))).arena);
  const points = json.fluxons.flatMap(({ vertexLabels, points }) => vertexLabels.map((label, i) => [label, points[i]]));
  const byLabel = (list) => Object.fromEntries(list.map((entry) => [entry.label, entry]));
  return {
    json,
    vertex: Object.fromEntries(points),
    fluxon: byLabel(json.fluxons),
    concentration: byLabel(json.concentrations),
  };
}

/** Matches a point to within half a unit of that decimal place. */
export const near = (point, digits = 1) => point.map((value) => expect.closeTo(value, digits));

export const middleOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];

const VIEWS = { front: { key: "1", up: 2 }, top: { key: "7", up: 1 } };

/** Edits in a flat view along an axis, where each point of the arena has a known place on the screen. */
class Editor {
  constructor(app) {
    this.app = app;
    this.page = app.page;
    this.panel = app.page.getByRole("complementary");
    this.messages = app.page.getByRole("region", { name: "Messages" });
    this.readout = app.page.locator(".readout");
  }

  /** The scale comes from where the handles appear on concentrations 11 and 12. */
  async open(text, side = "front") {
    await this.app.open(text);
    await this.app.view.focus();
    await this.keys("5", VIEWS[side].key, "Home", "Shift+R");
    await this.page.mouse.move(...middleOf(await this.app.view.boundingBox()));
    await this.page.mouse.wheel(0, 300);
    await this.app.drawn();
    const marks = [];
    for (const label of [11, 12]) {
      await this.select(label);
      marks.push({ point: parsed(text).concentration[label].position, pixel: await this.handlesCentre() });
    }
    await this.keys("Shift+G", "Escape");
    const [{ point, pixel }, other] = marks;
    const scale = (other.pixel[0] - pixel[0]) / (other.point[0] - point[0]);
    const { up } = VIEWS[side];
    this.at = (to) => [pixel[0] + scale * (to[0] - point[0]), pixel[1] - scale * (to[up] - point[up])];
  }

  async handlesCentre() {
    return middleOf(await this.page.locator(".handle:not([data-axis]) .line").boundingBox());
  }

  /** A pixel on a handle, this share of the way along its line, or in the middle of a plane's square. */
  handle(axis, { plane = false, along = 0.7 } = {}) {
    const which = axis ? `[data-axis="${"xyz".indexOf(axis)}"][data-plane=${plane}]` : ":not([data-axis])";
    if (plane) return this.page.locator(`.handle${which} .sheet`).boundingBox().then(middleOf);
    return this.page.locator(`.handle${which} .line`).evaluate((line, share) => {
      const { x, y } = line.getPointAtLength(share * line.getTotalLength()).matrixTransform(line.getScreenCTM());
      return [x, y];
    }, along);
  }

  /** Selects by label in the outline, which leaves the camera alone. */
  async select(...labels) {
    const search = this.page.getByRole("searchbox");
    for (const [i, label] of labels.entries()) {
      await search.fill(String(label));
      await this.row(new RegExp(` ${label}$`)).click({ modifiers: i > 0 ? ["Shift"] : [] });
    }
    await search.fill("");
    await this.app.view.focus();
  }

  row(name) {
    return this.page.getByRole("treeitem", { name, exact: true });
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(name) {
    return this.page.getByLabel(name, { exact: true });
  }

  tab(name) {
    return this.page.getByRole("tab", { name }).click();
  }

  async keys(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async holding(key, action) {
    await this.page.keyboard.down(key);
    await action();
    await this.page.keyboard.up(key);
  }

  async click(...points) {
    for (const point of points) await this.page.mouse.click(...this.at(point));
  }

  /** Presses at the first pixel and moves through the rest, leaving the button down. */
  async pull(first, ...rest) {
    await this.page.mouse.move(...first);
    await this.page.mouse.down();
    for (const pixel of rest) await this.page.mouse.move(...pixel, { steps: 3 });
  }

  drag(from, to) {
    return this.app.drag(this.at(from), this.at(to));
  }

  /** A transform by keys alone, such as "gz0.5". */
  async transform(keys) {
    await this.app.view.focus();
    await this.keys(...keys, "Enter");
  }

  /** Exports, and reads what came. */
  async saved() {
    const arena = parsed(await this.app.exportText());
    await this.app.view.focus();
    return arena;
  }

  /** Waits until the status line counts this many as selected. */
  selected(count) {
    const status = expect(this.app.status);
    return count === 0 ? status.not.toContainText("selected") : status.toContainText(`· ${count} selected`);
  }

  /** Where on the page a canvas has pixels of some colour. */
  async pixels(selector, colour) {
    const canvas = this.page.locator(selector);
    const [url, { x, y }] = [await canvas.evaluate((element) => element.toDataURL()), await canvas.boundingBox()];
    const picture = PNG.sync.read(Buffer.from(url.split(",")[1], "base64"));
    return pixelsWhere(picture, colour).map((pixel) => [x + pixel[0], y + pixel[1]]);
  }

  /** Waits until the highlights do, or do not, have a colour close to a point. */
  marks(point, colour, expected = true) {
    const [x, y] = this.at(point);
    const isMarked = async () =>
      (await this.pixels("canvas.overlay", colour)).some((pixel) => Math.hypot(pixel[0] - x, pixel[1] - y) < 10);
    return expect.poll(isMarked).toBe(expected);
  }
}

export const isSelectionGold = (r, g, b, a) => a > 200 && r > 230 && g > 170 && g < 215 && b < 100;
export const isCrossingPink = (r, g, b, a) => a > 200 && r > 230 && g < 100 && b > 210;

export const test = base.extend({ editor: ({ app }, use) => use(new Editor(app)) });
export { expect };
