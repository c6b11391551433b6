import {
  MAX_COEFFICIENTS,
  MAX_FORCES,
  type OpenSphere,
  type Settings,
  STATE_NAMES,
  type Surface,
} from "../../arena/settings.ts";
import { isFinitePoint, norm, type Vec3 } from "../../arena/vector.ts";
import { FLUX_ROW_BYTES } from "../../format/limits.ts";

type Key = keyof Settings;
/** What is wrong with a value, or null. */
type Rule<T> = (value: T) => string | null;

/** Leaves room in the row for its keywords. */
const LONGEST_LIST = FLUX_ROW_BYTES - 100;
const LARGEST_INTEGER = 2 ** 31 - 1;

const unless = (isSound: boolean, message: string): string | null => (isSound ? null : message);
const isPositive = (value: number): boolean => Number.isFinite(value) && value > 0;

const wholeUpTo =
  (max: number): Rule<number> =>
  (value) =>
    unless(Number.isInteger(value) && value >= 0 && value <= max, `Use a whole number from 0 to ${max}.`);

const flagError: Rule<boolean> = (value) => unless(typeof value === "boolean", "Use true or false.");

const pointError = (point: Vec3, what: string): string | null =>
  unless(
    Array.isArray(point) && point.length === 3 && isFinitePoint(point),
    `The ${what} must be three finite numbers.`,
  );

const directionError = (direction: Vec3, what: string): string | null =>
  pointError(direction, what) ?? unless(isPositive(norm(direction)), `The ${what} needs a length above zero.`);

const sphereError = ({ center, radius }: Pick<OpenSphere, "center" | "radius">): string | null =>
  pointError(center, "centre") ?? unless(isPositive(radius), "The radius must be a number above zero.");

const surfaceError: Rule<Surface | null> = (surface) => {
  if (surface === null) return null;
  if (surface.type === "plane") return pointError(surface.origin, "origin") ?? directionError(surface.normal, "normal");
  if (surface.type === "sphere") return sphereError(surface) ?? flagError(surface.inside);
  if (surface.type === "cylinder") return pointError(surface.center, "centre") ?? directionError(surface.axis, "axis");
  return "A boundary is a plane, a sphere or a cylinder.";
};

const listError = (list: readonly (string | number)[], max: number, noun: string): string | null =>
  unless(Array.isArray(list) && list.length >= 1 && list.length <= max, `Give from 1 to ${max} ${noun}.`) ??
  unless(
    list.join(" ").length <= LONGEST_LIST,
    "Together they are too long for the one row of 1,000 bytes that FLUX reads on macOS.",
  );

const RULES: { [K in Key]: Rule<Settings[K]> } = {
  frame: wholeUpTo(LARGEST_INTEGER),
  state: wholeUpTo(STATE_NAMES.length - 1),
  forces: (names) =>
    listError(names, MAX_FORCES, "forces") ??
    unless(
      names.every((name) => typeof name === "string" && /^[A-Za-z_]\w*$/.test(name)),
      "A force's name is one word of letters, digits and underscores, such as f_curvature.",
    ),
  boundary: surfaceError,
  secondBoundary: surfaceError,
  openSphere: (sphere) => sphere && (sphereError(sphere) ?? flagError(sphere.autoOpen)),
  scaling: ({ b, d, s, ds }) => unless([b, d, s, ds].every(Number.isFinite), "Each power must be a finite number."),
  relaxationStep: wholeUpTo(LARGEST_INTEGER),
  dtau: (dtau) => unless(isPositive(dtau), "Use a number above zero."),
  coefficients: (values) =>
    listError(values, MAX_COEFFICIENTS, "coefficients") ??
    unless(values.every(Number.isFinite), "Each must be a finite number."),
  skew: flagError,
  concurrency: wholeUpTo(LARGEST_INTEGER),
};

function errorIn<K extends Key>(key: K, value: Settings[K] | undefined): string | null {
  if (value === undefined) return null;
  const mayBeNone = key === "boundary" || key === "secondBoundary" || key === "openSphere";
  return value === null && !mayBeNone ? "Give a value." : RULES[key](value);
}

/** What is wrong with each of the given settings, worded to stand under its field in a form. */
export function settingsErrors(settings: Partial<Settings>): Partial<Record<Key, string>> {
  const errors: Partial<Record<Key, string>> = {};
  for (const key of Object.keys(RULES) as Key[]) {
    const error = errorIn(key, settings[key]);
    if (error) errors[key] = error;
  }
  return errors;
}
