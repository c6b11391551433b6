export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const short = (value) => Number(value.toPrecision(3)).toLocaleString("en");

export function note(what, text) {
  console.log(`${what.padEnd(58)} ${text}`);
}

/** Prints a ratio beside its target. A miss is reported, not failed: timings vary with the machine's load. */
export function ratio(what, [top, bottom], unit, { atMost, atLeast } = {}) {
  const value = top / bottom;
  const target = atMost ? `≤ ${atMost}` : atLeast ? `≥ ${atLeast}` : "";
  const verdict = target && (value <= atMost || value >= atLeast ? "met" : "MISSED");
  note(
    what,
    `${value.toFixed(2).padStart(6)}  ${target.padEnd(6)} ${verdict.padEnd(6)} ${short(top)} / ${short(bottom)} ${unit}`,
  );
}
