import { expect, test } from "vitest";
import { liveRows } from "../../arena/query.ts";
import { arenaOf, loop, ring } from "../../testing/analysis-arenas.ts";
import { fluxPathsOf, helicityOf } from "./helicity.ts";
import { writhe } from "./linking.ts";

const { cos, sin } = Math;
const ofAll = (arena) => helicityOf(fluxPathsOf(arena, liveRows(arena.fluxons)));

test("two linked flat rings have the helicity 2 Φ₁ Φ₂, and a third apart only lowers the mean", () => {
  const { meanLinking, helicity } = ofAll(
    arenaOf([
      { ...ring(loop(12, (a) => [cos(a), sin(a), 0])), flux: 3 },
      { ...ring(loop(12, (a) => [1 + cos(a), 0, -sin(a)])), flux: 5 },
      { ...ring(loop(12, (a) => [9 + cos(a), sin(a), 0])), flux: 7 },
    ]),
  );
  expect([meanLinking, helicity]).toEqual([expect.closeTo(1 / 3, 12), expect.closeTo(30, 10)]);
});

test("a thin torus of flux Φ with T turns has the helicity T Φ², less its share within single fluxons", () => {
  const [count, turns] = [10, 2];
  const fluxons = loop(count, (phase) => ({
    flux: 1 / count,
    ...ring(
      loop(100, (a) => {
        const [out, up] = [0.01 * cos(phase + turns * a), -0.01 * sin(phase + turns * a)];
        return [(1 + out) * cos(a), (1 + out) * sin(a), up];
      }),
    ),
  }));
  const { meanLinking, helicity } = ofAll(arenaOf(fluxons));
  expect(meanLinking).toBeCloseTo(turns, 9);
  expect(helicity).toBeCloseTo(turns * (1 - 1 / count), 3);
});

test("one knotted fluxon has no mean linking, and its writhe times Φ² as its helicity", () => {
  const trefoil = loop(60, (a) => [(2 + cos(3 * a)) * cos(2 * a), (2 + cos(3 * a)) * sin(2 * a), sin(3 * a)]);
  const arena = arenaOf([{ ...ring(trefoil), flux: 2 }]);
  expect(Math.abs(writhe(arena, 0))).toBeGreaterThan(3);
  expect(ofAll(arena)).toEqual({ meanLinking: Number.NaN, helicity: 4 * writhe(arena, 0) });
});
