import { expect, it } from "vitest";
import { inSeriesOrder } from "./names.ts";

const order = (numbers) => inSeriesOrder(numbers.map((n) => `run-rlx${n}.flux`)).map((name) => +/\d+/.exec(name)[0]);

it("puts a shell's listing in the order of its numbers, in either kind of locale", () => {
  expect(order([1, 10, 100, 7])).toEqual([1, 7, 10, 100]);
  expect(order([100, 10, 1, 7])).toEqual([1, 7, 10, 100]);
});

it("keeps an order that the user chose", () => {
  expect(order([7, 100, 1])).toEqual([7, 100, 1]);
  expect(inSeriesOrder(["Z.flux", "a.flux"])).toEqual(["Z.flux", "a.flux"]);
});
