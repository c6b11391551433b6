import { type Harmonics, orderStart, recurrenceFactor } from "../sun/pfss/harmonics.ts";
import type { ShellField } from "../sun/pfss/potential-field.ts";

/** The potential field by summing every harmonic at every point: slow, exact, and independent of the grid. */
export function directField({ degree, cosine, sine }: Harmonics, sourceSurface: number): ShellField {
  const factors = new Float64Array(cosine.length);
  for (let m = 0; m <= degree; m++) {
    for (let l = m + 1; l <= degree; l++) factors[orderStart(degree, m) + l] = recurrenceFactor(l, m);
  }
  const inverses = factors.map((factor) => 1 / factor);
  const divisors = Float64Array.from({ length: degree + 1 }, (_, l) => l + 1 + l * sourceSurface ** -(2 * l + 1));
  const [radial, horizontal] = [new Float64Array(degree + 1), new Float64Array(degree + 1)];

  function at(x: number, y: number, z: number, field: Float64Array): void {
    const r = Math.sqrt(x * x + y * y + z * z);
    const [cos, sin, longitude] = [z / r, Math.sqrt(x * x + y * y) / r, Math.atan2(y, x)];
    for (let l = 0, inner = r ** -2, outer = r / sourceSurface; l <= degree; l++) {
      radial[l] = (inner * (l + 1 + l * outer)) / divisors[l];
      horizontal[l] = (inner * (1 - outer)) / divisors[l];
      inner /= r;
      outer *= (r / sourceSurface) ** 2;
    }
    let up = 0;
    let south = 0;
    let east = 0;
    for (let m = 0, first = Math.SQRT1_2; m <= degree && first > 1e-100; m++) {
      const start = orderStart(degree, m);
      const cosM = Math.cos(m * longitude);
      const sinM = Math.sin(m * longitude);
      for (let l = m, value = first, before = 0; l <= degree; l++) {
        const index = start + l;
        if (l > m) {
          const next = (cos * value - factors[index - 1] * before) * inverses[index];
          before = value;
          value = next;
        }
        const term = cosine[index] * cosM + sine[index] * sinM;
        up += radial[l] * term * value;
        south -= horizontal[l] * term * (l * cos * value - (2 * l + 1) * factors[index] * before);
        east -= horizontal[l] * m * (sine[index] * cosM - cosine[index] * sinM) * value;
      }
      first *= Math.sqrt((2 * m + 3) / (2 * m + 2)) * sin;
    }
    const fromAxis = up * sin + (south / sin) * cos;
    field[0] = fromAxis * Math.cos(longitude) - (east / sin) * Math.sin(longitude);
    field[1] = fromAxis * Math.sin(longitude) + (east / sin) * Math.cos(longitude);
    field[2] = up * cos - south;
  }
  return { sourceSurface, detail: Math.min(0.2, 3 / degree), at };
}
