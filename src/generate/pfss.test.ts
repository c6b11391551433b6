import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { checkDocument } from "../analysis/checks/check.ts";
import { measure } from "../analysis/measures/measures.ts";
import { totals } from "../analysis/measures/totals.ts";
import { countArena, fluxonKind, liveRows, verticesOf } from "../arena/query.ts";
import { add, distance, lerp, norm, normalize, pointAt, scale, subtract } from "../arena/vector.ts";
import { joinChunks } from "../format/bytes.ts";
import { writeNormalDocument } from "../format/normal.ts";
import { documentOf, readFlux } from "../format/read.ts";
import { synopticCards } from "../sun/fits/write-fits.ts";
import { mapFit } from "../sun/map/fit.ts";
import { DEGREE, unitVector } from "../sun/map/magnetogram.ts";
import { readMagnetogram } from "../sun/map/read-magnetogram.ts";
import { defaultMapSettings } from "../sun/map/settings.ts";
import { summariseMap } from "../sun/map/summary.ts";
import { mapHarmonics, tapered } from "../sun/pfss/map-harmonics.ts";
import { PotentialField } from "../sun/pfss/potential-field.ts";
import { gaussPerUnit } from "../sun/pfss/record.ts";
import { Tracer } from "../sun/pfss/trace.ts";
import { pathOf } from "../testing/edit-arenas.ts";
import { expectFluxLoads } from "../testing/flux-loads.ts";
import { directField } from "../testing/sun-direct-field.ts";
import { mapOf, plainFits } from "../testing/sun-fits.ts";
import { expectedOf, sharedMapPath, sharedMaps } from "../testing/sun-maps.ts";
import { buildPfss, writePfss } from "./pfss.ts";
import { syntheticMapFile } from "./synthetic-map.ts";

const degreesBetween = (a, b) => (2 * Math.asin(distance(normalize(a), normalize(b)) / 2)) / DEGREE;
const direction = (longitude, latitude) => unitVector(longitude * DEGREE, Math.sin(latitude * DEGREE));
const fileOf = (built) => joinChunks(writePfss(built));
const fitOn = (map, arena) => mapFit({ map, settings: defaultMapSettings(map, arena) }, arena);
const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];
const UNLINKED = { withLinks: false };

function footpointDipole({ concentrations }) {
  return liveRows(concentrations)
    .map((index) => scale(pointAt(concentrations.position, index), concentrations.flux[index]))
    .reduce(add);
}

describe("the synthetic Sun", () => {
  const map = readMagnetogram(syntheticMapFile());
  const built = buildPfss(map, { fluxons: 300, open: 20 }, { name: "sun.fits" });
  const { arena, record } = built;

  test("gives a sound, linked arena of unit fluxons, the same every time", () => {
    const document = readFlux(fileOf(built));
    expect(checkDocument(document)).toEqual([]);
    expect(expectFluxLoads(document)).toEqual([]);
    const { fluxons, vertices, neighbors } = countArena(arena);
    expect(neighbors).toBeGreaterThan(4 * vertices);
    expect([...arena.fluxons.flux.subarray(0, fluxons)]).toEqual(Array(fluxons).fill(1));
    const again = buildPfss(readMagnetogram(syntheticMapFile()), { fluxons: 300, open: 20 }, { name: "sun.fits" });
    expect(Buffer.compare(fileOf(again), fileOf(built))).toBe(0);
    expect(fitOn(map, arena)).toMatchObject({ verdict: "fits", against: [] });
  });

  test("its fluxels run along the field, bend little, and are radial beyond the source surface", () => {
    const field = directField(tapered(mapHarmonics(map, 1, record.degree)), 2.5);
    const [errors, bends, found] = [[], [], new Float64Array(3)];
    for (const path of liveRows(arena.fluxons).map((fluxon) => pathOf(arena, fluxon))) {
      const steps = path.slice(1).map((point, i) => subtract(point, path[i]));
      for (const [i, step] of steps.entries()) {
        const middle = lerp(path[i], path[i + 1], 0.5);
        if (i > 0) bends.push(degreesBetween(steps[i - 1], step));
        if (norm(middle) > 2.5) expect(Math.sin(degreesBetween(step, middle) * DEGREE)).toBeLessThan(1e-6);
        else {
          field.at(...middle, found);
          errors.push(degreesBetween(step, [...found]));
        }
      }
    }
    expect(percentile(errors, 0.99)).toBeLessThan(3);
    expect(Math.max(...errors)).toBeLessThan(30);
    expect(Math.max(...bends)).toBeLessThan(25);
  });

  test.each([10, 11, 17, 23, 40, 77])("has within 5% of %d fluxons", (fluxons) => {
    expect(Math.abs(buildPfss(map, { fluxons }, UNLINKED).arena.fluxons.count / fluxons - 1)).toBeLessThanOrEqual(0.05);
  });

  test.each([
    [1.2, 1.2],
    [2.5, 2.5],
    [2.5, 2.5000001],
    [2.5, 2.6],
    [10, 1000],
  ])("with its source surface at %d and its open sphere at %d has no problem", (surface, open) => {
    const { arena } = buildPfss(map, { fluxons: 80, surface, open }, UNLINKED);
    expect(checkDocument(documentOf(arena))).toEqual([]);
    const outward = liveRows(arena.fluxons).find((fluxon) => fluxonKind(arena, fluxon) === "open-out");
    expect(norm(pathOf(arena, outward).at(-1))).toBeCloseTo(open, 9);
  });
});

test("the record turns flux over area into the dipole's gauss, through an export and whatever the map is called", () => {
  const name = `a\nNEW 1 0 0 0 1\r# Unit flux: 9 G Rsun^2 ${"é".repeat(2000)}`;
  const built = buildPfss(
    mapOf((_, y) => 10 * Math.sin(y)),
    { fluxons: 500, open: 10 },
    { name, ...UNLINKED },
  );
  const document = readFlux(joinChunks(writeNormalDocument(readFlux(fileOf(built)))));
  expect(checkDocument(document)).toEqual([]);
  const { arena } = document;
  const strengths = measure(arena, "field");
  const ratios = liveRows(arena.fluxons).flatMap((fluxon) => {
    if (fluxonKind(arena, fluxon) !== "open-out") return [];
    const vertex = verticesOf(arena, fluxon).at(-3);
    const middle = lerp(pointAt(arena.vertices.position, vertex), pointAt(arena.vertices.position, vertex + 1), 0.5);
    // Beyond the source surface the field is radial, and its open share is 3R² / (2R³ + 1).
    return (strengths[vertex] * gaussPerUnit(document)) / ((10 * 0.5814 * middle[2]) / norm(middle) ** 3);
  });
  expect(percentile(ratios, 0.5)).toBeCloseTo(1, 1);
  expect(gaussPerUnit(documentOf(arena))).toBeNull();
});

test("each realisation gives its own corona", () => {
  const northern = Array.from({ length: 72 }, (_, index) => (index < 36 ? -1 : 1));
  const map = readMagnetogram(plainFits([12, 6, 2], 16, [...northern, ...northern.toReversed()], synopticCards(12, 6)));
  const [first, second] = [1, 2].map((realisation) => buildPfss(map, { fluxons: 20 }, { realisation, ...UNLINKED }));
  expect([first, second].map(({ arena }) => Math.sign(footpointDipole(arena)[2]))).toEqual([1, -1]);
  expect(Buffer.from(fileOf(second)).toString()).toContain(
    "--fluxons 20 --surface 2.5 --open 200 --degree 30 --realisation 2",
  );
  expect(() => buildPfss(map, {}, { realisation: 0 })).toThrow("The map has no field to trace.");
});

test.each([
  [{ open: 2 }, {}, /open sphere \(2\) must not lie inside the source surface \(2.5\)/],
  [{ fluxons: 5 }, {}, /"fluxons" must be a whole number from 10/],
  [{}, { CDELT1: 1, CDELT2: 1 }, /This map is a patch/],
  [{}, {}, /no field to trace/],
])("%j on an even map with %j is refused", (values, cards, message) => {
  const map = readMagnetogram(plainFits([12, 6], 8, Array(72).fill(1), { ...synopticCards(12, 6), ...cards }));
  expect(() => buildPfss(map, values)).toThrow(message);
});

const GLOBAL_MAPS = sharedMaps().filter((name) => !/^(rice|CR2106)|sharp/.test(name));

describe.skipIf(GLOBAL_MAPS.length === 0)("real maps", () => {
  test.each(GLOBAL_MAPS)("%s has the reference's open flux and lines, and 2,000 fluxons stand for it", (name) => {
    const { unsignedOpenFlux, lines } = expectedOf(name, ".pfss.json");
    const map = readMagnetogram(readFileSync(sharedMapPath(name)));
    const { arena, record } = buildPfss(map, { fluxons: 2000 }, UNLINKED);
    expect(Math.abs(record.openFlux / unsignedOpenFlux.best - 1)).toBeLessThan(0.01);
    expect(Math.abs((totals(arena).openFlux.unsigned * record.unitFlux) / unsignedOpenFlux.best - 1)).toBeLessThan(
      0.05,
    );
    expect(Math.abs(arena.fluxons.count / 2000 - 1)).toBeLessThan(0.05);
    expect(degreesBetween(footpointDipole(arena), summariseMap(map).dipoleXYZ)).toBeLessThan(3);
    expect(checkDocument(documentOf(arena))).toEqual([]);
    const { verdict, against } = fitOn(map, arena);
    expect([verdict, against]).toEqual(["fits", []]);

    const tracer = new Tracer(new PotentialField(tapered(mapHarmonics(map, 1, record.degree)), 2.5));
    for (const { seed, pfsspy } of lines.filter(({ robust }) => robust)) {
      for (const [sense, [longitude, latitude, radius]] of [
        [-1, pfsspy.start],
        [1, pfsspy.end],
      ]) {
        const end = [...tracer.trace(scale(direction(seed.lon, seed.lat), seed.r), sense).points.slice(-6, -3)];
        expect(norm(end)).toBeCloseTo(radius, 2);
        expect(degreesBetween(end, direction(longitude, latitude))).toBeLessThan(2);
      }
    }
  });

  test("FLUXPipe's arena fits its own map, with half its loops backwards, and no other rotation", () => {
    const { arena } = readFlux(readFileSync(sharedMapPath("cr2106_f1000_hmi.flux")));
    const fitOnFile = (name) => fitOn(readMagnetogram(readFileSync(sharedMapPath(name))), arena);
    const [own, ...others] = [2106, 2150, 2210].map((rotation) => fitOnFile(`hmi.Synoptic_Mr_small.${rotation}.fits`));
    expect([own, fitOnFile("CR2106_r2_hmi.fits"), ...others].map(({ verdict }) => verdict)).toEqual([
      "fits",
      "fits",
      "misfit",
      "misfit",
    ]);
    expect(own.against.length / totals(arena).kinds.closed).toBeCloseTo(0.49, 1);
  });
});
