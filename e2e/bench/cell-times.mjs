// Prints the milliseconds that finding every cell of one file takes in a fresh process: cell-times.mjs FILE [OPEN_RADIUS]
// With a radius, the open sphere is first moved there, and the upper half of the corona is stretched out to meet it.
import { readFileSync } from "node:fs";
import { measure, readFlux } from "flux-arena";

const [file, openRadius] = process.argv.slice(2);
const { arena } = readFlux(readFileSync(file));
if (openRadius) {
  const { position, count } = arena.vertices;
  const top = arena.settings.openSphere.radius;
  const middle = (1 + top) / 2;
  for (let at = 0; at < 3 * count; at += 3) {
    const radius = Math.hypot(position[at], position[at + 1], position[at + 2]);
    const stretch = (openRadius / top) ** Math.max(0, (radius - middle) / (top - middle));
    for (let k = 0; k < 3; k++) position[at + k] *= stretch;
  }
  arena.settings = { ...arena.settings, openSphere: { ...arena.settings.openSphere, radius: Number(openRadius) } };
}
const started = performance.now();
const areas = measure(arena, "area");
const time = performance.now() - started;
console.log(JSON.stringify({ time, bounded: areas.filter((area) => area > 0).length / areas.length }));
