import { describe, expect, test } from "vitest";
import { liveRows, verticesOf } from "../../arena/query.ts";
import { distance, pointAt } from "../../arena/vector.ts";
import { generate } from "../../generate/generators.ts";
import { arenaOf, expectPath, expectRefusal, pathOf, SPHERE, SUN, snapshotOf } from "../../testing/edit-arenas.ts";
import { applyChange, invertChange, isEmptyChange } from "../change.ts";
import { prepareTransform, transform } from "./transform.ts";

const LOOP = "-1 0 0, -1 0 1, 1 0 1, 1 0 0";
const LEVEL = "0 0 1, 1 0 1, 2 0 1, 3 0 1, 4 0 1, 5 0 1, 6 0 1";
const by = (...offset) => ({ kind: "move", offset });
const quarter = Math.PI / 2;

describe("motions", () => {
  test("move, rotate and scale", () => {
    const arena = arenaOf([LOOP]);
    expect(transform(arena, { vertices: [1, 2] }, by(0, 0, 1)).name).toBe("Move 2 vertices");
    expectPath(arena, 0, "-1 0 0, -1 0 2, 1 0 2, 1 0 0");
    transform(arena, { fluxons: [0] }, { kind: "rotate", pivot: [1, 0, 0], axis: [0, 0, 7], angle: quarter });
    expectPath(arena, 0, "1 -2 0, 1 -2 2, 1 0 2, 1 0 0");
    transform(arena, { fluxons: [0] }, { kind: "scale", pivot: [0, 0, 0], factors: [2, 3, 0.5] });
    expectPath(arena, 0, "2 -6 0, 2 -6 1, 2 0 1, 2 0 0");
  });

  test("a motion of nothing changes no bit", () => {
    const arena = generate("corona", { fluxons: 10 });
    const pivot = [0.1, 0.2, 0.3];
    const motions = [by(0, 0, 0), { kind: "twist", pivot, angle: 0 }, { kind: "scale", pivot, factors: [1, 1, 1] }];
    for (const motion of motions) {
      const change = transform(arena, { fluxons: [0, 5], concentrations: [1] }, motion, { falloff: 1 });
      expect(isEmptyChange(change)).toBe(true);
    }
  });

  test("a thing selected twice over moves once", () => {
    const arena = arenaOf([LOOP, "ring: 0 0 1, 1 0 1, 0 1 1"]);
    transform(arena, { vertices: [0, 1, 4], fluxons: [0, 1], concentrations: [0] }, by(1, 0, 0));
    expectPath(arena, 0, "0 0 0, 0 0 1, 2 0 1, 2 0 0");
    expectPath(arena, 1, "1 1 1, 1 0 1, 2 0 1, 1 1 1, 1 0 1");
  });

  test("an end on the open sphere swings its neighbour", () => {
    const arena = arenaOf(["out: 0 0 1, 0 0 5"], SPHERE);
    transform(arena, { vertices: [2] }, by(6, 0, -2));
    expectPath(arena, 0, "0 0 1, 3 0 4, 6 0 8");
  });

  test("bad motions are refused", () => {
    const arena = arenaOf([LOOP]);
    const all = { fluxons: [0] };
    const pivot = [0, 0, 0];
    expectRefusal(arena, () => transform(arena, all, by(0, Infinity, 0)), /finite/);
    expectRefusal(arena, () => transform(arena, all, { kind: "rotate", pivot, axis: pivot, angle: 1 }), /direction/);
    expectRefusal(arena, () => transform(arena, all, { kind: "twist", pivot, angle: Number.NaN }), /angle/);
    expectRefusal(arena, () => transform(arena, all, by(1, 0, 0), { falloff: -1 }), /falloff/);
    const overflow = { kind: "scale", pivot: [0, 0, -9], factors: [2, 1, 1.9e307] };
    expectRefusal(arena, () => transform(arena, all, overflow), /finite/);
  });
});

describe("falloff", () => {
  test("fades smoothly with arc length", () => {
    const arena = arenaOf([LEVEL]);
    transform(arena, { vertices: [3] }, by(0, 1, 0), { falloff: 2 });
    expectPath(arena, 0, "0 0 1, 1 0 1, 2 .5 1, 3 1 1, 4 .5 1, 5 0 1, 6 0 1");
  });

  test("dies out by a footpoint that stays", () => {
    const arena = arenaOf([LEVEL]);
    transform(arena, { vertices: [2] }, by(0, 32, 0), { falloff: 100 });
    expectPath(arena, 0, "0 0 1, 1 16 1, 2 32 1, 3 27 1, 4 16 1, 5 5 1, 6 0 1");
  });

  test("blends between two selected vertices", () => {
    const arena = arenaOf([LEVEL]);
    transform(arena, { vertices: [2, 4] }, by(0, 1, 0), { falloff: 2 });
    expectPath(arena, 0, "0 0 1, 1 .5 1, 2 1 1, 3 .75 1, 4 1 1, 5 .5 1, 6 0 1");
  });

  test("wraps round a plasmoid", () => {
    const arena = arenaOf(["ring: 0 0 1, 1 0 1, 1 1 1, 0 1 1"]);
    transform(arena, { vertices: [1] }, by(0, 0, 2), { falloff: 2 });
    expectPath(arena, 0, "0 1 2, 0 0 3, 1 0 2, 1 1 1, 0 1 2, 0 0 3");
  });

  test("scales a twist's angle, so that straight fluxons become helices", () => {
    const arena = arenaOf(["out: 1 0 0, 1 0 1, 1 0 2", "out: -1 0 0, -1 0 1, -1 0 2"]);
    transform(arena, { concentrations: [0, 1] }, { kind: "twist", pivot: [0, 0, 0], angle: Math.PI }, { falloff: 2 });
    // Half a turn takes twelve fluxels of 15°. The weight 1 − (3u² − 2u³) fades over the height 2u.
    for (const [fluxon, side] of [1, -1].entries()) {
      expect(pathOf(arena, fluxon)).toHaveLength(14);
      for (const [x, y, z] of pathOf(arena, fluxon)) {
        const angle = Math.PI * (1 - 3 * (z / 2) ** 2 + 2 * (z / 2) ** 3);
        expect(distance([x, y, 0], [side * Math.cos(angle), side * Math.sin(angle), 0])).toBeLessThan(1e-12);
      }
    }
  });

  test("winds a bent bundle about its own axis", () => {
    const arena = generate("rope", { fluxons: 30, turns: 0, radius: 0.05, height: 1 });
    const sources = liveRows(arena.concentrations).filter((index) => arena.concentrations.flux[index] > 0);
    const top = verticesOf(arena, 29)[32];
    const apex = pointAt(arena.vertices.position, top);
    const { pivot, apply } = prepareTransform(arena, { concentrations: sources }, { falloff: 9 });
    apply({ kind: "twist", pivot, angle: 2 * Math.PI });
    // Half a turn at the apex puts the outermost fluxon on the far side of the axis.
    expect(distance(pointAt(arena.vertices.position, top), [0, -apex[1], 2 - apex[2]])).toBeLessThan(0.01);
    for (const [x, y, z] of pathOf(arena, 29)) expect(Math.hypot(Math.hypot(x, z) - 1, y)).toBeLessThan(0.09);
  });
});

describe("boundaries", () => {
  test("a wide bundle that leans over is twisted without going under the boundary", () => {
    const arena = arenaOf([-1, 0, 1].map((y) => `0 ${y} 0, .5 ${y} .2, 1 ${y} .4, 3 ${y} 1, 6 ${y} 0`));
    const twist = { kind: "twist", pivot: [0, 0, 0], angle: 2 * Math.PI };
    transform(arena, { concentrations: [0, 2, 4] }, twist, { falloff: 2 });
    for (const fluxon of [0, 2]) {
      expect(
        Math.min(
          ...pathOf(arena, fluxon)
            .slice(1, -1)
            .map((point) => point[2]),
        ),
      ).toBeGreaterThan(0);
    }
  });

  test("footpoints near a boundary slide, and those far from it float", () => {
    const arena = arenaOf(["0 0 .001, 1 0 1, 2 0 1"]);
    transform(arena, { concentrations: [0, 1] }, by(1, 0, 0.3));
    expect(pathOf(arena, 0)[0]).toEqual([1, 0, 0.001]);
    expectPath(arena, 0, "1 0 .001, 1 0 1, 3 0 1.3");
    transform(arena, { concentrations: [0] }, by(0, 0, 1), { slide: false });
    expectPath(arena, 0, "1 0 1.001, 1 0 1, 3 0 1.3");
  });

  test("footpoints slide on a sphere and on the second boundary", () => {
    const lid = { type: "plane", origin: [0, 0, 5], normal: [0, 0, -1] };
    const arena = arenaOf(["0 0 1, 0 0 3, 0 0 5"], { ...SUN, secondBoundary: lid });
    transform(arena, { concentrations: [0, 1] }, by(3, 0, 3));
    expectPath(arena, 0, ".6 0 .8, 0 0 3, 3 0 5");
  });

  test("followers go where a sliding footpoint goes, not where it was pulled", () => {
    const arena = arenaOf(["out: 0 0 0, 0 0 1, 0 0 2"]);
    transform(arena, { vertices: [0] }, by(2, 0, -9), { falloff: 2 });
    expectPath(arena, 0, "2 0 0, 1 0 1, 0 0 2, 0 0 2");
  });

  test.each([
    [-2.5, 1],
    [20, 10],
  ])("the guard stops a vertex moved by %d just short of the wall", (rise, wall) => {
    const arena = arenaOf(["out: 0 0 1, 0 0 3"], { ...SUN, ...SPHERE });
    transform(arena, { vertices: [1] }, by(0, 0, rise), { keepInside: true });
    expect(pathOf(arena, 0)[1][2]).toBeCloseTo(wall - Math.sign(rise) * 2e-6, 12);
  });
});

test("a drag's last step equals the same motion made at once", () => {
  const [dragged, direct] = [arenaOf([LEVEL]), arenaOf([LEVEL])];
  const drag = prepareTransform(dragged, { vertices: [2, 4] }, { falloff: 2 });
  expect(drag.pivot).toEqual([3, 0, 1]);
  applyChange(dragged, invertChange(drag.apply(by(5, 5, 5))));
  const change = drag.apply(by(0, 1, 0));
  expect(change).toEqual(transform(direct, { vertices: [2, 4] }, by(0, 1, 0), { falloff: 2 }));
  expect(snapshotOf(dragged)).toBe(snapshotOf(direct));
});
