import { describeValue, isRecord, wrongType } from "../arena/arguments.ts";

export interface Parameter {
  label: string;
  default: number;
  min: number;
  max: number;
  /** For a slider. A step of 1 means that only whole numbers will do. */
  step: number;
}

export function parameter(label: string, value: number, min: number, max: number, step = 1): Parameter {
  return { label, default: value, min, max, step };
}

/** A value for every parameter of the generator `kind`. Throws if one is unknown or out of range. */
export function checkedValues<Name extends string>(
  kind: string,
  known: Record<Name, Parameter>,
  given: Partial<Record<string, number>>,
): Record<Name, number> {
  if (!isRecord(given)) throw wrongType("The parameters", "an object of numbers", given);
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(known, name));
  if (unknown !== undefined) {
    throw new RangeError(`"${kind}" has no parameter "${unknown}". It has ${Object.keys(known).join(", ")}.`);
  }
  const values = Object.entries<Parameter>(known).map(([name, { default: fallback, min, max, step }]) => {
    const value = given[name] ?? fallback;
    const [sort, isOfSort] = step === 1 ? ["a whole number", Number.isInteger] : ["a number", Number.isFinite];
    if (isOfSort(value) && value >= min && value <= max) return [name, value];
    throw new RangeError(`"${name}" must be ${sort} from ${min} to ${max}, not ${describeValue(value)}.`);
  });
  return Object.fromEntries(values);
}
