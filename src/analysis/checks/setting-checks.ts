import { KNOWN_FORCES, MAX_FORCES, type Settings, type Surface } from "../../arena/settings.ts";
import { norm } from "../../arena/vector.ts";
import { FLUX_ROW_BYTES } from "../../format/limits.ts";
import { problemKind, STOPS } from "../../format/problems/row-problems.ts";
import { quoted } from "../../format/rows/fields.ts";
import { SETTING_KEYS, SETTING_ROWS, type SettingKey, settingRow, type Words } from "../../format/rows/setting-rows.ts";

export const SETTING_PROBLEMS = {
  "too-many-forces": problemKind("error", "Too many forces", STOPS),
  "degenerate-boundary": problemKind(
    "error",
    "Boundary with no size or direction",
    "FLUX loads it, and cannot mirror fluxons in it.",
  ),
  "non-finite-setting": problemKind(
    "error",
    "Setting that is not finite",
    "FLUX loads it, and its steps are then not finite.",
  ),
  "long-setting": problemKind("error", "Setting too long for one row", STOPS),
  "unknown-force": problemKind(
    "warning",
    "Unknown force",
    "FLUX stops reading here unless it was built with this force.",
  ),
  "inside-sphere": problemKind(
    "note",
    "Arena inside a spherical boundary",
    "FLUX's reader drops the flag and takes the arena to be outside.",
  ),
};

type Finding = [code: keyof typeof SETTING_PROBLEMS, key: SettingKey, message: string];

export function isSoundSurface(surface: Surface): boolean {
  return (
    (surface.type === "sphere" ? surface.radius : norm(surface.type === "plane" ? surface.normal : surface.axis)) > 0
  );
}

export function* settingFindings(settings: Settings): Generator<Finding> {
  const { forces } = settings;
  if (forces.length > MAX_FORCES)
    yield ["too-many-forces", "forces", `There are ${forces.length} forces; FLUX takes ${MAX_FORCES}.`];
  for (const force of new Set(forces)) {
    if (!KNOWN_FORCES.includes(force))
      yield ["unknown-force", "forces", `${quoted(force)} is not one of FLUX's standard forces. It is kept.`];
  }
  for (const key of ["boundary", "secondBoundary"] as const) {
    const surface = settings[key];
    if (surface && !isSoundSurface(surface)) {
      yield [
        "degenerate-boundary",
        key,
        `The ${surface.type} needs a ${surface.type === "plane" ? "normal" : "radius"} above zero.`,
      ];
    }
    if (surface?.type === "sphere" && surface.inside)
      yield ["inside-sphere", key, "The sphere's second number is negative, which means inside. It is kept."];
  }
  for (const key of SETTING_KEYS) {
    const words: Words = SETTING_ROWS[key](settings);
    const name = words.slice(0, 2).join(" ");
    if (words.some((word) => typeof word === "number" && !Number.isFinite(word)))
      yield ["non-finite-setting", key, `${name} has a value that is not finite.`];
    if (settingRow(settings, key).length > FLUX_ROW_BYTES)
      yield ["long-setting", key, `${name} needs more than the ${FLUX_ROW_BYTES} bytes that FLUX takes.`];
  }
}
