import { isBlue, isRed, pixelsWhere } from "./support/app.ts";
import { expect, test } from "./support/editor.ts";
import { ARCH, fluxonRows, LOW, TWO_LOOPS } from "./support/loops.ts";

const figure = (editor, caption) => editor.panel.locator(".row", { hasText: caption }).locator(".value");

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

test("the inspector gives writhe and linking, and colours by linking", async ({ app, editor }) => {
  await app.open(rings(24));
  await editor.select(1000, 2000);
  await expect(figure(editor, "Linking")).toHaveText("-1");
  await editor.select(1000, 3000);
  await expect(figure(editor, "Linking")).toHaveText("0");
  await editor.select(1000);
  await expect(figure(editor, "Writhe")).toHaveText("0");
  await editor.button("Colour the others by linking with it").click();
  await editor.tab("View");
  await expect(editor.field("Colour by")).toHaveValue("linking");
  const picture = await app.scenePixels();
  const coloured = (colour) => pixelsWhere(picture, colour).length > 100;
  expect(coloured(isRed)).not.toBe(coloured(isBlue));
});

test("long fluxons wait for a click, and get the same linking", async ({ app, editor }) => {
  await app.open(rings(400));
  await editor.select(1000, 2000);
  await editor.button("Compute").click();
  await expect(figure(editor, "Linking")).toHaveText("-1");
});
