import { isRecord, requireChoice, requireFields, wrongType } from "./arguments.ts";
import { defaultSettings, type Settings } from "./settings.ts";

const POINT = [0, 0, 0];
const SURFACES = {
  plane: { origin: POINT, normal: POINT },
  sphere: { center: POINT, radius: 1 },
  cylinder: { center: POINT, axis: POINT },
};

/** Checks that a value has the fields and types of a sample. Odd numbers pass, since a file may hold those too. */
function requireLike(value: unknown, sample: unknown, what: string): void {
  if (Array.isArray(sample)) {
    const fits = Array.isArray(value) && (sample !== POINT || value.length === 3);
    if (!fits) throw wrongType(what, sample === POINT ? "three numbers" : "an array", value);
    for (const [i, part] of value.entries()) requireLike(part, sample[0], `${what}[${i}]`);
  } else if (isRecord(sample)) {
    if (!isRecord(value)) throw wrongType(what, `an object with ${Object.keys(sample).join(", ")}`, value);
    for (const [key, part] of Object.entries(sample)) requireLike(value[key], part, `${what}.${key}`);
  } else if (typeof value !== typeof sample) throw wrongType(what, `a ${typeof sample}`, value);
}

/** The default settings, with a caller's in place of some. */
export function settingsWith(given: Partial<Settings>): Settings {
  const settings = defaultSettings();
  requireFields(given, Object.keys(settings), "The settings");
  for (const [key, value] of Object.entries(given)) {
    const usual = settings[key as keyof Settings];
    if (value === undefined || usual === undefined || value === usual) continue;
    if (usual !== null) requireLike(value, usual, key);
    else if (key === "openSphere") requireLike(value, SURFACES.sphere, key);
    else {
      requireLike(value, { type: "" }, key);
      const { type } = value as { type: keyof typeof SURFACES };
      requireChoice(type, Object.keys(SURFACES), "type of boundary");
      requireLike(value, SURFACES[type], key);
    }
    Object.assign(settings, { [key]: value });
  }
  return settings;
}
