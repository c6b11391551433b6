import { expect, test } from "vitest";
import { startsFluxel } from "../../arena/query.ts";
import { generate } from "../../generate/generators.ts";
import { fluxelBatches, scattered } from "./draw-order.ts";

test.each([0, 1, 2, 3, 64, 1000, 4097])("scattering %i rows gives each once", (count) => {
  expect([...scattered(count).sort()]).toEqual(Array.from({ length: count }, (_, i) => i));
});

test("the first twentieth samples every tenth of the rows", () => {
  const tenths = Array(10).fill(0);
  for (const index of scattered(10_000).subarray(0, 500)) tenths[Math.floor(index / 1000)]++;
  expect(Math.min(...tenths)).toBeGreaterThan(30);
});

test.each(["corona", "plasmoids"])("every fluxel of the %s is drawn once, a ring's closing one too", (kind) => {
  const arena = generate(kind, { fluxons: 10, vertices: kind === "corona" ? 200 : 300 });
  const { count, next } = arena.vertices;
  const { pairsOf } = fluxelBatches(arena, () => true, 3);
  const pairs = [0, 1, 2].flatMap((batch) => [...pairsOf(batch)]);
  const drawn = Array.from({ length: pairs.length / 2 }, (_, i) => [pairs[2 * i], pairs[2 * i + 1]]);
  const fluxels = Array.from({ length: count }, (_, index) => [index, next[index]]).filter(([index]) =>
    startsFluxel(arena, index),
  );
  expect(drawn.sort((a, b) => a[0] - b[0])).toEqual(fluxels);
});
