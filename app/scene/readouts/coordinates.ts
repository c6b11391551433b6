import type { Surface } from "../../../src/arena/settings.ts";
import { norm, subtract, type Vec3 } from "../../../src/arena/vector.ts";
import { RADIANS_PER_DEGREE, viewpointOf } from "../../../src/figure/camera/camera.ts";
import { printedNumber } from "../../../src/figure/drawing/ticks.ts";
import { snapped } from "../../../src/geometry/extent.ts";

/** A number with as many digits as a pointer can tell apart, given the step that one pixel makes in it. */
function toPixel(value: number, step: number): string {
  const decimals = Math.ceil(-Math.log10(step));
  const rounded = snapped(value, 10 ** -decimals);
  if (decimals > 12 || decimals < -2 || (decimals > 6 && Math.abs(value) < 1e-3)) return printedNumber(rounded, 12);
  return (rounded + 0).toFixed(Math.max(0, decimals)).replace("-", "−");
}

/** A point's coordinates: radius, longitude and latitude round a sphere, and otherwise x, y and z. */
export function coordinatesOf(point: Vec3, boundary: Surface | null, pixelLength: number): string[] {
  if (boundary?.type !== "sphere") return point.map((value, axis) => `${"xyz"[axis]} ${toPixel(value, pixelLength)}`);
  const offset = subtract(point, boundary.center);
  const { longitude, latitude } = viewpointOf(offset);
  const degrees = Math.min(0.5, pixelLength / norm(offset) / RADIANS_PER_DEGREE);
  return [
    `r ${toPixel(norm(offset), pixelLength)}`,
    `lon ${toPixel(longitude, degrees)}°`,
    `lat ${toPixel(latitude, degrees)}°`,
  ];
}
