import { describe, expect, test } from "vitest";
import { createArena } from "../../arena/arena.ts";
import { scale } from "../../arena/vector.ts";
import { appendLine, GROUND, sunWithOpenSphere } from "../../generate/builder.ts";
import { generate } from "../../generate/generators.ts";
import { buildPfss } from "../../generate/pfss.ts";
import { mapOf, plainFits, spot } from "../../testing/sun-fits.ts";
import { synopticCards } from "../fits/write-fits.ts";
import { describeFit, mapFit } from "./fit.ts";
import { DEGREE, longitudeAndLatitude, MEAN_REALISATION, pixelDirection, unitVector, valuesOf } from "./magnetogram.ts";
import { mapPicture, paintMap } from "./picture.ts";
import { fieldUnder } from "./placement.ts";
import { readMagnetogram } from "./read-magnetogram.ts";
import { defaultMapSettings } from "./settings.ts";
import { describeMap, summariseMap } from "./summary.ts";

const SUN = sunWithOpenSphere(5).boundary;
const shown = (map, settings = {}) => ({ map, settings: { ...defaultMapSettings(map, null), ...settings } });
const direction = (longitude, latitude) => unitVector(longitude * DEGREE, Math.sin(latitude * DEGREE));
/** A map of 36 × 18 pixels, each holding its own index. */
const numbered = (cards, axes = [36, 18]) =>
  readMagnetogram(plainFits(axes, 16, [...Array(axes.reduce((a, b) => a * b)).keys()], cards));
const SYNOPTIC = synopticCards(36, 18);
const TIME = { ...SYNOPTIC, CDELT1: -10, CDELT2: 1 / 9, CUNIT2: "Sine Latitude" };
const ADAPT = { ...SYNOPTIC, CTYPE1: "Long", CTYPE2: "Lat", CDELT2: 10 };
const PATCH = { ...SYNOPTIC, CRVAL1: 350, CRVAL2: 60, CDELT1: 1, CDELT2: 1 };
const SOUTH = Math.asin(-17 / 18) / DEGREE;

describe("headers", () => {
  test.each([
    ["a plain map", SYNOPTIC, [5, SOUTH], []],
    ["GONG's centre", { ...SYNOPTIC, CRVAL1: 189, CDELT2: 1 / 9 }, [14, SOUTH], []],
    ["Carrington time", { ...TIME, CRVAL1: 795420 }, [5, SOUTH], []],
    ["a daily frame, off 180°", { ...TIME, CRVAL1: 795420 + 50 }, [315, SOUTH], []],
    ["a wrong CDELT2", { ...TIME, CRVAL1: 795420, CDELT2: 0.14 }, [5, SOUTH], [/CDELT2/]],
    [
      "a stale size",
      { ...TIME, CRVAL1: 691740, CRPIX1: 1800, CDELT1: -0.1, CRPIX2: 540.5 },
      [5, SOUTH],
      [/CRPIX1/, /CDELT1/, /CRPIX2/],
    ],
    ["a reference at the first pixel", { ...SYNOPTIC, CRPIX1: 1, CRVAL1: 25 }, [25, SOUTH], []],
    ["rows even in latitude", { ...ADAPT, CRVAL1: 169 }, [354, -85], []],
    ["longitude that falls", { ...ADAPT, CDELT1: -10 }, [355, -85], []],
    ["north first", { ...ADAPT, CDELT2: -10 }, [5, 85], []],
    ["no coordinates", {}, [5, SOUTH], [/no coordinates/]],
    ["a strange unit", { ...SYNOPTIC, BUNIT: "DN" }, [5, SOUTH], [/BUNIT is "DN"/]],
  ])("%s puts the file's first pixel in its place", (_, cards, position, notes) => {
    const map = numbered(cards);
    expect(map.notes).toEqual(notes.map((note) => expect.stringMatching(note)));
    const index = valuesOf(map).indexOf(0);
    const found = longitudeAndLatitude(pixelDirection(map, index % 36, Math.floor(index / 36)));
    expect(found).toEqual(position.map((angle) => expect.closeTo(angle, 6)));
    expect(fieldUnder(shown(map), SUN)(direction(...position))).toBe(0);
  });

  test("a band of latitudes is not stretched to the poles, and tesla become gauss", () => {
    const map = numbered({ ...ADAPT, CRPIX2: 5.5, BUNIT: "T" }, [36, 10]);
    const field = fieldUnder(shown(map), SUN);
    expect([field(direction(15, -45)), field(direction(15, -55))]).toEqual([1e4, null]);
  });

  test("a patch is tilted and turned, not offset", () => {
    const map = numbered(PATCH);
    const [x, sine] = [17.5 * DEGREE, 8.5 * DEGREE];
    const latitude = Math.asin(Math.sqrt(1 - sine ** 2) * Math.cos(x) * Math.sin(60 * DEGREE) + sine / 2);
    const longitude = 350 * DEGREE + Math.asin((Math.sqrt(1 - sine ** 2) * Math.sin(x)) / Math.cos(latitude));
    const field = fieldUnder(shown(map), { ...SUN, center: [5, 0, 0], radius: 3 });
    const [px, py, pz] = scale(unitVector(longitude, Math.sin(latitude)), 3);
    expect([field([px + 5, py, pz]), field([5, 0, -3])]).toEqual([36 * 18 - 1, null]);
    expect(describeMap(map).Covers).toBe("36° × 18° about longitude 350°, latitude 60°");
  });

  test.each([
    [{ ...SYNOPTIC, CTYPE1: "HPLN-TAN", CTYPE2: "HPLT-TAN" }, /sky coordinates \(CTYPE1 is "HPLN-TAN"/],
    [{ ...SYNOPTIC, CTYPE1: "CRLN-AIT", CTYPE2: "CRLT-AIT" }, /projection is unknown: CTYPE1 is "CRLN-AIT"/],
    [{ ...SYNOPTIC, CTYPE1: "HGLN-CEA", CTYPE2: "HGLT-CEA" }, /projection is unknown/],
    [{ ...PATCH, CROTA2: 20 }, /rotated \(CROTA2 is 20\)/],
    [{ ...PATCH, CDELT2: 30 }, /does not fit on the Sun/],
    [{ ...SYNOPTIC, CDELT1: 0 }, /no usable CDELT1/],
  ])("%j is refused", (cards, message) => expect(() => numbered(cards)).toThrow(message));

  test("a cube has realisations and their mean", () => {
    const map = numbered(ADAPT, [36, 18, 3]);
    expect([1, 3, MEAN_REALISATION].map((choice) => valuesOf(map, choice)[1])).toEqual([1, 1297, 649]);
    expect(() => valuesOf(map, 4)).toThrow(/no realisation 4. It has 1 to 3/);
  });
});

test("the summary of a tilted dipole with net flux has its closed forms", () => {
  const map = mapOf((x, y) => 1 + 3 * Math.cos(y) * Math.sin(x) + 4 * Math.sin(y), { left: 77 });
  // The unsigned flux of a + b cos θ is 2π (a² + b²) / b.
  const [netFlux, unsignedFlux] = [4 * Math.PI, (2 * Math.PI * 26) / 5].map((flux) => expect.closeTo(flux, 2));
  expect(summariseMap(map)).toMatchObject({
    netFlux,
    unsignedFlux,
    dipoleXYZ: [0, 3, 4].map((x) => expect.closeTo(x, 3)),
  });
});

describe("pictures", () => {
  test("grey runs from black to white at the saturation, and a missing pixel is no grey", () => {
    const map = readMagnetogram(plainFits([6, 3], -32, [-99, -10, 0, 5, 10, Number.NaN, ...Array(12).fill(0)]));
    const { pixels } = mapPicture(shown(map, { saturation: 10 }));
    expect([0, 1, 2, 3, 4].map((pixel) => pixels[4 * pixel])).toEqual([0, 0, 128, 191, 255]);
    expect(pixels[20]).not.toBe(pixels[22]);
  });

  test("a full-size map is averaged down, and its spot stays in place", () => {
    const file = (x, y) => (Math.abs(x - 1 - 2 * Math.PI) < 0.01 && Math.abs(y - 0.5) < 0.01 ? 100 : 0);
    const map = shown(mapOf(file, { columns: 3600, rows: 1440, left: 200 }), { saturation: 100 });
    expect(mapPicture(map)).toMatchObject({ width: 1800, height: 720 });
    const { pixels } = paintMap(map, SUN, [3, 1], (x) => (x > 2 ? null : unitVector(0.98 + 0.04 * x, Math.sin(0.5))));
    expect([...pixels]).toEqual([255, 255, 255, 255, 128, 128, 128, 255, 0, 0, 0, 0]);
  });

  test("a flat map follows its scale and offset, and at first covers the footpoints", () => {
    const map = numbered(PATCH);
    const perPixel = (696 * DEGREE) / 2;
    const field = fieldUnder(shown(map, { scale: 2, offset: [100, -50] }), GROUND.boundary);
    expect([0.5, 17.5, 18.5].map((x) => field([100 + x * perPixel, -50 + 1.5 * perPixel, 0]))).toEqual([
      378,
      395,
      null,
    ]);
    const arena = generate("arcade");
    expect(mapFit({ map, settings: defaultMapSettings(map, arena) }, arena)).toMatchObject({
      footpoints: 200,
      onMap: 200,
    });
  });
});

describe("the fit of an arena", () => {
  const spots = [spot(40, 20, 90, 5), spot(55, 25, -90, 5), spot(200, -15, 60, 4), spot(190, -20, -60, 4)];
  const field = (x, y) => spots.reduce((sum, one) => sum + one(x, y), Math.sin(y));
  const { arena } = buildPfss(mapOf(field), { fluxons: 150 }, { withLinks: false });

  test("its own map fits, with no fluxon against it", () => {
    expect(mapFit(shown(mapOf(field)), arena)).toMatchObject({ verdict: "fits", against: [] });
  });

  test("the opposite map fits too, with its fluxons against it", () => {
    const { verdict, against } = mapFit(shown(mapOf((x, y) => -field(x, y))), arena);
    expect(verdict).toBe("fits");
    expect(against.length / arena.fluxons.count).toBeGreaterThan(0.95);
  });

  test("a turned map does not fit, and the turn is found", () => {
    const fit = mapFit(shown(mapOf((x, y) => field(x - 70 * DEGREE, y))), arena);
    expect(describeFit(fit)).toBe("The footpoints do not fit the map, but would if turned by 70° in longitude.");
  });

  test("a map that shares only the weaker of two active regions does not fit", () => {
    expect(mapFit(shown(mapOf(field)), arena).agreement).toBeCloseTo(1, 0.5);
    const others = [spots[2], spots[3], spot(290, 30, 60, 4), spot(280, 35, -60, 4)];
    const fit = mapFit(shown(mapOf((x, y) => others.reduce((sum, one) => sum + one(x, y), Math.sin(y)))), arena);
    expect(fit.contrast).toBeGreaterThan(2);
    expect(describeFit(fit)).toContain("do not fit the map: too many lie in weak field");
  });

  test("a dipole, which has no longitudes, fits a dipole and not a belt", () => {
    const corona = generate("corona", { tilt: 0 });
    const verdicts = [(_, y) => Math.sin(y), (_, y) => Math.cos(y) ** 8].map(
      (one) => mapFit(shown(mapOf(one)), corona).verdict,
    );
    expect(verdicts).toEqual(["fits", "misfit"]);
  });

  test("on a plane, strong field under the footpoints is not called a fit", () => {
    const arcade = generate("arcade");
    const map = mapOf((x) => Math.sin(x / 2) ** 4);
    const fit = mapFit({ map, settings: defaultMapSettings(map, arcade) }, arcade);
    expect(describeFit(fit)).toMatch(/^The footpoints may fit the map: .* can be chance\.$/);
  });

  test("a lone loop gives no verdict, and one beside a patch is off it", () => {
    const lone = createArena(sunWithOpenSphere(5));
    appendLine(lone, [direction(55, 25), scale(direction(48, 22), 1.1), direction(40, 20)]);
    expect(mapFit(shown(mapOf(field)), lone)).toMatchObject({ verdict: "too few", against: [0] });
    expect(mapFit(shown(numbered(PATCH)), lone).verdict).toBe("off the map");
  });
});
