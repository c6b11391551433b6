import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { distance, pointAt, scale } from "../../arena/vector.ts";
import { readFlux } from "../../format/read.ts";
import { generate } from "../../generate/generators.ts";
import { dataBox, mainPart } from "../../geometry/extent.ts";
import { LOOP, readText } from "../../testing/format-text.ts";
import { hasShared, sharedDirectory } from "../../testing/shared.ts";
import { EMPTY_VIEW } from "../view/arena-view.ts";
import { createVisibility } from "../view/visibility.ts";
import { cameraAt, distanceOf } from "./camera.ts";
import { cameraOn, firstSide, framed } from "./framing.ts";
import { whereIsArena } from "./in-view.ts";
import { Lens } from "./lens.ts";
import { isBehindSun } from "./sight.ts";
import { joinSubjects, subjectOf } from "./subject.ts";

const ROOM = { width: 800, height: 600 };
const PROJECTIONS = ["perspective", "orthographic"];
const FAR_LOOP = "NEW 13 99 0 0 1\nNEW 14 101 0 0 -1\nLINE 21 13 14 1\nVERTEX 21 41 1 100 0 1\n";

const firstCamera = (arena, room, projection, options) =>
  framed(cameraOn(firstSide(arena), projection), subjectOf(arena, options), room);
const pointsOf = ({ vertices }) => Array.from({ length: vertices.count }, (_, i) => pointAt(vertices.position, i));
const sunPixels = (camera) => 2 / new Lens(camera, ROOM).pixelLength([0, 0, 0]);

function outline(camera, points, size = ROOM) {
  const pixels = points.map((point) => new Lens(camera, size).project(point));
  const [xs, ys] = [0, 1].map((axis) => pixels.map((pixel) => pixel[axis]));
  return { left: Math.min(...xs), right: Math.max(...xs), top: Math.min(...ys), bottom: Math.max(...ys), pixels };
}

/** A loop, and two open fluxons that run out to 200. */
const wideCorona = (unit = 1) =>
  readText(
    `GLOBAL BOUNDARY SPHERE 0 0 0 #1\nGLOBAL OPEN 0 0 0 #200 0
    NEW 11 #-1 0 0 1\nNEW 12 #1 0 0 -1\nLINE 20 11 12 1\nVERTEX 20 31 1 0 #-2 0
    NEW 13 0 0 #1 1\nLINE 21 13 -2 1\nVERTEX 21 32 1 0 0 #3\nVERTEX 21 33 2 0 0 #150
    NEW 14 0 0 #-1 -1\nLINE 22 -1 14 1\nVERTEX 22 34 1 0 0 #-150\nVERTEX 22 35 2 0 0 #-3\n`.replace(
      /#(\S+)/g,
      (_, x) => x * unit,
    ),
  ).arena;

describe.each(PROJECTIONS)("%s framing", (projection) => {
  test("keeps every vertex within the margins, and touches them", () => {
    const arena = generate("rope", { fluxons: 5, vertices: 20 });
    const margins = { left: 90, top: 20, right: 10, bottom: 60 };
    const angle = (most) => fc.integer({ min: -most, max: most });
    const side = fc.integer({ min: 400, max: 1500 });
    const property = fc.property(angle(180), angle(90), side, side, (longitude, latitude, width, height) => {
      const start = cameraAt([5, 5, 5], { longitude, latitude }, 1, projection);
      const camera = framed(start, subjectOf(arena), { width, height, margins });
      const { left, top, right, bottom } = outline(camera, pointsOf(arena), { width, height });
      const gaps = [left - 90, top - 20, width - 10 - right, height - 60 - bottom];
      expect(Math.min(...gaps)).toBeCloseTo(0, 6);
      expect(Math.min(gaps[0] + gaps[2], gaps[1] + gaps[3])).toBeLessThan(0.03 * Math.max(width, height));
    });
    fc.assert(property, { seed: 3, numRuns: 40 });
  });

  test("keeps clear of an obstacle", () => {
    const arena = generate("arcade", { fluxons: 20 });
    const legend = { left: 520, top: 400, right: 800, bottom: 600 };
    const covered = (room) =>
      outline(firstCamera(arena, room, projection), pointsOf(arena)).pixels.filter(
        ([x, y]) => x > 520.001 && y > 400.001,
      );
    expect(covered(ROOM).length).toBeGreaterThan(0);
    expect(covered({ ...ROOM, obstacles: [legend] })).toEqual([]);
  });

  test("goes by what the clip box leaves, cut fluxels included", () => {
    const { arena } = readText(LOOP + FAR_LOOP);
    const clip = { min: [-5, -5, -5], max: [0.5, 5, 5] };
    const { left, right, top, bottom } = outline(firstCamera(arena, ROOM, projection, { clip }), [
      [-2, 0, 0],
      [0, 0, 2],
      [0.5, 0, 1.75],
    ]);
    expect(Math.min(left, top, 800 - right, 600 - bottom)).toBeCloseTo(30, 6);
    expect(Math.max((right - left) / 740, (bottom - top) / 540)).toBeGreaterThan(0.97);
  });

  test("holds both of two arenas", () => {
    const arenas = [LOOP, FAR_LOOP].map((text) => readText(text).arena);
    const camera = framed(
      firstCamera(arenas[0], ROOM, projection),
      joinSubjects(arenas.map((arena) => subjectOf(arena))),
      ROOM,
    );
    expect(arenas.flatMap(pointsOf).filter((point) => !new Lens(camera, ROOM).holds(point))).toEqual([]);
  });

  test("shows the Sun and its loops of a wide corona, or everything when asked", () => {
    const arena = wideCorona();
    const camera = firstCamera(arena, ROOM, projection);
    expect(camera.pivot).toEqual([0, 0, 0]);
    expect(sunPixels(camera)).toBeGreaterThan(250);
    expect(new Lens(camera, ROOM).holds([0, -2, 0])).toBe(true);
    const all = new Lens(firstCamera(arena, ROOM, projection, { scope: "everything" }), ROOM);
    expect(pointsOf(arena).filter((point) => !all.holds(point))).toEqual([]);
  });

  test.each([1e-9, 6.957e10, 1e13])("is the same at a scale of %d", (unit) => {
    const [scaled, plain] = [wideCorona(unit), wideCorona()].map((arena) => firstCamera(arena, ROOM, projection));
    expect(distance(scale(scaled.eye, 1 / unit), plain.eye)).toBeLessThan(1e-9);
  });
});

test("open fluxons that reach far above a plane are left out of the main part, but not of the data's box", () => {
  const { arena } = readText(`${LOOP}NEW 15 0 1 0 1\nLINE 25 15 -2 1\nVERTEX 25 45 1 0 1 2\nVERTEX 25 46 2 0 1 300\n`);
  expect(dataBox(arena).max[2]).toBe(300);
  expect(mainPart(arena).box.max[2]).toBeLessThan(5);
});

test("one active region is framed by itself, from where the Sun does not hide it", () => {
  const { arena } = readText(
    "GLOBAL BOUNDARY SPHERE 0 0 0 1\nNEW 5 0.28 0.96 0 1\nNEW 6 0 1 0 -1\nLINE 7 5 6 1\nVERTEX 7 8 1 0.15 1.1 0\n",
  );
  const camera = firstCamera(arena, ROOM, "perspective");
  expect(distanceOf(camera)).toBeLessThan(1);
  expect(
    pointsOf(arena).filter((point) => isBehindSun(new Lens(camera, ROOM), arena.settings.boundary, point)),
  ).toEqual([]);
});

test.each(["", "NEW 5 1 1 1 1\n", "NEW 5 nan 0 0 1\nNEW 6 inf 0 0 -1\nLINE 7 5 6 1\n"])(
  "%j still gets a camera",
  (rows) => {
    const away = distanceOf(firstCamera(readText(`GLOBAL STATE 1\n${rows}`).arena, ROOM, "perspective"));
    expect(away > 0 && away < Infinity).toBe(true);
  },
);

test.skipIf(!hasShared)("the Sun of a real corona fills over a third of the picture's height", () => {
  const { arena } = readFlux(readFileSync(join(sharedDirectory, "sun/cr2106_f1000_hmi.flux")));
  expect(sunPixels(firstCamera(arena, ROOM, "perspective"))).toBeGreaterThan(200);
});

test("an arena is in view while any part of a fluxel is, and otherwise elsewhere or hidden", () => {
  const { arena } = readText(LOOP);
  const where = (pivot, clip = null) => {
    const lens = new Lens(cameraAt(pivot, { longitude: 270, latitude: 0 }, 0.1, "perspective"), ROOM);
    return whereIsArena(arena, lens, createVisibility(arena, EMPTY_VIEW), clip);
  };
  expect(where([0.5, 0, 1.75])).toBe("in view");
  expect(where([0.5, 0, 1.6])).toBe("elsewhere");
  expect(where([0.5, 1, 1.75])).toBe("elsewhere");
  expect(where([0.5, 0, 1.75], { min: [-9, -9, -9], max: [0.3, 9, 9] })).toBe("elsewhere");
  expect(where([0.5, 0, 1.75], { min: [5, 5, 5], max: [9, 9, 9] })).toBe("hidden");
});
