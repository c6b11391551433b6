import { extent, mean } from "d3-array";
import { checkDocument } from "../src/analysis/checks/check.ts";
import { add, scale } from "../src/arena/vector.ts";
import { readFlux } from "../src/format/read.ts";
import { DEGREE, frameAt, longitudeAndLatitude } from "../src/sun/map/magnetogram.ts";
import { mapFileOf, spot } from "../src/testing/sun-fits.ts";
import { isBlue, isRed, pixelsWhere } from "./support/app.ts";
import { expect, near, parsed, test } from "./support/editor.ts";

const STRONGEST = [130, 25];
const VIEWPOINT = [105, 10];
const SPOTS = [spot(...STRONGEST, 300, 3), spot(112, 30, -150, 4), spot(80, -20, 60, 4)];
const field = (x, y) => SPOTS.reduce((sum, one) => sum + one(x, y), 3 * Math.sin(y));

const isGrey = (r, g, b) => Math.max(r, g, b) - Math.min(r, g, b) < 12;

/** Where the white pixels lie on the Sun, in a flat view from the viewpoint. */
function whiteSpotIn(picture) {
  const disc = pixelsWhere(picture, (r, g, b) => isGrey(r, g, b) && r > 100);
  const [across, down] = [0, 1].map((axis) => extent(disc, (pixel) => pixel[axis]));
  const white = pixelsWhere(picture, (r, g, b) => isGrey(r, g, b) && r > 235);
  const pixel = [0, 1].map((axis) => mean(white, (one) => one[axis]));
  const radius = (across[1] - across[0] + 1) / 2;
  const [x, y] = [(pixel[0] - mean(across)) / radius, (mean(down) - pixel[1]) / radius];
  const [toEye, right, up] = frameAt(VIEWPOINT[0] * DEGREE, VIEWPOINT[1] * DEGREE);
  const direction = add(add(scale(right, x), scale(up, y)), scale(toEye, Math.sqrt(1 - x * x - y * y)));
  return longitudeAndLatitude(direction);
}

test("a dropped map shows its spot in place, and becomes an arena to edit and export", async ({
  app,
  editor,
  page,
}) => {
  await app.drop(app.file("rotation.dat", mapFileOf(field, { left: 250 })));
  await app.shows("rotation");
  await app.type("Saturation in gauss", 200);
  await app.view.focus();
  await editor.keys("5");
  await app.menu("View", "From a longitude and latitude");
  await editor.field("Longitude (°)").fill(String(VIEWPOINT[0]));
  await app.type("Latitude (°)", VIEWPOINT[1]);
  await expect.poll(async () => whiteSpotIn(await app.scenePixels())).toEqual(near(STRONGEST, 0));

  await editor.messages.getByRole("button", { name: "Build a corona…" }).click();
  const preview = () => editor.pixels(".dialog canvas", isRed).then(({ length }) => length);
  await expect.poll(preview).toBeGreaterThan(5000);
  const crowded = await preview();
  await page.getByRole("dialog").getByRole("textbox", { name: "Fluxons", exact: true }).fill("100");
  await editor.keys("Enter");
  await expect.poll(preview).toBeLessThan(crowded / 2);
  const openSphere = page.getByRole("textbox", { name: "Open sphere, in solar radii" });
  await openSphere.fill("2");
  await editor.button("Build").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("must not lie inside the source surface");
  await openSphere.fill("20");
  await openSphere.press("Enter");
  await editor.button("Build").click();
  await expect(app.status).toContainText(/^(9[5-9]|10[0-5]) fluxons/);
  await expect(editor.panel).toContainText("The footpoints fit the map");

  await editor.button("Footpoint map").click();
  await editor.field("Show on the map").selectOption({ label: "Open ends by polarity" });
  const heightOf = async (colour) => mean(await editor.pixels("canvas.map", colour), (pixel) => pixel[1]);
  await expect.poll(async () => (await heightOf(isBlue)) - (await heightOf(isRed))).toBeGreaterThan(50);
  await editor.field("Show on the map").selectOption({ label: "Footpoints, open and closed" });
  await editor.button("Save the footpoint map as a figure").click();
  const figure = await app.download(() => editor.button("Save SVG").click());
  expect(figure.bytes.toString()).toMatch(/<image.*Sine latitude.*Open, positive/s);
  await page.getByRole("dialog").getByRole("button", { name: "Close" }).click();
  await editor.keys("Escape");

  const built = await app.exportText();
  expect(built).toContain("# Map: rotation.dat");
  const { vertexLabels, points } = parsed(built).json.fluxons.at(-1);
  const [label, point] = [vertexLabels[3], points[3]];
  await editor.select(label);
  await editor.transform("gx0.01");
  const edited = await app.exportText();
  expect(parsed(edited).vertex[label]).toEqual(near([point[0] + 0.01, point[1], point[2]], 9));
  const builtRows = new Set(built.split("\n"));
  expect(edited.split("\n").filter((row) => !builtRows.has(row))).toHaveLength(1);
  expect(checkDocument(readFlux(Buffer.from(edited, "latin1")))).toEqual([]);
});

test("the gallery's realistic Sun opens on its map", async ({ app, editor, page }) => {
  await expect.poll(() => editor.pixels(".gallery li:first-child canvas", isRed)).not.toEqual([]);
  await page.getByRole("button", { name: "Realistic Sun" }).click();
  await app.shows("sun.flux");
  const mapPixels = async () => pixelsWhere(await app.scenePixels(), (r, g, b) => isGrey(r, g, b) && r > 100).length;
  expect(await mapPixels()).toBeGreaterThan(10_000);
  await app.menu("View", "Magnetogram");
  await expect.poll(mapPixels).toBeLessThan(1000);
  await expect(editor.button("No problems")).toBeVisible();
});
