import { KNOWN_FORCES, MAX_FORCES, type Settings, type Surface } from "../../arena/settings.ts";
import { norm, normalize } from "../../arena/vector.ts";
import { FLUX_ROW_BYTES, LINUX_ROW_BYTES } from "../../format/limits.ts";
import { brief } from "../../format/numbers.ts";
import type { ProblemKind } from "../../format/problems/problem-log.ts";
import { problemKind, STOPS } from "../../format/problems/row-problems.ts";
import { quoted } from "../../format/rows/fields.ts";
import { SETTING_KEYS, SETTING_ROWS, type SettingKey, settingRow, type Words } from "../../format/rows/setting-rows.ts";

type Finding = [key: SettingKey, message: string];

/** One thing that can be wrong with the settings. */
export interface SettingCheck {
  kind: ProblemKind;
  find: (settings: Settings) => Finding[];
  /** `cure` gives the settings to change, or null if it cannot help. */
  fix?: { label: string; cure: (settings: Settings) => Partial<Settings> | null };
}

const BOUNDARIES = ["boundary", "secondBoundary"] as const;
/** These work out the field strength, and must come first for the forces that use it. */
const FIELD_FORCES = ["b_eqa", "b_simple"];
const FIELD_USERS = ["f_curv_hm", "f_curv_m", "f_vert", "f_vert4"];
/** A unit normal that was written with four or more digits passes. */
const UNIT_TOLERANCE = 2e-4;

export function isSoundSurface(surface: Surface): boolean {
  return (
    (surface.type === "sphere" ? surface.radius : norm(surface.type === "plane" ? surface.normal : surface.axis)) > 0
  );
}

const isInsideSphere = (surface: Surface): boolean => surface.type === "sphere" && surface.inside;

/** The length of a plane's normal, if it can and should be scaled to 1. */
function oddNormalLength(surface: Surface): number | null {
  const length = surface.type === "plane" ? norm(surface.normal) : 1;
  return length > 0 && Number.isFinite(length) && Math.abs(length - 1) > UNIT_TOLERANCE ? length : null;
}

/** A `find` that asks what is wrong with each boundary. */
function inBoundaries(fault: (surface: Surface) => string | false): SettingCheck["find"] {
  return (settings) =>
    BOUNDARIES.flatMap((key): Finding[] => {
      const message = settings[key] && fault(settings[key]);
      return message ? [[key, message]] : [];
    });
}

/** A `find` that asks what is wrong with each setting's row. */
function inRows(fault: (words: Words, bytes: number) => string | false): SettingCheck["find"] {
  return (settings) =>
    SETTING_KEYS.flatMap((key): Finding[] => {
      const words: Words = SETTING_ROWS[key](settings);
      const message = fault(words, settingRow(settings, key).length);
      return message ? [[key, `${words.slice(0, 2).join(" ")} ${message}.`]] : [];
    });
}

function changingBoundaries(change: (surface: Surface) => Surface | null): (settings: Settings) => Partial<Settings> {
  return (settings) => Object.fromEntries(BOUNDARIES.map((key) => [key, settings[key] && change(settings[key])]));
}

function fieldUsers({ forces, scaling }: Settings): Finding[] {
  if (FIELD_FORCES.includes(forces[0])) return [];
  const needs = "needs the field strength, so b_eqa or b_simple must be the first force.";
  const findings = FIELD_USERS.filter((force) => forces.includes(force)).map(
    (force): Finding => ["forces", `${force} ${needs}`],
  );
  return scaling.b === 0 ? findings : [...findings, ["b", `SCALING B ${scaling.b} ${needs}`]];
}

function withFieldFirst({ forces }: Settings): Partial<Settings> | null {
  const field = forces.find((force) => FIELD_FORCES.includes(force)) ?? FIELD_FORCES[0];
  const reordered = [field, ...forces.filter((force) => force !== field)];
  return reordered.length > MAX_FORCES ? null : { forces: reordered };
}

export const SETTING_CHECKS: Record<string, SettingCheck> = {
  "too-many-forces": {
    kind: problemKind("error", "Too many forces", STOPS),
    find: ({ forces: { length } }) =>
      length > MAX_FORCES ? [["forces", `There are ${length} forces; FLUX takes ${MAX_FORCES}.`]] : [],
  },
  "degenerate-boundary": {
    kind: problemKind("error", "Boundary with no size or direction", "FLUX loads it, and cannot mirror fluxons in it."),
    find: inBoundaries(
      (surface) =>
        !isSoundSurface(surface) &&
        `The ${surface.type} needs a ${surface.type === "plane" ? "normal" : "radius"} above zero.`,
    ),
  },
  "inside-sphere": {
    kind: problemKind(
      "error",
      "Arena inside a spherical boundary",
      "FLUX cannot read that they are inside, so its first relaxation step throws every vertex out.",
    ),
    find: inBoundaries((surface) => isInsideSphere(surface) && "The fluxons are inside this sphere."),
    fix: {
      label: "Remove that boundary",
      cure: changingBoundaries((surface) => (isInsideSphere(surface) ? null : surface)),
    },
  },
  "non-finite-setting": {
    kind: problemKind("error", "Setting that is not finite", "FLUX loads it, and its steps are then not finite."),
    find: inRows(
      (words) =>
        words.some((word) => typeof word === "number" && !Number.isFinite(word)) && "has a value that is not finite",
    ),
  },
  "long-setting": {
    kind: problemKind("error", "Setting too long for one row", STOPS),
    find: inRows(
      (_, bytes) => bytes > LINUX_ROW_BYTES && `needs ${bytes} bytes; FLUX takes ${LINUX_ROW_BYTES} at most`,
    ),
  },
  "long-setting-on-macos": {
    kind: problemKind(
      "warning",
      "Setting too long for FLUX on macOS",
      "FLUX reads it on Linux, and stops here on macOS.",
    ),
    find: inRows(
      (_, bytes) =>
        bytes > FLUX_ROW_BYTES &&
        bytes <= LINUX_ROW_BYTES &&
        `needs ${bytes} bytes; FLUX on macOS takes ${FLUX_ROW_BYTES}`,
    ),
  },
  "unknown-force": {
    kind: problemKind("warning", "Unknown force", "FLUX stops reading here unless it was built with this force."),
    find: ({ forces }) =>
      [...new Set(forces)]
        .filter((force) => !KNOWN_FORCES.includes(force))
        .map((force) => ["forces", `${quoted(force)} is not one of FLUX's standard forces. It is kept.`]),
  },
  "no-field-force": {
    kind: problemKind(
      "warning",
      "Field strength that nothing works out",
      "FLUX has no field strength to use, so its steps are wrong or nothing moves at all.",
    ),
    find: fieldUsers,
    fix: { label: "Put a field force first", cure: withFieldFirst },
  },
  "non-unit-normal": {
    kind: problemKind(
      "warning",
      "Plane whose normal is not of length 1",
      "FLUX mirrors fluxons in the plane without scaling the normal, so the forces are wrong.",
    ),
    find: inBoundaries((surface) => {
      const length = oddNormalLength(surface);
      return length !== null && `The plane's normal has a length of ${brief(length)}.`;
    }),
    fix: {
      label: "Scale the normal to length 1",
      cure: changingBoundaries((surface) =>
        surface.type === "plane" && oddNormalLength(surface)
          ? { ...surface, normal: normalize(surface.normal) }
          : surface,
      ),
    },
  },
};
