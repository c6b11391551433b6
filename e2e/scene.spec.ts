import { PNG } from "pngjs";
import { COLOUR_MAPS, packColour } from "../src/figure/colouring/colours.ts";
import { expect, isBlue, isRed, pixelsWhere, test } from "./support/app.ts";
import { compareWith } from "./support/files.ts";
import { FLOOR, fluxonRows, loopRows } from "./support/loops.ts";

const LOOP = "NEW 5 -1 0 0 1\nNEW 6 1 0 0 -1\nLINE 7 5 6 1\nVERTEX 7 8 1 -0.5 0 1\nVERTEX 7 9 2 0.5 0 1\n";
const isDrawn = (r, g, b) => Math.abs(r - 0x11) + Math.abs(g - 0x15) + Math.abs(b - 0x1c) > 12;
const isSunlit = (r, g, b) => r > 150 && g > 0.65 * r && b < 0.6 * r;
const isFluxon = (...rgb) => isRed(...rgb) || isBlue(...rgb);
const aboutPixels = (...values) => values.map((value) => expect.closeTo(value, -0.7));

function boxIn(picture, colour = isDrawn) {
  const pixels = pixelsWhere(picture, colour);
  const [xs, ys] = [0, 1].map((axis) => Int32Array.from(pixels, (pixel) => pixel[axis]).sort());
  const [left, right, top, bottom] = [xs[0], xs.at(-1), ys[0], ys.at(-1)];
  const middle = [(left + right) / 2, (top + bottom) / 2];
  return { count: pixels.length, left, right, top, bottom, width: right - left, height: bottom - top, middle };
}

const box = async (app, colour) => boxIn(await app.scenePixels(), colour);
const choose = (app, label, option) => app.page.getByLabel(label, { exact: true }).selectOption(option);
const showViewPanel = (app) => app.page.getByRole("tab", { name: "View" }).click();

async function overlayPixels(app, colour = (...rgba) => rgba[3] > 0) {
  await app.drawn();
  const url = await app.page.locator("canvas.overlay").evaluate((canvas) => canvas.toDataURL());
  return pixelsWhere(PNG.sync.read(Buffer.from(url.split(",")[1], "base64")), colour);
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

/** A Sun of this radius with a tall loop, a low one, and two open fluxons that run out to 200 radii. */
function wideCorona(radius) {
  const at = (...points) => points.map((point) => point.map((x) => x * radius));
  return [
    `GLOBAL BOUNDARY SPHERE 0 0 0 ${radius}\nGLOBAL OPEN 0 0 0 ${200 * radius} 0\n`,
    loopRows(101, 11, at([-0.6, 0, 0.8], [0, 0, 1.8], [1.8, 0, 0], [0.6, 0, -0.8])),
    loopRows(102, 13, at([-0.6, -0.8, 0], [-0.465, -0.8988, 0], [-0.32, -0.96, 0], [-0.162, -0.999, 0], [0, -1, 0])),
    `NEW 15 ${at([-1, 0, 0])[0].join(" ")} 1\n${fluxonRows(103, 15, -2, at([-3, 0, 0], [-150, 0, 0]))}`,
    `NEW 16 ${at([0, 0, -1])[0].join(" ")} 1\n${fluxonRows(104, 16, -2, at([0, 0, -3], [0, 0, -150]))}`,
  ].join("");
}

test("the camera looks along axes, orbits, pans, zooms to the cursor and finds its way back", async ({ app }) => {
  await openFromFront(app, LOOP);
  const front = await box(app);
  expect(front.width / front.height).toBeCloseTo(2, 0.8);
  await press(app, "7");
  const above = await box(app);
  expect(above).toMatchObject({ left: front.left, right: front.right });
  expect(above.height).toBeLessThan(20);
  await app.page.getByRole("button", { name: "Look along x" }).click();
  expect((await box(app)).width).toBeLessThan(20);

  await press(app, "1");
  await app.drag([400, 640], [430, 600], { button: "right" });
  const panned = await box(app);
  expect([panned.left - front.left, panned.top - front.top]).toEqual([
    expect.closeTo(30, -0.5),
    expect.closeTo(-40, -0.5),
  ]);
  await press(app, "Home");
  expect(await box(app)).toEqual(front);
  await app.drag([400, 640], [550, 640]);
  expect((await box(app)).width).toBeLessThan(0.7 * front.width);

  await openFromFront(app, "NEW 5 -1 0 0 1\nNEW 6 1 0 1 -1\n", "pair.flux");
  const pane = await app.view.boundingBox();
  const [x, y] = (await box(app, isRed)).middle;
  await app.page.mouse.move(pane.x + x, pane.y + y);
  await expect(app.page.locator(".cursor-readout")).toHaveText("x −1.000 · y 0.000 · z 0.000");
  await app.page.mouse.wheel(0, -600);
  await expect.poll(async () => (await box(app, isBlue)).count).toBe(0);
  expect((await box(app, isRed)).middle).toEqual(aboutPixels(x, y));
  await app.page.mouse.dblclick(pane.x + x, pane.y + y);
  expect((await box(app, isRed)).middle).toEqual(aboutPixels(pane.width / 2, pane.height / 2));
});

test("a loop is drawn alike far from the origin and in metres, with smooth edges", async ({ app }) => {
  await app.open(LOOP);
  const { count } = await box(app);
  await app.open(
    loopRows(7, 5, [
      [-1e9, 0, 0],
      [-5e8, 0, 1e9],
      [5e8, 0, 1e9],
      [1e9, 0, 0],
    ]),
    "metres.flux",
  );
  expect((await box(app)).count).toBeCloseTo(count, -1);

  await openFromFront(app, LOOP, "near.flux");
  const picture = await app.scenePixels();
  const near = boxIn(picture);
  const rows = Array.from({ length: 60 }, (_, i) => Math.round(near.middle[1]) + 20 + i);
  const edges = rows.map((y) =>
    Array.from({ length: 300 }, (_, x) => picture.data[4 * (y * picture.width + x)]).find((red) => red > 0x14),
  );
  expect(new Set(edges).size).toBeGreaterThanOrEqual(2);
  expect(Math.min(...edges)).toBeLessThan(100);

  const tiny = [
    [199.999, 0, 0],
    [199.9995, 0, 0.001],
    [200.0005, 0, 0.001],
    [200.001, 0, 0],
  ];
  await openFromFront(app, loopRows(7, 5, tiny), "far.flux");
  expect(await box(app)).toEqual({ ...near, count: expect.closeTo(near.count, -2) });
  await app.drag([400, 640], [430, 640], { button: "right" });
  expect((await box(app)).left - near.left).toBeCloseTo(30, -0.5);

  await openFromFront(app, LOOP.replace("9 2 0.5", "9 2 nan"), "nan.flux");
  const pastTheGap = ([x]) => x > near.middle[0] && x < near.right - 20;
  expect(pixelsWhere(await app.scenePixels(), isDrawn).filter(pastTheGap)).toEqual([]);
});

test("a wide corona opens on the Sun and its loops, in the same picture at any scale", async ({ app }) => {
  await app.open(wideCorona(1));
  const first = await app.scenePixels();
  const sun = boxIn(first, isSunlit);
  expect(sun.width).toBeGreaterThan(250);
  expect(Math.hypot(sun.middle[0] - first.width / 2, sun.middle[1] - first.height / 2)).toBeLessThan(40);
  // The tall loop is the only fluxon above the Sun, and it stays below the tool's options.
  expect(boxIn(first, isRed).top).toBeGreaterThan(50);
  expect(boxIn(first, isRed).top).toBeLessThan(sun.top - 80);

  for (const radius of [1e-9, 6.957e10, 1e13]) {
    await app.open(wideCorona(radius), `${radius}.flux`);
    const { data } = await app.scenePixels();
    expect(data.filter((byte, i) => Math.abs(byte - first.data[i]) > 16).length).toBeLessThan(100);
  }

  await app.menu("View", "From a longitude and latitude");
  await app.page.getByLabel("Longitude (°)").fill("120");
  await app.type("Latitude (°)", -30);
  const pane = await app.view.boundingBox();
  await app.page.mouse.move(pane.x + pane.width / 2, pane.y + pane.height / 2);
  await expect(app.page.locator(".cursor-readout")).toHaveText(
    /lon (120\.[0-3]|119\.[7-9])° · lat −(30\.[0-3]|29\.[7-9])°/,
  );
  await app.menu("View", "Frame everything");
  expect((await box(app, isSunlit)).count).toBeLessThan(30);
  await app.menu("View", "Frame the open sphere");
  const { top, height } = await box(app);
  expect(top).toBeGreaterThan(10);
  expect(height).toBeGreaterThan(500);
});

test("the Sun hides its far side, and an open fluxon never takes the opposite colour", async ({ app }) => {
  const rows =
    "NEW 5 0 -1 0 1\nNEW 6 0 1 0 -1\nLINE 7 5 -2 1\nVERTEX 7 8 1 1.5 -1 1.5\nLINE 9 -1 6 1\nVERTEX 9 10 1 -1.5 1 -1.5\n";
  await openFromFront(app, `GLOBAL BOUNDARY SPHERE 0 0 0 1 0 0\nGLOBAL OPEN 0 0 0 200 0\n${rows}`);
  const blueOnSun = async () =>
    pixelsWhere(await app.scenePixels(), isBlue).filter(([x, y]) => Math.hypot(x - 396, y - 327) < 100).length;
  expect(await blueOnSun()).toBe(0);
  await app.page.getByRole("button", { name: "Look along y" }).click();
  expect(await blueOnSun()).toBeGreaterThan(100);

  await app.open("GLOBAL OPEN 0 0 0 1.2 0\nNEW 5 0 0 0 1\nLINE 7 5 -2 1\nVERTEX 7 8 1 0.3 0 1.1\n", "open.flux");
  const picture = await app.scenePixels();
  expect(boxIn(picture, isRed).count).toBeGreaterThan(100);
  expect(boxIn(picture, isBlue).count).toBe(0);
});

test("each kind of boundary is drawn, and can be turned off", async ({ app }) => {
  await app.open(LOOP);
  const bare = await box(app);
  const settings = [
    "BOUNDARY PLANE 0 0 0 0 0 1",
    "B2 CYLINDER 0 0 0 0 0 1.2",
    "B2 SPHERE 0 0 0 1.2 -1 0",
    "OPEN 0 0 0 1.2 0",
  ];
  for (const [i, setting] of settings.entries()) {
    await app.open(`GLOBAL ${setting}\n${LOOP}`, `walled-${i}.flux`);
    expect((await box(app)).count, setting).toBeGreaterThan(1.5 * bare.count);
    await showViewPanel(app);
    const shown = app.page.getByLabel(setting.startsWith("OPEN") ? "Open sphere" : "Boundaries");
    await shown.uncheck();
    expect((await box(app)).count, setting).toBeLessThan(1.1 * bare.count);
    await shown.check();
  }
});

test("framing goes by the clip box, the whole series and both panes, and an empty view says so", async ({ app }) => {
  const distant = loopRows(17, 15, [
    [99, 0, 0],
    [100, 0, 1],
    [101, 0, 0],
  ]);
  await openFromFront(app, LOOP + distant);
  await showViewPanel(app);
  await app.page.getByLabel("Clip to a box").check();
  await app.type("Clip x to", 2);
  await press(app, "Home");
  expect((await box(app, isFluxon)).width).toBeGreaterThan(500);

  const files = [app.file("run-1.flux", LOOP), app.file("run-2.flux", distant)];
  await app.drop(...files);
  await app.shows("run-1.flux");
  await press(app, ".");
  const note = app.page.getByRole("note").filter({ hasText: "Nothing is in view" });
  await note.getByRole("button", { name: "Frame the whole series" }).click();
  await expect(note).toBeHidden();
  expect((await box(app)).left).toBeGreaterThan(600);
  await press(app, ",");
  await app.shows("run-1.flux");
  expect((await box(app)).right).toBeLessThan(200);

  await compareWith(app, "other.flux", distant);
  await app.page.locator("select", { hasText: "Side by side" }).selectOption("side-by-side");
  await expect(app.page.locator("canvas[data-drawn='1']")).toHaveCount(2);
  const [open, other] = [boxIn(await app.scenePixels(0)), boxIn(await app.scenePixels(1))];
  expect(other.left - open.right).toBeGreaterThan(200);
});

test("colours that stand for numbers are exactly the legend's, along a whole fluxel, over a shadow", async ({
  app,
}) => {
  await app.open(FLOOR + LOOP);
  await showViewPanel(app);
  await choose(app, "Colour by", "height");
  await app.page.getByLabel("Concentrations", { exact: true }).uncheck();
  const bar = new Set(Array.from({ length: 256 }, (_, step) => packColour(COLOUR_MAPS.viridis(step / 255))));
  const seen = new Set();
  const picture = await app.scenePixels();
  const exact = pixelsWhere(picture, (r, g, b) => bar.has(r | (g << 8) | (b << 16)) && seen.add(`${r} ${g} ${b}`));
  expect(exact.length).toBeGreaterThan(900);
  expect(seen.size).toBeGreaterThan(0.9 * bar.size);

  await app.page.getByLabel(/depth/i).uncheck();
  const { data } = await app.scenePixels();
  const isShaded = (i) => data[i] < 0x40 && data[i + 1] < 0x40 && picture.data[i] < data[i] - 3;
  const floorPixels = Array.from({ length: data.length / 4 }, (_, i) => 4 * i);
  expect(floorPixels.filter(isShaded).length).toBeGreaterThan(1500);
});

test("the View panel's colours, filters, clip box, dips, links and labels show", async ({ app }) => {
  // The three fluxons come in different orders by label, by flux and by length.
  const dipped = `NEW 15 -1 0 2 1\n${fluxonRows(17, 15, -2, [
    [-0.5, 0, 3],
    [0, 0, 2.5],
    [0.5, 0, 3.2],
  ])}VN 8 172\n`;
  const strong = "NEW 25 -0.2 0 0 3\nNEW 26 0.2 0 0 -3\nLINE 27 25 26 3\nVERTEX 27 28 1 0 0 0.3\n";
  await openFromFront(app, LOOP + dipped + strong);
  await showViewPanel(app);
  const redLeadsBy = async () => {
    const picture = await app.scenePixels();
    return boxIn(picture, isBlue).left - boxIn(picture, isRed).left;
  };
  expect(await redLeadsBy()).toBeGreaterThan(0);
  await app.page.getByLabel("Swap red and blue").check();
  expect(await redLeadsBy()).toBeLessThan(0);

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
  expect(await box(app, isFluxon)).toMatchObject({ height: heightOf(0.5) });
  await app.page.getByLabel("Clip to a box").uncheck();

  const isDip = (r, g, b) => g > 120 && r < 0.15 * g && b > g;
  expect((await box(app, isDip)).count).toBe(0);
  await choose(app, "Dips", "whole");
  expect((await box(app, isDip)).bottom).toBeCloseTo(all.top + (all.height * 0.7) / 3.2, -1.3);
  await choose(app, "Dips", "none");
  await choose(app, "Neighbours", "all");
  expect((await box(app)).count).toBeGreaterThan(all.count + 200);
  const unlabelled = (await overlayPixels(app)).length;
  await choose(app, "Labels", "vertices");
  expect((await overlayPixels(app)).length).toBeGreaterThan(unlabelled + 500);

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
  const pictures = [];
  for (const scheme of schemes) {
    await choose(app, "Colour by", scheme);
    const picture = (await app.scenePixels()).data;
    expect(schemes[pictures.findIndex((earlier) => earlier.equals(picture))], `the twin of ${scheme}`).toBeUndefined();
    pictures.push(picture);
  }
  const isYellow = (r, g, b) => r > 170 && g > 160 && b < 70;
  expect((await box(app, isYellow)).bottom).toBeLessThan(all.top + all.height / 5);
  await app.type("Colour range to", 0.9);
  expect((await box(app, isYellow)).bottom).toBeGreaterThan(all.top + all.height / 2);
});

test("a selected vertex gets a drop line to the boundary, and its fluxel's cell", async ({ app }) => {
  const post = (i) =>
    loopRows(
      101 + i,
      11 + 2 * i,
      [0, 1, 2].map((z) => [(i % 3) - (z > 0 ? 1 : 0.8), Math.floor(i / 3) - 1, z]),
    );
  await openFromFront(app, FLOOR + Array.from({ length: 9 }, (_, i) => post(i)).join(""));
  await app.page.getByRole("searchbox").fill("1051");
  await app.page.getByRole("treeitem", { name: /1051$/ }).click();
  await showViewPanel(app);
  const [postX] = (await box(app, isBlue)).middle;
  const isMiddle = ([x]) => Math.abs(x - postX) < 2;
  const dropLine = async () => (await overlayPixels(app)).filter(isMiddle).length;
  const cued = await dropLine();
  await app.page.getByLabel("Depth cues").uncheck();
  expect(cued - (await dropLine())).toBeGreaterThan(80);

  await press(app, "7");
  const spacing = (await box(app, isBlue)).width / 2;
  await app.page.getByLabel("Selection's cells").check();
  const cell = await overlayPixels(app, (r, _g, b, a) => a > 0 && r > 200 && b < 120);
  expect(Math.sqrt(cell.length) / spacing).toBeCloseTo(1, 1);
});
