import { KNOWN_FORCES, type Settings, type Surface } from "../arena/settings.ts";
import { beforeComment, integer, leadingNumbers, point, real, reject } from "./strict-fields.ts";

const SURFACE_TYPES = { NONE: 0, PLANE: 1, SPHERE: 2, CYL: 3, CYLINDER: 3 };

function surface([word, ...numbers]: string[]): Surface | null {
  const type = SURFACE_TYPES[word] ?? integer(word);
  if (!(word in SURFACE_TYPES) && numbers.some((field) => field in SURFACE_TYPES))
    reject("the type of a boundary comes first");
  if (type === 0) return null;
  const center = point(numbers, 0);
  if (type === 1) return { type: "plane", origin: center, normal: point(numbers, 3) };
  if (type === 2) return { type: "sphere", center, radius: real(numbers[3]), inside: false };
  return type === 3 ? { type: "cylinder", center, axis: point(numbers, 3) } : reject(`no boundary has type ${type}`);
}

function forces(names: string[]): string[] {
  const unknown = names.find((name) => !KNOWN_FORCES.includes(name));
  if (unknown) reject(`unknown force ${unknown}`);
  return names.length > 30 ? reject("too many forces") : names;
}

function coefficients([first, ...values]: string[]): number[] {
  const count = integer(first);
  if (count < 0 || count > 1024) reject("too many coefficients");
  return Array.from({ length: count }, (_, i) => real(values[i]));
}

/** What one GLOBAL row changes in FLUX. */
export function strictSetting({ scaling }: Settings, [name = "?", ...fields]: string[]): Partial<Settings> {
  const values = beforeComment(fields);
  const [first, second] = values;
  const is = (...names: string[]) => names.some((known) => known.startsWith(name.slice(0, 3)));
  if (is("FORCE", "FORCES")) return { forces: forces(fields) };
  if (is("BOUNDARY")) return { boundary: surface(values) };
  if (is("B2")) return { secondBoundary: surface(values) };
  if (is("PHOTOSPHERE")) return { boundary: first === "<NONE>" ? null : surface(["PLANE", ...values.slice(0, 6)]) };
  if (is("OPEN")) {
    const sphere = {
      center: point(values, 0),
      radius: real(values[3]),
      autoOpen: integer(leadingNumbers(values)[4] ?? "0") !== 0,
    };
    return { openSphere: sphere.radius > 0 ? sphere : null };
  }
  if (is("SCALING") && ["B", "D", "S", "DS"].includes(first)) {
    return { scaling: { ...scaling, [first.toLowerCase()]: real(second) } };
  }
  if (is("B_FLAG", "BFLAG", "BFIELD_FLAG", "BFIELD_NORMALIZATION")) {
    return { scaling: { b: integer(first) ? 1 : 0, d: 2, s: 0, ds: 0 } };
  }
  if (is("RSTEP", "REL_STEP")) return { relaxationStep: integer(first) };
  if (is("DTAU")) return { dtau: real(first) };
  if (is("COEFFICIENTS", "COEFFS")) return { coefficients: coefficients(values) };
  if (is("STATE")) return { state: integer(first) };
  if (is("SKEW_HANDLING", "SKEWFLAG")) return { skew: integer(first) !== 0 };
  if (is("CONCURRENCY")) return { concurrency: integer(first) };
  return reject(`unknown setting ${name}`);
}
