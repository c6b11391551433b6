/** Every power of ten that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Multiplying by this splits a double into two halves whose products are exact (Dekker). */
const SPLITTER = 2 ** 27 + 1;
/** Far more than the relative error of the correction below, and far less than would often change a rounding. */
const DOUBT = 2 ** -40;

/** What rounding took from `product`, which is `a * b`. */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * The double nearest to (head × 10^tailDigits + tail) / 10^decimals, or NaN when that is too close to call.
 * `head` has up to 15 digits, `tail` up to 12, and `decimals` is 0 to 22.
 */
export function nearestDouble(head: number, tail: number, tailDigits: number, decimals: number): number {
  const divisor = POWERS_OF_TEN[decimals];
  const shift = POWERS_OF_TEN[tailDigits];
  const high = head * shift;
  // One division of two exact numbers rounds correctly.
  if (high < 9e15) return (high + tail) / divisor;

  // The digits are exactly high + low. Divide the first part, then correct by the exact remainder.
  const low = productError(head, shift, high) + tail;
  const quotient = high / divisor;
  const back = quotient * divisor;
  const correction = (high - back - productError(quotient, divisor, back) + low) / divisor;
  const value = quotient + correction * (1 + DOUBT);
  return value === quotient + correction * (1 - DOUBT) ? value : Number.NaN;
}
