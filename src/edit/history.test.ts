import { expect, test } from "vitest";
import { arenaOf, pathOf } from "../testing/edit-arenas.ts";
import { changeBytes } from "./change.ts";
import { History } from "./history.ts";
import { moveVertex } from "./transform/move.ts";

/** A history in which step n lifts a vertex to height n. */
function lifted(steps, limits) {
  const arena = arenaOf(["0 0 0, 1 0 0, 2 0 0"]);
  const history = new History(arena, limits);
  const lift = (height) => history.record(moveVertex(arena, 1, [1, 0, height]));
  for (let height = 1; height <= steps; height++) lift(height);
  return { history, lift, height: () => pathOf(arena, 0)[1][2] };
}

test("jumps either way and returns the changes as applied", () => {
  const { history, height } = lifted(4);
  expect(history.jumpTo(1).map((change) => change.patches[0].after[2])).toEqual([3, 2, 1]);
  expect([history.position, height()]).toEqual([1, 1]);
  expect(history.jumpTo(99)).toEqual(history.steps.slice(1));
  expect([history.position, height()]).toEqual([4, 4]);
  history.jumpTo(-1);
  expect([history.position, height()]).toEqual([0, 0]);
  expect(() => history.jumpTo(Number.NaN)).toThrow(RangeError);
});

test("a new step drops those that were undone, but an empty one does not", () => {
  const { history, lift } = lifted(4);
  history.jumpTo(1);
  lift(1);
  expect(history.steps).toHaveLength(4);
  lift(9);
  expect([history.steps.length, history.position, history.dropped]).toEqual([2, 2, 0]);
});

test("keeps a thousand steps", () => {
  const { history, height } = lifted(1005);
  history.jumpTo(0);
  expect([history.steps.length, history.dropped, height()]).toEqual([1000, 5, 5]);
});

test("is bounded by bytes, but always keeps the newest step", () => {
  const each = changeBytes(lifted(1).history.steps[0]);
  expect(lifted(5, { bytes: 3 * each }).history).toMatchObject({ position: 3, dropped: 2 });
  expect(lifted(5, { bytes: 1 }).history).toMatchObject({ position: 1, dropped: 4 });
});
