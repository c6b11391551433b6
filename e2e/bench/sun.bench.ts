import { existsSync, readFileSync } from "node:fs";
import { buildPfss } from "../../src/generate/pfss.ts";
import { syntheticMapFile } from "../../src/generate/synthetic-map.ts";
import { readMagnetogram } from "../../src/sun/map/read-magnetogram.ts";
import { fieldLines } from "../../src/sun/pfss/field-lines.ts";
import { mapHarmonics, tapered } from "../../src/sun/pfss/map-harmonics.ts";
import { directField } from "../../src/testing/sun-direct-field.ts";
import { mapFileOf } from "../../src/testing/sun-fits.ts";
import { sharedMapPath } from "../../src/testing/sun-maps.ts";
import { expect, test } from "../support/app.ts";
import { pausesAt1M } from "./longest-pause.ts";
import { median, note, ratio } from "./report.ts";

/** In milliseconds of processor time, which other programs disturb less. */
function timeOf(run) {
  const started = process.cpuUsage();
  run();
  const { user, system } = process.cpuUsage(started);
  return (user + system) / 1000;
}

const medianTime = (run) => median([timeOf(run), timeOf(run), timeOf(run)]);

test("map to arena", () => {
  const real = sharedMapPath("hmi.Synoptic_Mr_small.2106.fits");
  const file = existsSync(real) ? readFileSync(real) : syntheticMapFile();
  const build = (fluxons, options) => buildPfss(readMagnetogram(file), { fluxons }, options);
  const { degree } = build(2000).record;
  const [few, many] = [2000, 20_000].map((fluxons) => medianTime(() => build(fluxons)));
  const unlinked = medianTime(() => build(2000, { withLinks: false }));
  const harmonics = tapered(mapHarmonics(readMagnetogram(file), 1, degree));
  const direct = timeOf(() =>
    expect(fieldLines(harmonics, directField(harmonics, 2.5), 2000).closed.length).toBeGreaterThan(1000),
  );
  ratio(`Direct sums / map to arena, 2,000 fluxons, degree ${degree}`, [direct, few], "ms", { atLeast: 5 });
  ratio("Direct sums / map to arena without links", [direct, unlinked], "ms", { atLeast: 20 });
  ratio("Map to arena, 20,000 / 2,000 fluxons", [many, few], "ms", { atMost: 12 });

  const fullSize = mapFileOf((x, y) => Math.sin(y) + 5 * Math.cos(y) ** 8 * Math.sin(8 * x), {
    columns: 3600,
    rows: 1440,
  });
  const reading = medianTime(() => readMagnetogram(fullSize));
  const building = medianTime(() => buildPfss(readMagnetogram(fullSize), { fluxons: 2000 }));
  note("A 3600 × 1440 map: read, and read to 2,000 fluxons", `${reading.toFixed(0)} ms, ${building.toFixed(0)} ms`);
});

test("pauses for the maps", async ({ app, page }) => {
  const report = await pausesAt1M(app);
  const map = app.file("sun.fits", syntheticMapFile());
  await report("the footpoint map", () => page.locator("button", { hasText: "Footpoint map" }).click());
  await report("a magnetogram under both", () => app.drop(map));
});
