import { PNG } from "pngjs";
import { expect, isBlue, isRed, pixelsWhere, test } from "./support/app.ts";

const LOOP = "NEW 5 -1 0 0 1\nNEW 6 1 0 0 -1\nLINE 7 5 6 1\nVERTEX 7 8 1 -0.5 0 1\nVERTEX 7 9 2 0.5 0 1\n";
const isDrawn = (r, g, b) => Math.abs(r - 0x11) + Math.abs(g - 0x15) + Math.abs(b - 0x1c) > 12;
const isSunlit = (r, g, b) => r > 150 && g > 0.65 * r && b < 0.6 * r;

async function box(app, colour = isDrawn) {
  const pixels = pixelsWhere(await app.scenePixels(), colour);
  const [xs, ys] = [0, 1].map((axis) => pixels.map((pixel) => pixel[axis]).sort((a, b) => a - b));
  const [left, right, top, bottom] = [xs[0], xs.at(-1), ys[0], ys.at(-1)];
  return { count: pixels.length, left, right, top, bottom, width: right - left, height: bottom - top };
}

async function press(app, ...keys) {
  await app.view.focus();
  for (const key of keys) await app.page.keyboard.press(key);
}

async function openFromFront(app, text, name) {
  await app.open(text, name);
  if ((await app.page.getByRole("button", { name: "Orthographic" }).getAttribute("aria-pressed")) === "false")
    await press(app, "5");
  await press(app, "1", "Home");
}

test("axis views show the arena's true proportions", async ({ app }) => {
  await openFromFront(app, LOOP);
  const front = await box(app);
  expect(front.width / front.height).toBeCloseTo(2, 0.8);
  await press(app, "7");
  expect(await box(app)).toMatchObject({ left: front.left, right: front.right });
  expect((await box(app)).height).toBeLessThan(20);
  await app.page.getByRole("button", { name: "Look along x" }).click();
  expect((await box(app)).width).toBeLessThan(20);
});

test("dragging orbits, right-dragging pans, and Home brings the arena back", async ({ app }) => {
  await openFromFront(app, LOOP);
  const before = await box(app);
  await app.drag([400, 640], [430, 600], { button: "right" });
  const panned = await box(app);
  expect([panned.left - before.left, panned.top - before.top]).toEqual([
    expect.closeTo(30, -0.5),
    expect.closeTo(-40, -0.5),
  ]);
  await press(app, "Home");
  expect(await box(app)).toEqual(before);
  await app.drag([400, 640], [550, 640]);
  expect((await box(app)).width).toBeLessThan(0.7 * before.width);
});

test("the wheel zooms to the cursor, and a double-click centres the pivot", async ({ app }) => {
  await openFromFront(app, "NEW 5 -1 0 0 1\nNEW 6 1 0 1 -1\n");
  const pane = await app.view.boundingBox();
  const middleOf = ({ left, right, top, bottom }) => [(left + right) / 2, (top + bottom) / 2];
  const [x, y] = middleOf(await box(app, isRed));
  await app.page.mouse.move(pane.x + x, pane.y + y);
  await app.page.mouse.wheel(0, -600);
  await expect.poll(async () => (await box(app, isBlue)).count).toBe(0);
  expect(middleOf(await box(app, isRed))).toEqual([expect.closeTo(x, -0.7), expect.closeTo(y, -0.7)]);
  await app.page.mouse.dblclick(pane.x + x, pane.y + y);
  expect(middleOf(await box(app, isRed))).toEqual([
    expect.closeTo(pane.width / 2, -0.7),
    expect.closeTo(pane.height / 2, -0.7),
  ]);
});

test("a tiny arena far from the origin is drawn as sharply as one at it", async ({ app }) => {
  await openFromFront(app, LOOP);
  const near = await box(app);
  const far =
    "NEW 5 199.999 0 0 1\nNEW 6 200.001 0 0 -1\nLINE 7 5 6 1\nVERTEX 7 8 1 199.9995 0 0.001\nVERTEX 7 9 2 200.0005 0 0.001\n";
  await openFromFront(app, far, "far.flux");
  expect(await box(app)).toEqual({ ...near, count: expect.closeTo(near.count, -2) });
  await app.drag([400, 640], [430, 640], { button: "right" });
  expect((await box(app)).left - near.left).toBeCloseTo(30, -0.5);
});

test("lines have smooth edges, and a vertex that is not finite is left out", async ({ app }) => {
  await openFromFront(app, LOOP);
  const { data, width } = await app.scenePixels();
  const { top, bottom, left, right } = await box(app);
  const rows = Array.from({ length: 60 }, (_, i) => Math.round((top + bottom) / 2) + 20 + i);
  const edges = rows.map((y) =>
    Array.from({ length: 300 }, (_, x) => data[4 * (y * width + x)]).find((red) => red > 0x14),
  );
  expect(new Set(edges).size).toBeGreaterThanOrEqual(2);
  expect(Math.min(...edges)).toBeLessThan(100);

  await openFromFront(app, LOOP.replace("9 2 0.5", "9 2 nan"), "nan.flux");
  const past = pixelsWhere(await app.scenePixels(), isDrawn).filter(([x]) => x > (left + right) / 2 && x < right - 20);
  expect(past).toEqual([]);
});

test("an open fluxon never takes the opposite polarity's colour", async ({ app }) => {
  await app.open("GLOBAL OPEN 0 0 0 1.2 0\nNEW 5 0 0 0 1\nLINE 7 5 -2 1\nVERTEX 7 8 1 0.3 0 1.1\n");
  expect((await box(app, isRed)).count).toBeGreaterThan(100);
  expect((await box(app, isBlue)).count).toBe(0);
});

test("the Sun hides its far side, and the first view ignores a distant open sphere", async ({ app }) => {
  const rows =
    "NEW 5 0 -1 0 1\nNEW 6 0 1 0 -1\nLINE 7 5 -2 1\nVERTEX 7 8 1 1.5 -1 1.5\nLINE 9 -1 6 1\nVERTEX 9 10 1 -1.5 1 -1.5\n";
  await openFromFront(app, `GLOBAL BOUNDARY SPHERE 0 0 0 1 0 0\nGLOBAL OPEN 0 0 0 200 0\n${rows}`);
  const sun = await box(app, isSunlit);
  expect(sun.width).toBeGreaterThan(250);
  const blueOnSun = async () =>
    pixelsWhere(await app.scenePixels(), isBlue).filter(([x, y]) => Math.hypot(x - 396, y - 327) < 100).length;
  expect(await blueOnSun()).toBe(0);
  await app.page.getByRole("button", { name: "Look along y" }).click();
  expect(await blueOnSun()).toBeGreaterThan(100);
});

for (const setting of [
  "BOUNDARY PLANE 0 0 0 0 0 1",
  "B2 CYLINDER 0 0 0 0 0 1.2",
  "B2 SPHERE 0 0 0 1.2 -1 0",
  "OPEN 0 0 0 1.2 0",
]) {
  test(`GLOBAL ${setting} is drawn, and can be turned off`, async ({ app }) => {
    await app.open(LOOP);
    const bare = await box(app);
    await app.open(`GLOBAL ${setting}\n${LOOP}`, "walled.flux");
    expect((await box(app)).count).toBeGreaterThan(1.5 * bare.count);
    await app.page.getByRole("tab", { name: "View" }).click();
    await app.page.getByLabel(setting.startsWith("OPEN") ? "Open sphere" : "Boundaries").uncheck();
    expect((await box(app)).count).toBeLessThan(1.1 * bare.count);
  });
}

test.describe("the View panel", () => {
  const DIPPED = `${LOOP}NEW 15 -1 0 2 1\nLINE 17 15 -2 1\nVERTEX 17 18 1 -0.5 0 3\nVERTEX 17 19 2 0 0 2.5\nVERTEX 17 20 3 0.5 0 3.2\nVN 8 19\n`;
  const choose = (app, label, option) => app.page.getByLabel(label, { exact: true }).selectOption(option);
  const overlayInk = async (app) => {
    await app.drawn();
    const url = await app.page.locator("canvas.overlay").evaluate((canvas) => canvas.toDataURL());
    return pixelsWhere(PNG.sync.read(Buffer.from(url.split(",")[1], "base64")), (...rgba) => rgba[3] > 0).length;
  };

  test.beforeEach(async ({ app }) => {
    await openFromFront(app, DIPPED);
    await app.page.getByRole("tab", { name: "View" }).click();
  });

  test("swaps the polarity colours", async ({ app }) => {
    expect((await box(app, isRed)).left).toBeLessThan((await box(app, isBlue)).left);
    await app.page.getByLabel("Swap red and blue").check();
    expect((await box(app, isRed)).left).toBeGreaterThan((await box(app, isBlue)).left);
  });

  test("gives each scheme its own picture, with height from purple to yellow over the chosen range", async ({
    app,
  }) => {
    const pictures = new Set();
    const schemes = [
      "along",
      "kind",
      "polarity",
      "label",
      "flux",
      "length",
      "curvature",
      "inclination",
      "uniform",
      "height",
    ];
    for (const scheme of schemes) {
      await choose(app, "Colour by", scheme);
      pictures.add((await app.scenePixels()).data.toString("latin1"));
    }
    // Of two fluxons, the one with the higher label might also be the longer.
    expect(pictures.size).toBeGreaterThanOrEqual(schemes.length - 1);
    const isYellow = (r, g, b) => r > 170 && g > 160 && b < 70;
    const [all, top] = [await box(app), await box(app, isYellow)];
    expect(top.bottom).toBeLessThan(all.top + all.height / 5);
    await app.type("Colour range to", 0.9);
    expect((await box(app, isYellow)).bottom).toBeGreaterThan(all.top + all.height / 2);
  });

  test("filters by kind and by a measure, and clips to a box", async ({ app }) => {
    await app.page.getByLabel("Concentrations", { exact: true }).uncheck();
    const all = await box(app);
    const heightOf = (z) => expect.closeTo((all.height * z) / 3.2, -1.3);
    await app.page.getByLabel("Open out").uncheck();
    expect(await box(app)).toMatchObject({ bottom: all.bottom, height: heightOf(1) });
    await app.page.getByLabel("Open out").check();
    await choose(app, "By measure", "height");
    await app.type("Filter from", 2.4);
    expect(await box(app)).toMatchObject({ top: all.top, height: heightOf(0.7) });
    await app.page.getByRole("button", { name: "show all" }).click();
    expect(await box(app)).toEqual(all);
    await app.page.getByLabel("Clip to a box").check();
    await app.type("Clip z to", 0.5);
    expect(await box(app, (...rgb) => isRed(...rgb) || isBlue(...rgb))).toMatchObject({ height: heightOf(0.5) });
  });

  test("shows dips, neighbour links and labels", async ({ app }) => {
    const isDip = (r, g, b) => g > 150 && r < 0.15 * g && b > g;
    const all = await box(app);
    expect((await box(app, isDip)).count).toBe(0);
    await choose(app, "Dips", "whole");
    expect((await box(app, isDip)).bottom).toBeCloseTo(all.top + (all.height * 0.7) / 3.2, -1.3);
    await choose(app, "Neighbours", "all");
    expect((await box(app)).count).toBeGreaterThan(all.count + 200);
    const unlabelled = await overlayInk(app);
    await choose(app, "Labels", "vertices");
    expect(await overlayInk(app)).toBeGreaterThan(unlabelled + 500);
  });
});

test("an arena in metres is drawn like one in solar radii, arrows and all", async ({ app }) => {
  await app.open(LOOP);
  const { count } = await box(app);
  const inMetres =
    "NEW 5 -1e9 0 0 1\nNEW 6 1e9 0 0 -1\nLINE 7 5 6 1\nVERTEX 7 8 1 -5e8 0 1e9\nVERTEX 7 9 2 5e8 0 1e9\n";
  await app.open(inMetres, "metres.flux");
  expect((await box(app)).count).toBeCloseTo(count, -1);
});

test("the open sphere can be framed", async ({ app }) => {
  await app.open(`GLOBAL OPEN 0 0 0 200 0\n${LOOP}`);
  await app.menu("View", "Frame the open sphere");
  const { top, height } = await box(app);
  expect(top).toBeGreaterThan(10);
  expect(height).toBeGreaterThan(500);
});
