import fc from "fast-check";
import { expect, test } from "vitest";
import { distance, dot, lerp, subtract } from "../../../src/arena/vector.ts";
import { mergeStraightRuns } from "./merge.ts";
import { PointTexture, SELECTED_FLAG } from "./point-texture.ts";

function chain(positions, paints = []) {
  const points = new PointTexture(positions.length, [0, 0, 0]);
  positions.forEach((_, i) => {
    points.place(i, positions.flat());
    points.paint(i, paints[i] ?? 0);
  });
  return { points, pairs: Int32Array.from(positions.slice(1).flatMap((_, i) => [i, i + 1])) };
}

const straight = (count) => Array.from({ length: count }, (_, i) => [i, 0, 0]);
const merged = ({ points, pairs }, tolerance = 0.01) => [...mergeStraightRuns(pairs, points, tolerance)];

test("a straight run becomes lines of eight fluxels", () => {
  expect(merged(chain(straight(12)))).toEqual([0, 8, 8, 11]);
});

test("a gap, a turn back, a stray colour, a selected vertex and a NaN are never merged over", () => {
  expect(merged({ ...chain(straight(4)), pairs: Int32Array.of(0, 1, 2, 3) })).toEqual([0, 1, 2, 3]);
  const apart = [0, 1, 1, 2];
  expect(
    merged(
      chain([
        [0, 0, 0],
        [2, 0, 0],
        [1, 0, 0],
      ]),
    ),
  ).toEqual(apart);
  expect(merged(chain(straight(3), [0, 200, 0]))).toEqual(apart);
  expect(merged(chain(straight(3), [0, SELECTED_FLAG, 0]))).toEqual(apart);
  expect(
    merged(
      chain([
        [0, 0, 0],
        [Number.NaN, 0, 0],
        [2, 0, 0],
      ]),
    ),
  ).toEqual(apart);
  expect(merged(chain(straight(3), [0, 100, 200]))).toEqual([0, 2]);
});

test("where a fluxel has one colour all along, only equal colours are merged", () => {
  const perFluxel = (paints) => {
    const made = chain(straight(3), paints);
    made.points.isPerFluxel = true;
    return merged(made);
  };
  expect(perFluxel([0, 100, 200])).toEqual([0, 1, 1, 2]);
  expect(perFluxel([100, 100, 200])).toEqual([0, 2]);
});

test("the merged line covers the whole path and passes every vertex within the tolerance", () => {
  const wobble = fc.integer({ min: -100, max: 100 }).map((n) => n / 1024);
  const property = fc.property(fc.array(fc.tuple(wobble, wobble), { minLength: 2, maxLength: 40 }), (offsets) => {
    const positions = offsets.map(([y, z], x) => [x, y, z]);
    const lines = merged(chain(positions), 0.08);
    expect([lines[0], lines.at(-1)]).toEqual([0, positions.length - 1]);
    for (let i = 0; i < lines.length; i += 2) {
      const [a, b] = [positions[lines[i]], positions[lines[i + 1]]];
      expect(lines[i]).toBe(lines[i - 1] ?? 0);
      for (const point of positions.slice(lines[i], lines[i + 1])) {
        const t = dot(subtract(point, a), subtract(b, a)) / distance(a, b) ** 2;
        expect(distance(point, lerp(a, b, t))).toBeLessThanOrEqual(0.08 + 1e-9);
      }
    }
  });
  fc.assert(property, { seed: 11 });
});
