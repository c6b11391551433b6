/** The least and greatest of the finite values among the first `count`; 0 to 1 if there are none. */
export function rangeOf(values: ArrayLike<number>, count: number): [min: number, max: number] {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < count; i++) {
    const value = values[i];
    if (!Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return min <= max ? [min, max] : [0, 1];
}

/** Counts in equal bins over `range`, both limits included. Other values are left out. */
export function histogram(
  values: ArrayLike<number>,
  count: number,
  [min, max]: readonly [number, number],
  bins: number,
  isLogarithmic = false,
): Uint32Array {
  const counts = new Uint32Array(bins);
  const offsetOf = (value: number): number => (isLogarithmic ? Math.log(value / min) : value - min);
  const binsPerUnit = max > min ? bins / offsetOf(max) : 0;
  for (let i = 0; i < count; i++) {
    const value = values[i];
    if (value >= min && value <= max) counts[Math.min(bins - 1, Math.floor(offsetOf(value) * binsPerUnit))]++;
  }
  return counts;
}
