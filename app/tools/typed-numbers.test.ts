import { expect, test } from "vitest";
import { parseTyped, parseTypedList, understoodAs } from "./typed-numbers.ts";

test.each([
  ["1E-3", 0.001],
  ["2E3", 2000],
  ["1.5D-02", 0.015],
  ["1/4", 0.25],
  [" −3 / 2e1 ", -0.15],
  ["+.5", 0.5],
  ["5.", 5],
  ["-0", -0],
  ["0e5", 0],
  ["0.1000000000000000055511151231257827", 0.1],
])("%s is %d", (text, value) => {
  expect(parseTyped(text)).toBe(value);
});

test.each([
  ["1,5", /point, not a comma/],
  ["1/0", /0 below/],
  ["1e999", /too large/],
  ["1/1e999", /too large/],
  ["1e-999", /too small/],
  ...["", "-", "1e", "1/", "1/2/3", "1 2", "0.O5", "1..2", "0x10", "nan", "nan(1)", "inf", "2x", "1-"].map((text) => [
    text,
    /Enter a number/,
  ]),
])("%j is refused", (text, message) => {
  expect(parseTyped(text)).toMatch(message);
});

test("what was understood is shown unless the text already says it", () => {
  expect(["1/4", "2E3", "0.25", "1e-9", "x"].map(understoodAs)).toEqual([
    "= 0.25",
    "= 2000",
    undefined,
    undefined,
    undefined,
  ]);
});

test("a list has a number for each free axis at most", () => {
  expect(parseTypedList("1,,-1/2", 3, 0)).toEqual({ values: [1, 0, -0.5] });
  expect(parseTypedList("2,", 3, 1)).toEqual({ values: [2, 1] });
  expect(parseTypedList("1,5", 1, 0)).toEqual({ fault: expect.stringMatching(/not a comma/), unfinished: false });
  expect(parseTypedList("1,2,3", 2, 0)).toEqual({ fault: "Give at most 2 numbers.", unfinished: false });
});

test("a number that is half typed is told apart from a wrong one", () => {
  const isUnfinished = (text) => parseTypedList(text, 3, 0).unfinished;
  expect(["-", ".", "1e", "1E-", "1/", "1/0", "1/0.0", "2,-"].filter((text) => !isUnfinished(text))).toEqual([]);
  expect(["1q", "--", "1e,2", "1.2."].filter(isUnfinished)).toEqual([]);
});
