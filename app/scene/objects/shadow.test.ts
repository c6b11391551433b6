import { expect, test } from "vitest";
import { readText } from "../../../src/testing/format-text.ts";
import { castShadow, SHADOW_SIZE } from "./shadow.ts";

const FLOOR = [
  [-4, -4, 0],
  [4, -4, 0],
  [4, 4, 0],
  [-4, 4, 0],
];

/** The shadow across a level fluxon at y = 2, which runs from x = −3 to 3. */
function section(height, { x = 1, clip = null, shows = () => true } = {}) {
  const { arena } = readText(`NEW 5 -3 2 ${height} 1\nNEW 6 3 2 ${height} -1\nLINE 7 5 6 1\n`);
  const shadow = castShadow(arena, shows, FLOOR, clip);
  return Array.from({ length: SHADOW_SIZE }, (_, row) => shadow[row * SHADOW_SIZE + ((x + 4) / 8) * SHADOW_SIZE]);
}

test("a shadow lies straight below its fluxon, and is softer the higher that is", () => {
  const [low, high] = [section(0.1), section(3)];
  for (const values of [low, high]) {
    const middle =
      values.reduce((sum, value, row) => sum + value * (row + 0.5), 0) / values.reduce((sum, value) => sum + value);
    expect(8 * (middle / SHADOW_SIZE) - 4).toBeCloseTo(2, 2);
  }
  expect(high.filter(Boolean).length).toBeGreaterThan(2 * low.filter(Boolean).length);
  expect(Math.max(...high)).toBeLessThan(0.7 * Math.max(...low));
});

test("what is hidden or clipped casts none", () => {
  const clip = { min: [-9, -9, -9], max: [0, 9, 9] };
  expect(Math.max(...section(1, { shows: () => false }), ...section(1, { clip }))).toBe(0);
  expect(Math.max(...section(1, { clip, x: -1 }))).toBeGreaterThan(20);
});
