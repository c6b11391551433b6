import { describe, expect, it } from "vitest";
import { arenaOf, line, loop, ring } from "../../testing/analysis-arenas.ts";
import { linking, linkingWithAll, writhe } from "./linking.ts";

const { cos, sin, PI } = Math;
const flat = loop(40, (a) => [cos(a), sin(a), 0]);
const upright = (centre, turn = 1) => loop(33, (a) => [centre + cos(a), 0, -turn * sin(a)]);
const torus = (windings, phase, count = 200) =>
  loop(count, (a) => {
    const r = 2 + 0.7 * cos(windings * a + phase);
    return [r * cos(a), r * sin(a), -0.7 * sin(windings * a + phase)];
  });
const linkingOf = (a, b) => linking(arenaOf([a, b]), 0, 1);

describe("linking", () => {
  it("is 0 for separate rings, also in one plane", () => {
    expect(linkingOf(ring(flat), ring(upright(3)))).toBeCloseTo(0, 10);
    expect(linkingOf(ring(flat), ring(loop(9, (a) => [2 * cos(a), 2 * sin(a), 0])))).toBe(0);
  });

  it("is +1 for a right-handed Hopf link and −1 for its mirror image", () => {
    // The second ring rises through the first, which runs anticlockwise seen from above.
    expect(linkingOf(ring(flat), ring(upright(1)))).toBeCloseTo(1, 10);
    expect(linkingOf(ring(upright(1)), ring(flat))).toBeCloseTo(1, 10);
    expect(linkingOf(ring(flat), ring(upright(1, -1)))).toBeCloseTo(-1, 10);
  });

  it.each([2, -2, 25])("is %i for a torus link of that many windings", (n) => {
    expect(linkingOf(ring(torus(n, 0, 600)), ring(torus(n, PI, 500)))).toBeCloseTo(n, 10);
  });

  it("matches the closed form for two skew segments", () => {
    // Perpendicular segments of length 2, a distance 1 apart, see each other as a cube's centre sees a face.
    expect(linkingOf(line([-1, 0, 1], [1, 0, 1]), line([0, -1, 0], [0, 1, 0]))).toBeCloseTo(1 / 6, 12);
  });

  it("passes over shared footpoints, repeated points and points that are not finite", () => {
    expect(linkingOf(line([0, 0, 0], [1, 0, 1]), line([0, 0, 0], [0, 1, 1]))).toBe(0);
    const untidy = line([-1, 0, 1], [0, 0, 1], [0, 0, 1], [1, 0, 1], [NaN, 0, 0], [5, 5, 5]);
    expect(linkingOf(untidy, line([0, -1, 0], [0, 1, 0]))).toBeCloseTo(1 / 6, 12);
  });

  it("is given for every other fluxon, with progress", () => {
    const progress = [];
    const values = linkingWithAll(arenaOf([ring(upright(1)), ring(flat), ring(upright(5))]), 1, (f) =>
      progress.push(f),
    );
    expect([...values]).toEqual([expect.closeTo(1, 10), NaN, expect.closeTo(0, 10)]);
    expect(progress).toEqual([0, 1 / 3, 2 / 3, 1]);
  });
});

describe("writhe", () => {
  it("is 0 for a flat ring, however tilted", () => {
    const tilted = loop(50, (a) => [cos(a), 0.6 * sin(a) * (2 + cos(3 * a)), 0.8 * sin(a) * (2 + cos(3 * a))]);
    expect(writhe(arenaOf([ring(flat)]), 0)).toBe(0);
    expect(writhe(arenaOf([ring(tilted)]), 0)).toBeCloseTo(0, 10);
  });

  it("tends to the signed crossings of a flattened knot", () => {
    const trefoil = (z) => loop(301, (a) => [sin(a) + 2 * sin(2 * a), cos(a) - 2 * cos(2 * a), z * sin(3 * a)]);
    const [right, left] = [1e-6, -1e-6].map((z) => writhe(arenaOf([ring(trefoil(z))]), 0));
    expect(Math.abs(right)).toBeCloseTo(3, 4);
    expect(left).toBeCloseTo(-right, 10);
  });
});
