import FFT from "fft.js";
import { scale, type Vec3 } from "../../arena/vector.ts";

/**
 * A function on the sphere, as the sum of P(l, m) · (cosine · cos mφ + sine · sin mφ) up to a degree.
 * The square of each Legendre function P integrates to 1 over the sine of latitude.
 */
export interface Harmonics {
  degree: number;
  cosine: Float64Array;
  sine: Float64Array;
}

/** The terms of one order m lie together. That of degree l is at this index plus l. */
export const orderStart = (degree: number, m: number): number => (m * (2 * degree + 1 - m)) / 2;
const termCount = (degree: number): number => ((degree + 1) * (degree + 2)) / 2;

function zeroHarmonics(degree: number): Harmonics {
  return { degree, cosine: new Float64Array(termCount(degree)), sine: new Float64Array(termCount(degree)) };
}

/** The factor in the recurrence x · P(l) = e(l + 1) · P(l + 1) + e(l) · P(l − 1). */
export const recurrenceFactor = (l: number, m: number): number => Math.sqrt((l * l - m * m) / (4 * l * l - 1));

/** Near a pole the functions of high order underflow, and arithmetic on such numbers is very slow. */
const NEGLIGIBLE = 1e-100;

/** The Legendre functions at each of the colatitudes, laid out as the terms of a `Harmonics` are. */
function legendreFunctions(degree: number, colatitudes: number[]): Float64Array[] {
  const factors = new Float64Array(termCount(degree));
  for (let m = 0; m <= degree; m++) {
    for (let l = m + 1; l <= degree; l++) factors[orderStart(degree, m) + l] = recurrenceFactor(l, m);
  }
  return colatitudes.map((colatitude) => {
    const x = Math.cos(colatitude);
    const values = new Float64Array(factors.length);
    for (let m = 0, first = Math.SQRT1_2; m <= degree && first > NEGLIGIBLE; m++) {
      const start = orderStart(degree, m);
      values[start + m] = first;
      for (let index = start + m + 1, before = 0; index <= start + degree; index++) {
        values[index] = (x * values[index - 1] - factors[index - 1] * before) / factors[index];
        before = values[index - 1];
      }
      first *= Math.sqrt((2 * m + 3) / (2 * m + 2)) * Math.sin(colatitude);
    }
    return values;
  });
}

/**
 * Turns harmonics into values on a grid, and back. The grid's rows are the middles of equal steps of colatitude, from
 * the north, and its columns are equal steps of longitude from 0. Rows that mirror each other in the equator share
 * their Legendre functions and one complex Fourier transform.
 */
export class HarmonicGrid {
  readonly columns: number;
  readonly rows: number;
  private readonly degree: number;
  private readonly legendre: Float64Array[];
  private readonly fft: FFT;
  private readonly input: Float64Array;
  private readonly output: Float64Array;

  /** `columns` is a power of two, and more than twice the degree. */
  constructor(degree: number, columns: number) {
    this.degree = degree;
    this.columns = columns;
    this.rows = columns / 2;
    const northern = Array.from({ length: this.rows / 2 }, (_, row) => this.colatitude(row));
    this.legendre = legendreFunctions(degree, northern);
    this.fft = new FFT(columns);
    this.input = new Float64Array(2 * columns);
    this.output = new Float64Array(2 * columns);
  }

  colatitude(row: number): number {
    return (Math.PI * (row + 0.5)) / this.rows;
  }

  /** The area of each cell of a row. */
  cellArea(row: number): number {
    return ((Math.cos(this.colatitude(row - 0.5)) - Math.cos(this.colatitude(row + 0.5))) * 2 * Math.PI) / this.columns;
  }

  /** Fills `values`. The harmonics may be of a lower degree than the grid's. */
  synthesise({ degree, cosine, sine }: Harmonics, values: Float64Array): Float64Array {
    const { columns, rows, input, output } = this;
    for (let row = 0; row < rows / 2; row++) {
      const legendre = this.legendre[row];
      input.fill(0);
      for (let m = 0; m <= degree; m++) {
        const terms = orderStart(degree, m);
        const functions = orderStart(this.degree, m);
        let evenCosine = 0;
        let evenSine = 0;
        let oddCosine = 0;
        let oddSine = 0;
        for (let l = m; l <= degree; l += 2) {
          evenCosine += cosine[terms + l] * legendre[functions + l];
          evenSine += sine[terms + l] * legendre[functions + l];
        }
        for (let l = m + 1; l <= degree; l += 2) {
          oddCosine += cosine[terms + l] * legendre[functions + l];
          oddSine += sine[terms + l] * legendre[functions + l];
        }
        // The northern row is the real part of the transform, and the southern row the imaginary part.
        const mirror = (columns - m) % columns;
        input[2 * m] += (evenCosine + oddCosine - (evenSine - oddSine)) / 2;
        input[2 * m + 1] += (evenCosine - oddCosine + (evenSine + oddSine)) / 2;
        input[2 * mirror] += (evenCosine + oddCosine + (evenSine - oddSine)) / 2;
        input[2 * mirror + 1] += (evenCosine - oddCosine - (evenSine + oddSine)) / 2;
      }
      this.fft.transform(output, input);
      for (let column = 0; column < columns; column++) {
        values[row * columns + column] = output[2 * column];
        values[(rows - 1 - row) * columns + column] = output[2 * column + 1];
      }
    }
    return values;
  }

  /** The harmonics of a function, from its integral over each cell. The first column is at longitude `firstLongitude`. */
  analyse(integrals: Float64Array, firstLongitude: number): Harmonics {
    const { degree, columns, rows, input, output } = this;
    const harmonics = zeroHarmonics(degree);
    for (let row = 0; row < rows / 2; row++) {
      const legendre = this.legendre[row];
      for (let column = 0; column < columns; column++) {
        input[2 * column] = integrals[row * columns + column];
        input[2 * column + 1] = integrals[(rows - 1 - row) * columns + column];
      }
      this.fft.transform(output, input);
      for (let m = 0; m <= degree; m++) {
        const mirror = (columns - m) % columns;
        const weight = 1 / (2 * Math.PI * (m === 0 ? 2 : 1));
        const [cos, sin] = [weight * Math.cos(m * firstLongitude), weight * Math.sin(m * firstLongitude)];
        // Terms with l − m even take the sum of the two rows, and the others their difference.
        for (const parity of [0, 1]) {
          const south = 1 - 2 * parity;
          const a = output[2 * m] + output[2 * mirror] + south * (output[2 * m + 1] + output[2 * mirror + 1]);
          const b = output[2 * mirror + 1] - output[2 * m + 1] + south * (output[2 * m] - output[2 * mirror]);
          const start = orderStart(degree, m);
          for (let index = start + m + parity; index <= start + degree; index += 2) {
            harmonics.cosine[index] += (a * cos - b * sin) * legendre[index];
            harmonics.sine[index] += (a * sin + b * cos) * legendre[index];
          }
        }
      }
    }
    return harmonics;
  }
}

/** The harmonics up to a degree, with each term multiplied by a factor that depends on its degree. */
export function filtered(harmonics: Harmonics, degree: number, factorOf: (l: number) => number): Harmonics {
  const result = zeroHarmonics(degree);
  const factors = Float64Array.from({ length: degree + 1 }, (_, l) => factorOf(l));
  for (let m = 0; m <= degree; m++) {
    const [from, to] = [orderStart(harmonics.degree, m), orderStart(degree, m)];
    for (let l = m; l <= degree; l++) {
      result.cosine[to + l] = harmonics.cosine[from + l] * factors[l];
      result.sine[to + l] = harmonics.sine[from + l] * factors[l];
    }
  }
  return result;
}

/** The integral over the sphere of the function times the unit vector. */
export function dipoleOf({ degree, cosine, sine }: Harmonics): Vec3 {
  const across = orderStart(degree, 1) + 1;
  // The Legendre functions of degree 1 are √(3/2) cos θ and √(3/4) sin θ.
  return scale([cosine[across], sine[across], Math.SQRT2 * cosine[1]], (2 * Math.PI) / Math.sqrt(3));
}

/** The derivative by longitude. */
export function eastwardSlope({ degree, cosine, sine }: Harmonics): Harmonics {
  const slope = zeroHarmonics(degree);
  for (let m = 0; m <= degree; m++) {
    for (let index = orderStart(degree, m) + m; index <= orderStart(degree, m) + degree; index++) {
      slope.cosine[index] = m * sine[index];
      slope.sine[index] = -m * cosine[index];
    }
  }
  return slope;
}

/** The derivative by colatitude, times the sine of the colatitude. It is of one degree more. */
export function southwardSlope({ degree, cosine, sine }: Harmonics): Harmonics {
  const slope = zeroHarmonics(degree + 1);
  for (let m = 0; m <= degree; m++) {
    const [from, to] = [orderStart(degree, m), orderStart(degree + 1, m)];
    for (let l = m; l <= degree; l++) {
      const up = l * recurrenceFactor(l + 1, m);
      slope.cosine[to + l + 1] += up * cosine[from + l];
      slope.sine[to + l + 1] += up * sine[from + l];
      if (l === m) continue;
      const down = (l + 1) * recurrenceFactor(l, m);
      slope.cosine[to + l - 1] -= down * cosine[from + l];
      slope.sine[to + l - 1] -= down * sine[from + l];
    }
  }
  return slope;
}
