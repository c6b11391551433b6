import type { Surface } from "../../arena/settings.ts";
import type { Vec3 } from "../../arena/vector.ts";
import { type Fields, isNumeric, quoted, Refusal } from "./fields.ts";
import { keepWords, setWords } from "./layout.ts";
import { surfaceWords } from "./setting-rows.ts";

const NONE = 0;
const PLANE = 1;
const SPHERE = 2;
const CYLINDER = 3;
const TYPE_WORDS = [/^(NONE|<NONE>)$/, /^PLANE$/, /^SPHERE$/, /^CYL(INDER)?$/];
const NUMBERS_NEEDED = [0, 6, 4, 6];

interface BoundaryReading {
  type: number;
  values: number[];
}

function surfaceOf({ type, values }: BoundaryReading): Surface | null {
  const point = values.slice(0, 3) as Vec3;
  const vector = values.slice(3, 6) as Vec3;
  if (type === PLANE) return { type: "plane", origin: point, normal: vector };
  if (type === SPHERE) return { type: "sphere", center: point, radius: vector[0], inside: vector[1] < 0 };
  return type === CYLINDER ? { type: "cylinder", center: point, axis: vector } : null;
}

function isSound({ type, values }: BoundaryReading): boolean {
  if (!(values.length >= NUMBERS_NEEDED[type])) return false;
  if (type === NONE) return values.every((value) => value === 0);
  return values.slice(3, type === SPHERE ? 4 : 6).some((value) => value !== 0);
}

const described = (reading: BoundaryReading): string => surfaceWords(surfaceOf(reading)).join(" ");

/** With numbers alone, the type stands first for FLUX and last in the manual. */
function chooseReading(fields: Fields, numbers: number[]): BoundaryReading & { typeFirst: boolean } {
  const first = { type: numbers[0], values: numbers.slice(1), typeFirst: true };
  const last = { type: numbers[numbers.length - 1], values: numbers.slice(0, -1), typeFirst: false };
  if (![1, 5, 7].includes(numbers.length)) {
    throw new Refusal(`A boundary takes a type and six numbers, but this row has ${numbers.length} fields.`);
  }
  if (isSound(first) && isSound(last) && described(first) !== described(last)) {
    const readings = `Read as FLUX does, type first: ${described(first)}. With the type last it would be ${described(last)}.`;
    fields.fault("ambiguous-boundary", readings);
  }
  if (isSound(first) || (first.type === NONE && last.type === NONE)) return first;
  if (isSound(last)) return last;
  throw new Refusal(
    "These numbers make no surface, with the type first or last. Write PLANE, SPHERE or CYLINDER first.",
  );
}

/** Reads what follows BOUNDARY, B2 or PHOTOSPHERE. */
export function parseBoundary(fields: Fields, keyword: "BOUNDARY" | "B2" | "PHOTOSPHERE"): Surface | null {
  const numbers: number[] = [];
  let named: { type: number; word: string; first: boolean } | null = null;
  while (fields.left > 0 && (named ? numbers.length < 6 : numbers.length < 8)) {
    const type = TYPE_WORDS.findIndex((pattern) => pattern.test(fields.word.toUpperCase()));
    if (type >= 0 && !named) named = { type, word: fields.keyword(), first: numbers.length === 0 };
    else if (isNumeric(fields.word)) numbers.push(fields.real("boundary value"));
    else if (named || numbers.length >= 7) break;
    else throw new Refusal(`${quoted(fields.word)} is neither a number nor NONE, PLANE, SPHERE or CYLINDER.`);
  }

  let reading: BoundaryReading;
  let fluxAgrees: boolean;
  if (keyword === "PHOTOSPHERE") {
    reading = { type: named?.type ?? numbers[6] ?? PLANE, values: numbers };
    fluxAgrees = named?.first ? named.word === "<NONE>" : reading.type === PLANE;
  } else if (named) {
    reading = { type: named.type, values: numbers };
    fluxAgrees = named.first && named.word !== "<NONE>";
  } else {
    const chosen = chooseReading(fields, numbers);
    reading = chosen;
    fluxAgrees = chosen.typeFirst;
  }
  const needed = NUMBERS_NEEDED[reading.type];
  if (needed === undefined) throw new Refusal(`A boundary's type is 0 to 3, not ${reading.type}.`);
  if (numbers.length < needed && fields.left > 0)
    throw new Refusal(`A boundary's value must be a number, not ${quoted(fields.word)}.`);
  if (numbers.length < needed)
    throw new Refusal(`This boundary takes ${needed} numbers but the row has ${numbers.length}.`);

  fields.end();
  const surface = surfaceOf(reading);
  if (!fluxAgrees) {
    fields.fault("boundary-form", `Read as ${described(reading)}. FLUX needs the type first, after BOUNDARY or B2.`);
    const unused = fields.rest;
    keepWords(fields.layout, 2);
    setWords(fields.layout, 1, [keyword === "B2" ? "B2" : "BOUNDARY", ...surfaceWords(surface), ...unused]);
  }
  return surface;
}
