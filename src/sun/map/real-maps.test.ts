import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { distance } from "../../arena/vector.ts";
import { buildPfss } from "../../generate/pfss.ts";
import { expectedOf, sharedMapPath, sharedMaps } from "../../testing/sun-maps.ts";
import { mapFit } from "./fit.ts";
import { DEGREE, MEAN_REALISATION, pixelDirection, unitVector, valuesOf } from "./magnetogram.ts";
import { fieldUnder } from "./placement.ts";
import { readMagnetogram } from "./read-magnetogram.ts";
import { defaultMapSettings } from "./settings.ts";
import { summariseMap } from "./summary.ts";

const SUN = { type: "sphere", center: [0, 0, 0], radius: 1, inside: false };
const near = (value) => expect.closeTo(value, -Math.log10(2e-6 * Math.max(1, Math.abs(value))));

describe.skipIf(sharedMaps().length === 0)("real maps", () => {
  test.each(sharedMaps())("%s reads as astropy reads it", (name) => {
    const expected = expectedOf(name, ".json");
    const map = readMagnetogram(readFileSync(sharedMapPath(name)));
    const fluxes = ({ netFlux, unsignedFlux }) => ({ netFlux: near(netFlux), unsignedFlux: near(unsignedFlux) });
    const summary = summariseMap(map);
    const { columns, rows, planes = 1, nanCount } = expected;
    expect(summary).toMatchObject({
      columns,
      rows,
      realisations: planes,
      missingPixels: nanCount,
      ...fluxes(expected),
    });
    if (expected.min) expect(summary).toMatchObject({ min: near(expected.min), max: near(expected.max) });
    if (expected.dipoleXYZ) expect(summary.dipoleXYZ).toEqual(expected.dipoleXYZ.map(near));
    for (const [plane, sums] of (expected.perPlane ?? []).entries()) {
      expect(summariseMap(map, plane + 1)).toMatchObject(fluxes(sums));
    }
    if (planes > 1) expect(summariseMap(map, MEAN_REALISATION)).toMatchObject(fluxes(expected.meanOfPlanes));

    const field = fieldUnder({ map, settings: defaultMapSettings(map, null) }, SUN);
    for (const { column, row, lon, lat, value } of expected.samples) {
      const right = value === null ? Number.NaN : near(value);
      expect(valuesOf(map)[row * columns + column]).toEqual(right);
      if (lon === undefined) continue;
      const direction = unitVector(lon * DEGREE, Math.sin(lat * DEGREE));
      expect(distance(pixelDirection(map, column, row), direction) / DEGREE).toBeLessThan(1e-3);
      expect(field(direction)).toEqual(right);
    }
  });

  test.each([
    ["hmi.Synoptic_Mr_small.2210.fits", "HMI, Carrington rotation 2210", []],
    ["hmi.Synoptic_Mr_small.2106.fits", "HMI, Carrington rotation 2106", [/CDELT2/]],
    ["gong_20220302_c2254_009.fits", "GONG, Carrington rotation 2254", []],
    ["mdi_cr1922_rebinned.fits", "MDI, Carrington rotation 1922", [/CRPIX1/, /CDELT1/, /CDELT2/]],
    ["adapt_20150315_cm_centred.fts", "ADAPT, 2015-03-15 02:00", []],
    ["hmi.sharp_cea_720s.377.20110215_020000_TAI.Br.fits", "HMI SHARP 377, 2011-02-15 01:58", []],
    ["rice_int32_blank.fits", "Magnetogram", [/no coordinates/]],
  ])("%s is named, and says where its header is overruled", (name, title, notes) => {
    const map = readMagnetogram(readFileSync(sharedMapPath(name)));
    expect(map).toMatchObject({ title, notes: notes.map((note) => expect.stringMatching(note)) });
  });

  test("a corona fits the map that it was built from, and no other rotation's", () => {
    const names = sharedMaps().filter((name) => /^(hmi\.Synoptic|gong|mdi|adapt)/.test(name));
    const maps = names.map((name) => readMagnetogram(readFileSync(sharedMapPath(name))));
    const fitting = maps.map((own) => {
      const { arena } = buildPfss(own, { fluxons: 100 }, { withLinks: false });
      const fits = (map) => mapFit({ map, settings: defaultMapSettings(map, arena) }, arena).verdict === "fits";
      return names.filter((_, index) => fits(maps[index]));
    });
    expect(fitting).toEqual(names.map((name) => [name]));
  }, 60_000);

  test.each(["gong_magnetogram", "hmi_sharp_magnetogram"])(
    "the header %s is refused for its sky coordinates",
    (name) => {
      const cards = readFileSync(sharedMapPath(`headers/${name}.header`), "latin1").split("\n");
      const header = ["SIMPLE  = T", "BITPIX  = 32", ...cards.filter((card) => !card.startsWith("XTENSION")), "END"];
      const file = Buffer.from(header.map((card) => card.padEnd(80).slice(0, 80)).join(""), "latin1");
      expect(() => readMagnetogram(file)).toThrow(/sky coordinates/);
    },
  );
});
