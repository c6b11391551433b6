/** The shortest text that both FLUX and this reader turn back into the same double. */
export function formatNumber(value: number): string {
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  if (Number.isFinite(value)) return String(value);
  return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
}

/** A number to six figures, for people to read. */
export const brief = (value: number): string => String(Number(value.toPrecision(6)));

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const NOT_A_NUMBER = /^[-+]?nan(\(\w*\))?$/i;
const INFINITE = /^[-+]?inf(inity)?$/i;

/** A number as C reads it, or null if the word is anything else. */
export function parseNumber(word: string): number | null {
  if (DECIMAL.test(word)) return Number(word);
  if (NOT_A_NUMBER.test(word)) return Number.NaN;
  if (INFINITE.test(word)) return word[0] === "-" ? -Infinity : Infinity;
  return null;
}
