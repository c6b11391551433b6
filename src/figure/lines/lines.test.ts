import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { distance, lerp } from "../../arena/vector.ts";
import { generate } from "../../generate/generators.ts";
import { arenaOf, line, loop, ring } from "../../testing/analysis-arenas.ts";
import { BARE, figureOf, partOf, strokeAt, written } from "../../testing/figures.ts";
import { cameraAt } from "../camera/camera.ts";
import { isBehindSun } from "../camera/sight.ts";
import { Cutter } from "./cutter.ts";

const coordinate = fc.integer({ min: -1000, max: 1000 }).map((value) => value / 1000);
const point = fc.tuple(coordinate, coordinate, coordinate);
const projections = fc.constantFrom("orthographic", "perspective");
const cutterOf = (plan) => new Cutter(plan.camera, plan.plot);

it("cuts a segment just where a ray from the eye meets the Sun", () => {
  const sun = { type: "sphere", center: [0.1, 0, -0.1], radius: 0.6, inside: false };
  let hidden = 0;
  const property = fc.property(point, point, projections, (from, to, projection) => {
    const camera = cameraAt([0, 0, 0], { longitude: 40, latitude: 20 }, 7, projection);
    const cutter = new Cutter(camera, { left: 0, top: 0, width: 100, height: 100 }, [sun]);
    const spans = cutter.spansOf(from, to);
    for (let t = 0.01; t < 1; t += 0.02) {
      const [smaller, larger] = [0.998, 1].map((size) =>
        isBehindSun(cutter.lens, { ...sun, radius: size * sun.radius }, lerp(from, to, t), 0),
      );
      if (smaller === larger) expect(spans.some(([enter, leave]) => enter <= t && t <= leave)).toBe(!larger);
      hidden += smaller;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
  expect(hidden).toBeGreaterThan(1000);
});

it("cuts a line that passes the eye, or runs far out of the picture, at the plot's edge", () => {
  const cutter = new Cutter(cameraAt([0, 0, 0], { longitude: 0, latitude: 0 }, 5, "perspective"), {
    left: 0,
    top: 0,
    width: 100,
    height: 100,
  });
  const lines = cutter.linesOf([
    [
      [0, 0.5, 0],
      [50, 0.5, 0],
    ],
    [
      [0, 0, 0],
      [0, 0, 1e9],
    ],
    [
      [0, 0, 0],
      [Number.NaN, 0, 0],
    ],
  ]);
  expect(lines.map((one) => one.slice(2).map(Math.round))).toEqual([
    [103, 50],
    [50, -3],
  ]);
});

describe.each([false, true])("with outlines %s", (outlines) => {
  it("paints the nearer line over the farther at every crossing", () => {
    let checked = 0;
    const segments = fc.array(fc.tuple(point, point), { minLength: 14, maxLength: 14 });
    const property = fc.property(segments, projections, (ends, projection) => {
      const arena = arenaOf(ends.map(([from, to]) => line(from, to)));
      // Few colours, so that lines are merged.
      const colours = ends.map((_, i) => ["#ff0000", "#00ff00", "#0000ff"][i % 3]);
      const fluxons = Object.fromEntries(colours.map((colour, i) => [arena.fluxons.label[i], colour]));
      const { drawing, plan } = figureOf(arena, {
        ...BARE,
        show: { ...BARE.show, outlines },
        camera: { projection },
        colouring: { fluxons },
      });
      const cutter = cutterOf(plan);
      const seen = ends.map((pair) => pair.map((end) => [...cutter.project(end), cutter.depthOf(end)]));
      const shapes = partOf(drawing, "fluxons");
      for (const [i, [a, b]] of seen.entries()) {
        for (const [j, [c, d]] of seen.slice(0, i).entries()) {
          const area = (p, q, r) => (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
          const [s, t] = [
            area(c, d, a) / (area(c, d, a) - area(c, d, b)),
            area(a, b, c) / (area(a, b, c) - area(a, b, d)),
          ];
          if (!(s > 0 && s < 1 && t > 0 && t < 1)) continue;
          const [here, there] = [lerp(a, b, s), lerp(c, d, t)];
          const others = seen.filter((_, k) => k !== i && k !== j).map(([p, q]) => [p[0], p[1], q[0], q[1]]);
          if (distance(here, there) < 6 || strokeAt([{ lines: others, lineWidth: 4, stroke: "near" }], here)) continue;
          expect(strokeAt(shapes, here)).toBe(colours[here[2] < there[2] ? i : j]);
          checked++;
        }
      }
    });
    fc.assert(property, { seed: 4, numRuns: 12 });
    expect(checked).toBeGreaterThan(100);
  });

  it("passes each of two linked rings once over the other", () => {
    const arena = arenaOf([
      ring(loop(24, (angle) => [Math.cos(angle), Math.sin(angle), 0])),
      ring(loop(24, (angle) => [1 + Math.cos(angle), 0.8 * Math.sin(angle), 0.6 * Math.sin(angle)])),
    ]);
    const fluxons = { [arena.fluxons.label[0]]: "#ff0000", [arena.fluxons.label[1]]: "#0000ff" };
    const camera = { longitude: 270, latitude: 90 };
    const { drawing, plan } = figureOf(arena, {
      ...BARE,
      show: { ...BARE.show, outlines, lineWidth: 4 },
      camera,
      colouring: { fluxons },
    });
    const crossing = (side) => cutterOf(plan).project([0.655, side * 0.745, 0]);
    expect([1, -1].map((side) => strokeAt(partOf(drawing, "fluxons"), crossing(side)))).toEqual(["#0000ff", "#ff0000"]);
  });
});

it("draws every visible part of a lone line, in the points that it needs", () => {
  const arena = arenaOf([line(...Array.from({ length: 5000 }, (_, i) => [i / 4999, 0, Math.abs(i / 4999 - 0.5)]))]);
  const { drawing, plan } = figureOf(arena, { ...BARE, colouring: { by: "uniform" } });
  const shapes = partOf(drawing, "fluxons");
  expect(shapes.flatMap(({ lines }) => lines.flat()).length).toBeLessThan(30);
  for (let x = 0; x <= 1; x += 0.003)
    expect(strokeAt(shapes, cutterOf(plan).project([x, 0, Math.abs(x - 0.5)]))).toBeDefined();
});

it("keeps a figure of 100,000 vertices under 3 MB", async () => {
  const arena = generate("corona", { fluxons: 2000, vertices: 50 });
  expect(arena.vertices.count).toBeGreaterThanOrEqual(100_000);
  const { drawing } = figureOf(arena, { colouring: { by: "along" }, page: { width: 180 } });
  const { length } = await written(drawing, "svg");
  expect(length).toBeLessThan(3e6);
  expect(length).toBeGreaterThan(2e5);
}, 60_000);
