import fc from "fast-check";
import { expect, test } from "vitest";
import { IndexSet } from "./index-set.ts";

test("an index set holds what a Set holds, in the same order, and a copy is its own", () => {
  const indices = fc.array(fc.nat(300), { maxLength: 60 });
  const isEven = (index) => index % 2 === 0;
  const property = fc.property(indices, indices, (first, second) => {
    const original = new IndexSet(first);
    const copy = new IndexSet(original).keepOnly(isEven).addAll(second);
    const expected = new Set([...first.filter(isEven), ...second]);
    expect([[...original], [...copy], copy.size]).toEqual([[...new Set(first)], [...expected], expected.size]);
    expect([...copy.toMask(400)]).toEqual(Array.from({ length: 400 }, (_, index) => +expected.has(index)));
    expect([...IndexSet.where(400, (index) => copy.has(index))]).toEqual([...expected].sort((a, b) => a - b));
    expect([copy.has(-1), copy.has(1e6)]).toEqual([false, false]);
  });
  fc.assert(property, { seed: 1 });
});
