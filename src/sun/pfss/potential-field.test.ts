import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { distance, norm, normalize, scale } from "../../arena/vector.ts";
import { directField } from "../../testing/sun-direct-field.ts";
import { mapOf, spot } from "../../testing/sun-fits.ts";
import { sharedMapPath, sharedMaps } from "../../testing/sun-maps.ts";
import { DEGREE, unitVector } from "../map/magnetogram.ts";
import { fieldLines } from "./field-lines.ts";
import { FluxSheet } from "./flux-sheet.ts";
import { dipoleOf, HarmonicGrid } from "./harmonics.ts";
import { mapHarmonics, tapered } from "./map-harmonics.ts";
import { PotentialField } from "./potential-field.ts";
import { Tracer } from "./trace.ts";

const { sin, cos } = Math;
const SOURCE = 2.5;
const direction = (longitude, latitude) => unitVector(longitude * DEGREE, sin(latitude * DEGREE));
const endOf = ({ points }) => [...points.slice(-6, -3)];

function fieldAt(field, point) {
  const found = new Float64Array(3);
  field.at(...point, found);
  return [...found];
}

/** Each is a surface field of one degree, with its unsigned flux. */
const SURFACES = {
  l1m0: [1, (_, y) => sin(y), 2 * Math.PI],
  l1m1: [1, (x, y) => cos(y) * cos(x), 2 * Math.PI],
  l2m0: [2, (_, y) => (3 * sin(y) ** 2 - 1) / 2, (8 * Math.PI) / 27 ** 0.5],
  l2m1: [2, (x, y) => sin(y) * cos(y) * cos(x), 8 / 3],
  l2m2: [2, (x, y) => cos(y) ** 2 * cos(2 * x), 16 / 3],
  l3m3: [3, (x, y) => cos(y) ** 3 * sin(3 * x), 1.5 * Math.PI],
};

describe.each(Object.entries(SURFACES))("%s", (name, [l, surface, unsignedFlux]) => {
  const harmonics = tapered(mapHarmonics(mapOf(surface, { left: 33, rows: 720 }), 1, 30));
  const field = new PotentialField(harmonics, SOURCE);
  const divisor = l + 1 + l * SOURCE ** -(2 * l + 1);

  test("the field is minus the gradient of the closed-form potential, over the poles too", () => {
    const potential = (point) => {
      const [x, y, z] = normalize(point);
      const r = norm(point);
      return (surface(Math.atan2(y, x), Math.asin(z)) * r ** -(l + 1) * (1 - (r / SOURCE) ** (2 * l + 1))) / divisor;
    };
    for (const [r, ...where] of [
      [1.5, 40, 30],
      [1.02, 359.9, -5],
      [2.45, 200, -60],
      [1.3, 123, 89.7],
      [1.8, 300, -89.9],
    ]) {
      const point = scale(direction(...where), r);
      const exact = point.map(
        (x, k) => (potential(point.with(k, x - 1e-4)) - potential(point.with(k, x + 1e-4))) / 2e-4,
      );
      expect(distance(fieldAt(field, point), exact) * r ** (l + 2)).toBeLessThan(2e-3);
    }
  });

  test("the open flux is the closed form's, and the lines share the flux rightly", () => {
    const open = (unsignedFlux * (2 * l + 1) * SOURCE ** -l) / divisor;
    const { openFlux, unitFlux, closed, openOut, openIn } = fieldLines(harmonics, field, 400);
    expect(openFlux / open).toBeCloseTo(1, 2.5);
    expect(((openOut.length + openIn.length) * unitFlux) / open).toBeCloseTo(1, 1.4);
    expect((2 * closed.length * unitFlux) / (unsignedFlux - open)).toBeCloseTo(1, 0.8);
  });

  test.skipIf(sharedMaps().length === 0)("lines come down at the reference's footpoints", () => {
    const { lines, unsignedOpenFlux } = JSON.parse(readFileSync(sharedMapPath("harmonics.json"), "utf8")).cases[name];
    expect(fieldLines(harmonics, field, 10).openFlux / unsignedOpenFlux).toBeCloseTo(1, 2.5);
    for (const { sourceSurface, footpoint } of lines) {
      const sense = -Math.sign(surface(...sourceSurface.map((angle) => angle * DEGREE)));
      const end = endOf(new Tracer(field).trace(scale(direction(...sourceSurface), SOURCE), sense));
      expect(distance(end, direction(...footpoint)) / DEGREE).toBeLessThan(0.05);
    }
  });
});

test("a dipole's lines keep their flux function, and open beyond latitude 40.3155°", () => {
  const tracer = new Tracer(new PotentialField(mapHarmonics(mapOf(SURFACES.l1m0[1], { rows: 720 }), 1, 30), SOURCE));
  const [closed, open] = [40.2, 40.45].map((latitude) => tracer.trace(direction(10, latitude), 1));
  expect([closed.end, open.end]).toEqual(["sun", "source surface"]);
  expect(distance(endOf(closed), direction(10, -40.2))).toBeLessThan(1e-4);
  const fluxWithin = ([x, y, z], r = Math.hypot(x, y, z)) => (1 - (z / r) ** 2) * (2 / r + r ** 2 / SOURCE ** 3);
  expect(fluxWithin(endOf(open))).toBeCloseTo(fluxWithin(direction(10, 40.45)), 3);
});

test("the harmonics hold the dipole", () => {
  const map = mapOf((x, y) => cos(y) * (cos(x) + 2 * sin(x)) + 3 * sin(y) + sin(y) ** 2, { left: 100 });
  expect(scale(dipoleOf(mapHarmonics(map, 1, 10)), 3 / (4 * Math.PI))).toEqual(
    [1, 2, 3].map((x) => expect.closeTo(x, 2)),
  );
});

test("above a sunspot the grid agrees with direct sums, and net flux is dropped", () => {
  const harmonics = tapered(mapHarmonics(mapOf(spot(1, 25, 1000, 3)), 1, 120));
  const [grid, direct] = [new PotentialField(harmonics, SOURCE), directField(harmonics, SOURCE)];
  for (const [r, ...where] of [
    [1, 1, 25],
    [1.01, 358, 23],
    [1.04, 5, 30],
    [1.3, 20, 0],
    [2.5, 180, -40],
  ]) {
    const point = scale(direction(...where), r);
    const exact = fieldAt(direct, point);
    expect(distance(fieldAt(grid, point), exact) / norm(exact)).toBeLessThan(0.02);
  }
  const { openOut, openIn } = fieldLines(harmonics, grid, 200);
  expect(openOut.length).toBe(openIn.length);
});

test("points are spread in proportion to flux, evenly, and never where there is none", () => {
  const grid = new HarmonicGrid(1, 128);
  const northern = new Float64Array(128 * 64).map((_, index) => cos(grid.colatitude(Math.floor(index / 128))));
  const points = new FluxSheet(grid, northern, 1).spread(1000);
  // The flux north of a height z is in proportion to 1 − z².
  for (const z of [0, 0.5, 0.9])
    expect(points.filter((point) => point[2] > z).length / 1000).toBeCloseTo(1 - z * z, 1.3);
  // At the pole, where they are densest, each point has an area of π / 1000.
  const gaps = points.map((a) => Math.min(...points.map((b) => (a === b ? 1 : distance(a, b)))));
  expect(Math.min(...gaps)).toBeGreaterThan(0.4 * Math.sqrt(Math.PI / 1000));
});
