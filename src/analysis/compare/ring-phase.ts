import { arcFractions, sampleAt } from "../../geometry/polyline.ts";

/** The first Fourier coefficients, cosine then sine, of a ring's direction as a function of arc length. */
function firstHarmonic(ring: Float64Array, fractions: Float64Array): number[] {
  const sums = [0, 0, 0, 0, 0, 0];
  for (let i = 1; i < fractions.length; i++) {
    const half = Math.PI * (fractions[i] - fractions[i - 1]);
    const middle = Math.PI * (fractions[i] + fractions[i - 1]);
    if (half === 0) continue;
    for (let k = 0; k < 3; k++) {
      const step = ((ring[3 * i + k] - ring[3 * i - 3 + k]) * Math.sin(half)) / half;
      sums[k] += step * Math.cos(middle);
      sums[3 + k] += step * Math.sin(middle);
    }
  }
  return sums;
}

/** A closed polyline begun at the point that puts it best in step with another, since a ring has no start of its own. */
export function inStepWith(ring: Float64Array, model: Float64Array): Float64Array {
  const fractions = arcFractions(ring);
  const a = firstHarmonic(model, arcFractions(model));
  const b = firstHarmonic(ring, fractions);
  let cosine = 0;
  let sine = 0;
  for (let k = 0; k < 3; k++) {
    cosine += a[k] * b[k] + a[3 + k] * b[3 + k];
    sine += a[k] * b[3 + k] - a[3 + k] * b[k];
  }
  const start = (Math.atan2(sine, cosine) / (2 * Math.PI) + 1) % 1;
  if (!(start > 0)) return ring;

  const cut = sampleAt(ring, fractions, [start]);
  const after = 3 * fractions.findIndex((fraction) => fraction > start);
  const begun = new Float64Array(ring.length + 3);
  begun.set(cut);
  begun.set(ring.subarray(after), 3);
  begun.set(ring.subarray(3, after), 3 + ring.length - after);
  begun.set(cut, ring.length);
  return begun;
}
