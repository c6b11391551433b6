import { extent } from "d3-array";
import { expect, isBlue } from "./app.ts";

/** Opens the footpoint map, and drags a box round all the negative footpoints. */
export async function selectSinksOnMap(editor) {
  await editor.button("Footpoint map").click();
  const sinks = () => editor.pixels(".map", (r, g, b, a) => a > 250 && isBlue(r, g, b));
  await expect.poll(async () => (await sinks()).length).toBeGreaterThan(0);
  const pixels = await sinks();
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => extent(pixels, (pixel) => pixel[axis]));
  await editor.app.drag([left - 4, top - 4], [right + 4, bottom + 4]);
}
