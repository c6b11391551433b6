import fc from "fast-check";
import { expect, it } from "vitest";
import { linearAxis } from "./axes.ts";
import { shortened, textWidth } from "./text.ts";
import { logTicks, printedNumber, titleWithUnit } from "./ticks.ts";

const plain = (text) => text.replace(/[−⁻]/g, "-").replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹]/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(digit));
const readBack = (text) => Number(plain(text.replace(/(×|^)10(?=[⁻⁰¹²³⁴⁵⁶⁷⁸⁹])/, (_, sign) => (sign ? "e" : "1e"))));
const powers = fc.integer({ min: -12, max: 14 });

it("labels linear ticks so that label times the title's power is the value", () => {
  const ranges = fc.tuple(fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: 1, max: 9999 }), powers);
  const property = fc.property(ranges, fc.integer({ min: 1, max: 8 }), ([start, length, power], count) => {
    const [low, high] = [start, start + length].map((value) => Number(`${value}e${power - 3}`));
    const { title, ticks, fractionOf } = linearAxis("x", [low, high], count);
    const factor = readBack(/×(10.*)\)/.exec(title)?.[1] ?? "1");
    expect(ticks.length).toBeGreaterThan(1);
    for (const { value, label } of ticks)
      expect(fractionOf(readBack(label) * factor)).toBeCloseTo(fractionOf(value), 8);
  });
  fc.assert(property, { seed: 1 });
});

it("labels log ticks with their values, at least two and not too many", () => {
  const property = fc.property(
    powers,
    fc.integer({ min: 10, max: 99 }),
    fc.integer({ min: 1, max: 90 }),
    (power, digits, tenths) => {
      const low = Number(`${digits}e${power}`);
      const labelled = logTicks(low, low * 10 ** (tenths / 10), 3).filter(({ label }) => label);
      expect(labelled.length).toBeGreaterThan(1);
      expect(labelled.length).toBeLessThan(8);
      for (const { value, label } of labelled) expect(readBack(label) / value).toBeCloseTo(1, 9);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 500 });
});

it.each([
  [0.5, 20, "1 3 10"],
  [0.9, 12, "1 2 5 10"],
  [0.085, 269, "0.1 1 10 100"],
  [2, 3e5, "10¹ 10² 10³ 10⁴ 10⁵"],
  [1e-9, 3, "10⁻⁸ 10⁻⁶ 10⁻⁴ 10⁻² 10⁰"],
  [1.5e4, 1.2e5, "2×10⁴ 5×10⁴ 10⁵"],
])("labels a log range from %d to %d as %s", (low, high, labels) => {
  expect(logTicks(low, high, 4).flatMap(({ label }) => label || [])).toEqual(labels.split(" "));
});

it("prints numbers and units as a paper does", () => {
  expect([0, -0.25, 1e5, -2e-8, 0.1 + 0.2].map((value) => printedNumber(value))).toEqual([
    "0",
    "−0.25",
    "10⁵",
    "−2×10⁻⁸",
    "0.3",
  ]);
  expect(titleWithUnit("x", "cm", 10)).toBe("x (10¹⁰ cm)");
  expect(titleWithUnit("Field strength (G)", "", -4)).toBe("Field strength (10⁻⁴ G)");
});

it("shortens a name in its middle", () => {
  const short = shortened("a-very-long-run-with-twist-00421.flux", 8, 90);
  expect(short).toMatch(/^a-very.*….*00421\.flux$/);
  expect(textWidth(short, 8)).toBeLessThanOrEqual(90);
});
