import { expect, test } from "vitest";
import { validPreferences } from "./preferences.ts";

test("stored preferences keep what is valid and drop the rest", () => {
  const stored = {
    colourBy: "height",
    colourMap: "jet",
    lineWidth: -1,
    snapAngle: 5,
    arrows: "no",
    legend: false,
    toString: 1,
  };
  expect(validPreferences(stored)).toEqual({ colourBy: "height", snapAngle: 5, legend: false });
  expect([null, undefined, 7, "text"].map(validPreferences)).toEqual([{}, {}, {}, {}]);
});
