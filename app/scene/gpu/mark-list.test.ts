import { Mesh } from "three";
import { expect, test } from "vitest";
import { inBatches } from "../../../src/figure/marks/draw-order.ts";
import { MarkList } from "./mark-list.ts";

const MARKS = 50_001;
const listOf = (batches) => new MarkList(batches, 3, () => new Mesh(), null);
const numbered = inBatches(new Int32Array(2 * MARKS).map((_, i) => i >> 1));

/** For each draw call, the first point of each of its marks. */
const drawnBy = ({ group }) =>
  group.children
    .filter(({ visible }) => visible)
    .map(({ geometry: { attributes, drawRange } }) =>
      Array.from({ length: drawRange.count / 3 }, (_, i) => attributes.pair.getX(drawRange.start + 3 * i)),
    );

test("successive shares draw every mark once, in short draw calls", () => {
  const list = listOf(numbered);
  const cuts = [0, 0.013, 1 / 7, 0.5, 0.5001, 1];
  const calls = cuts.slice(1).flatMap((to, i) => {
    list.show(cuts[i], to, null);
    return drawnBy(list);
  });
  expect(calls.flat().join()).toBe(Array.from({ length: MARKS }, (_, i) => i).join());
  expect(Math.max(...calls.map((call) => call.length))).toBeLessThan(10_000);
});

test("a batch is made when it is first drawn, and only then", () => {
  const asked = [];
  const list = listOf({ ...numbered, pairsOf: (batch) => asked.push(batch) && numbered.pairsOf(batch) });
  for (const to of [0.1, 0.2, 0.1]) list.show(0, to, null);
  expect(asked).toEqual([0, 1]);
});
