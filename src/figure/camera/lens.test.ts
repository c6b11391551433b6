import { describe, expect, test } from "vitest";
import { add, scale } from "../../arena/vector.ts";
import { cameraAt, lookingFrom, sideOf, viewpointOf } from "./camera.ts";
import { Lens } from "./lens.ts";

const near = (values) => values.map((value) => expect.closeTo(value, 6));
const SIZE = { width: 800, height: 600 };
/** From here, half the picture's shorter side is one unit at the pivot. */
const AWAY = 1 / Math.tan((17.5 * Math.PI) / 180);
const front = (projection) => ({ eye: [0, -AWAY, 0], pivot: [0, 0, 0], projection });

test("the field of view spans the shorter side, and only perspective enlarges what is near", () => {
  expect(new Lens(front("perspective"), SIZE).project([0.5, 0, 1])).toEqual(near([550, 0]));
  expect(new Lens(front("perspective"), { width: 600, height: 800 }).project([1, 0, 0])).toEqual(near([600, 400]));
  expect(new Lens(front("perspective"), SIZE).project([0.5, -AWAY / 2, 0])).toEqual(near([700, 300]));
  expect(new Lens(front("orthographic"), SIZE).project([0.5, -AWAY / 2, 0])).toEqual(near([550, 300]));
});

test("a point behind the eye, or not finite, has no pixel", () => {
  const lens = new Lens(front("perspective"), SIZE);
  expect([lens.project([0, -5, 0]), lens.project([Number.NaN, 0, 0])]).toEqual([null, null]);
});

test("from straight above, x points right and y up", () => {
  const lens = new Lens(lookingFrom(front("orthographic"), [0, 0, 1]), SIZE);
  expect(lens.project([1, 0.5, 0])).toEqual(near([700, 150]));
});

test("longitude runs from +x towards +y, and latitude towards +z", () => {
  expect(sideOf({ longitude: 90, latitude: 30 })).toEqual(near([0, Math.sqrt(0.75), 0.5]));
  expect(Object.values(viewpointOf([0, -2, -2]))).toEqual(near([270, -45]));
});

describe.each(["perspective", "orthographic"])("%s", (projection) => {
  const lens = new Lens(cameraAt([3, -2, 7], { longitude: 200, latitude: 25 }, 10, projection), SIZE, 50);

  test("the ray at a pixel runs through the points that land on it", () => {
    const { origin, direction } = lens.rayAt([123, 456]);
    expect(lens.project(add(origin, scale(direction, 12)))).toEqual(near([123, 456]));
  });

  test("the matrix puts a point where project does, within the depth range", () => {
    const point = [4, -1, 8];
    const [x, y, z, w] = [0, 1, 2, 3].map((row) =>
      [...point, 1].reduce((sum, value, k) => sum + value * lens.matrix[4 * k + row], 0),
    );
    expect([400 * (1 + x / w), 300 * (1 - y / w)]).toEqual(near(lens.project(point)));
    expect(Math.abs(z / w)).toBeLessThan(1);
  });
});
