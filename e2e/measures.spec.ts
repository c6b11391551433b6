import { verticesOf } from "../src/arena/query.ts";
import { writeNormal } from "../src/format/normal.ts";
import { latticeArena } from "../src/testing/cell-arenas.ts";
import { isBlue, isRed, pixelsWhere } from "./support/app.ts";
import { expect, test } from "./support/editor.ts";
import { ARCH, fluxonRows, LOW, TWO_LOOPS } from "./support/loops.ts";

const figure = (editor, caption) =>
  editor.panel.locator(".row", { hasText: new RegExp(`^${caption}`) }).locator(".value");

function ring(label, count, place) {
  const angles = Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count);
  return fluxonRows(
    label,
    -3,
    -4,
    angles.map((angle) => place(Math.cos(angle), Math.sin(angle))),
  );
}

/** Ring 2000 is linked with ring 1000, and ring 3000 with neither. */
const rings = (count) =>
  ring(1000, count, (c, s) => [c, s, 0]) +
  ring(2000, count, (c, s) => [1 + c, 0, s]) +
  ring(3000, count, (c, s) => [c - 3, 0, s]);

test("the ruler snaps to points, and two selected points show their distance", async ({ editor }) => {
  await editor.open(TWO_LOOPS);
  await editor.keys("m");
  await editor.click(ARCH[0], LOW[4]);
  await expect(editor.readout).toHaveText(/Distance 3.1622777\s+Δx 3\s+Δy 1\s+Δz 0/);
  await editor.keys("Escape");
  await expect(editor.readout).toBeHidden();
  await editor.select(1012, 1014);
  await expect(figure(editor, "Distance")).toHaveText("2");
});

test("the inspector gives writhe and linking, long fluxons after a click, and colours by linking", async ({
  app,
  editor,
}) => {
  await app.open(rings(24) + ring(4000, 2000, (c, s) => [0, 1 + c, s]));
  await editor.select(1000, 2000);
  await expect(figure(editor, "Linking")).toHaveText("-1");
  await editor.select(1000, 3000);
  await expect(figure(editor, "Linking")).toHaveText("0");
  await editor.select(1000, 4000);
  await editor.button("Compute").click();
  await expect(figure(editor, "Linking")).toHaveText("-1");
  await editor.select(1000);
  await expect(figure(editor, "Writhe")).toHaveText("0");
  await editor.button("Colour the others by linking with it").click();
  await editor.tab("View");
  await expect(editor.field("Colour by")).toHaveValue("linking");
  const coloured = async (colour) => pixelsWhere(await app.scenePixels(), colour).length > 100;
  await expect.poll(() => coloured(isBlue)).toBe(true);
  expect(await coloured(isRed)).toBe(false);
});

test("field strength is inspected, colours and filters the fluxons, and neighbours are rebuilt", async ({
  app,
  editor,
}) => {
  // The lines crowd together towards x = 0. The middle one has a cell of 0.6 by 1.
  const lattice = latticeArena({ place: ([x, y, z]) => [(x * x) / 10, y, z] });
  await app.open(Buffer.concat(writeNormal(lattice)));
  await editor.select(lattice.vertices.label[verticesOf(lattice, 24)[2]]);
  await expect(figure(editor, "Cell area")).toHaveText("0.6");
  await expect(figure(editor, "Field strength")).toHaveText("3.33333");

  await editor.tab("View");
  const isYellow = (r, g, b) => r > 240 && g > 220 && b < 60;
  const yellow = async () => pixelsWhere(await app.scenePixels(), isYellow).length;
  await editor.field("Colour by").selectOption("field");
  await expect(editor.field("Scale")).toHaveValue("log");
  await expect(editor.field("Colour range to")).toHaveValue("10");
  await expect.poll(yellow).toBeGreaterThan(100);
  await editor.field("By measure").selectOption("field");
  await app.type("Filter to", 6);
  await expect.poll(yellow).toBe(0);
  await expect(editor.row(`Fluxon ${lattice.fluxons.label[22]}`)).toContainText("filtered out");
  await expect(editor.row(`Fluxon ${lattice.fluxons.label[24]}`)).toContainText("closed");

  await app.menu("Fluxon", "Rebuild all neighbours");
  await expect(editor.messages).toContainText("672 links");
  expect((await editor.saved()).json.neighbors).toHaveLength(672);
});
