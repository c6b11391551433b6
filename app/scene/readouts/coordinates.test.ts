import { expect, test } from "vitest";
import { coordinatesOf } from "./coordinates.ts";

test("coordinates have as many digits as a pixel can tell, at any scale", () => {
  expect(coordinatesOf([1.23456, -0.5, -1e-17], null, 0.004)).toEqual(["x 1.235", "y −0.500", "z 0.000"]);
  expect(coordinatesOf([1.23456e10, 0, 0], null, 4e7)).toEqual(["x 1.235×10¹⁰", "y 0", "z 0"]);
  expect(coordinatesOf([1.23456e-9, 0, 0], null, 4e-12)[0]).toBe("x 1.235×10⁻⁹");
});

test("round a sphere they are radius, longitude and latitude from its centre", () => {
  const sphere = { type: "sphere", center: [5, 0, 0], radius: 1, inside: false };
  expect(coordinatesOf([5, -1, -1], sphere, 0.007)).toEqual(["r 1.414", "lon 270.0°", "lat −45.0°"]);
});
