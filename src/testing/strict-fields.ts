/** Thrown where FLUX would give up on the file, or would load something other than what the row means. */
export class Rejection extends Error {}

export function reject(reason: string): never {
  throw new Rejection(reason);
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A whole field as C reads a double. Anything left over would spill into the next field. */
export function real(field = ""): number {
  if (/^[+-]?nan$/i.test(field)) return Number.NaN;
  if (/^[+-]?inf(inity)?$/i.test(field)) return field.startsWith("-") ? -Infinity : Infinity;
  return DECIMAL.test(field) ? Number(field) : reject(`"${field}" is no number to C`);
}

export function integer(field = ""): number {
  return /^[+-]?\d+$/.test(field) ? Number(field) + 0 : reject(`"${field}" is no integer to C`);
}

export function point(fields: string[], start: number): [number, number, number] {
  return [real(fields[start]), real(fields[start + 1]), real(fields[start + 2])];
}

/** The fields that C gets through before one that starts no number. */
export function leadingNumbers(fields: string[]): string[] {
  const word = fields.findIndex((field) => !/^[+-]?(\.?\d|nan$|inf(inity)?$)/i.test(field));
  return word < 0 ? fields : fields.slice(0, word);
}

export function beforeComment(fields: string[]): string[] {
  const comment = fields.findIndex((field) => field.startsWith("#"));
  return comment < 0 ? fields : fields.slice(0, comment);
}
