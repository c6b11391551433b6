import { expect, test } from "vitest";
import { cameraAt } from "../../../src/figure/camera/camera.ts";
import { Lens } from "../../../src/figure/camera/lens.ts";
import { planeGrid } from "../../../src/figure/marks/wires.ts";
import { gatherCrowds } from "./crowds.ts";
import { gridLabels, scaleBarFor } from "./scale.ts";

const lensAt = (pivot, latitude, away) =>
  new Lens(cameraAt(pivot, { longitude: 270, latitude }, away, "orthographic"), { width: 800, height: 600 });

test.each([1e-9, 3.7, 8, 1e13])("from %d away, the scale bar is a round length and as long as that looks", (away) => {
  const lens = lensAt([0, 0, 0], 0, away);
  const { length, pixels } = scaleBarFor(lens, 120);
  expect(length.toExponential()).toMatch(/^[125]e/);
  expect(pixels).toBeCloseTo(lens.project([length, 0, 0])[0] - 400, 6);
  expect(pixels > 48 && pixels <= 120).toBe(true);
});

test("grid labels give the arena's own x and y at their lines, and keep off what covers the pane", () => {
  const lens = lensAt([11, 21, 0], 90, 6);
  const grid = planeGrid({ origin: [0.37, 5, 0], normal: [0, 0, 1] }, { min: [10, 20, 0], max: [12, 22, 1] });
  const numbers = gridLabels(lens, grid, []).filter(({ axis }) => axis === undefined);
  const [xs, ys] = [numbers.filter(({ text }) => text < 15), numbers.filter(({ text }) => text > 15)];
  expect(Math.min(xs.length, ys.length)).toBeGreaterThan(4);
  for (const { text, pixel } of xs) expect(pixel[0]).toBeCloseTo(lens.project([Number(text), 0, 0])[0], 3);
  for (const { text, pixel } of ys) expect(pixel[1]).toBeCloseTo(lens.project([0, Number(text), 0])[1], 3);
  const beside = gridLabels(lens, grid, [{ left: 400, top: 0, right: 800, bottom: 600 }]);
  expect(Math.max(...beside.map(({ pixel }) => pixel[0]))).toBeLessThan(400);
});

test("marks that would overlap are gathered and counted", () => {
  expect(
    gatherCrowds(
      [
        [0, 0],
        [100, 0],
        [5, 5],
        [0, 20],
      ],
      26,
    ),
  ).toEqual([
    { pixel: [0, 0], count: 3 },
    { pixel: [100, 0], count: 1 },
  ]);
});
