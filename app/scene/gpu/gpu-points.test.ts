import { Vector3 } from "three";
import { expect, test } from "vitest";
import { motionMatrix } from "./gpu-points.ts";
import { MOVING_FLAG, PointTexture, SELECTED_FLAG } from "./point-texture.ts";

test("a previewed motion turns about its pivot and then shifts, whatever the texture's origin", () => {
  const quarterTurn = { linear: [0, -1, 0, 1, 0, 0, 0, 0, 1], pivot: [11, 20, 0], offset: [0, 0, 5] };
  // The point (13, 20, 0) goes to (11, 22, 5).
  expect(new Vector3(3, 0, 0).applyMatrix4(motionMatrix(quarterTurn, [10, 20, 0])).toArray()).toEqual([1, 2, 5]);
});

test("paint and flags leave each other alone, and only changed rows are uploaded, a few at a time", () => {
  const points = new PointTexture(100_000, [0, 0, 0]);
  const upload = () => {
    const rows = [];
    const initTexture = (texture) => rows.push(texture.updateRanges.splice(0).length);
    while (points.uploadSome({ initTexture }));
    return rows;
  };
  expect(upload()).toEqual([16, 16, 16, 1]);
  Array.from(points.flag(SELECTED_FLAG, (point) => point === 7));
  Array.from(points.flag(MOVING_FLAG, (point) => point === 7 || point === 99_999));
  points.paint(7, 0x030201);
  Array.from(points.flag(MOVING_FLAG, null));
  expect([...points.bytes.subarray(16 * 7 + 12, 16 * 8)]).toEqual([1, 2, 3, SELECTED_FLAG >> 24]);
  expect(upload()).toEqual([2]);
});
