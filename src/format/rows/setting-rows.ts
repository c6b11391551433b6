import { type Settings, STATE_NAMES, type Surface } from "../../arena/settings.ts";
import { rawUtf8 } from "../bytes.ts";
import { formatNumber } from "../numbers.ts";

export type Words = (number | string)[];

export function surfaceWords(surface: Surface | null): Words {
  if (!surface) return ["NONE", 0, 0, 0, 0, 0, 0];
  if (surface.type === "plane") return ["PLANE", ...surface.origin, ...surface.normal];
  if (surface.type === "cylinder") return ["CYLINDER", ...surface.center, ...surface.axis];
  return ["SPHERE", ...surface.center, surface.radius, surface.inside ? -1 : 0, 0];
}

/** The row for each setting, in the order in which FLUX saves them. */
export const SETTING_ROWS = {
  frame: (s) => ["FRAME", s.frame],
  forces: (s) => ["GLOBAL", "FORCES", ...s.forces],
  state: (s) => ["GLOBAL", "STATE", s.state, ...(STATE_NAMES[s.state] ? [`(${STATE_NAMES[s.state]})`] : [])],
  boundary: (s) => ["GLOBAL", "BOUNDARY", ...surfaceWords(s.boundary)],
  secondBoundary: (s) => ["GLOBAL", "B2", ...surfaceWords(s.secondBoundary)],
  b: (s) => ["GLOBAL", "SCALING", "B", s.scaling.b],
  d: (s) => ["GLOBAL", "SCALING", "D", s.scaling.d],
  s: (s) => ["GLOBAL", "SCALING", "S", s.scaling.s],
  ds: (s) => ["GLOBAL", "SCALING", "DS", s.scaling.ds],
  relaxationStep: (s) => ["GLOBAL", "RSTEP", s.relaxationStep],
  dtau: (s) => ["GLOBAL", "DTAU", s.dtau],
  coefficients: (s) => ["GLOBAL", "COEFFICIENTS", s.coefficients.length, ...s.coefficients],
  openSphere: ({ openSphere: open }) => [
    "GLOBAL",
    "OPEN",
    ...(open ? [...open.center, open.radius, Number(open.autoOpen)] : [0, 0, 0, 0, 0]),
  ],
  skew: (s) => ["GLOBAL", "SKEW_HANDLING", Number(s.skew)],
  concurrency: (s) => ["GLOBAL", "CONCURRENCY", s.concurrency],
} satisfies Record<string, (settings: Settings) => Words>;

export type SettingKey = keyof typeof SETTING_ROWS;
export const SETTING_KEYS = Object.keys(SETTING_ROWS) as SettingKey[];

/** A setting's row as raw text. */
export function settingRow(settings: Settings, key: SettingKey): string {
  const words: Words = SETTING_ROWS[key](settings);
  return rawUtf8(words.map((word) => (typeof word === "string" ? word : formatNumber(word))).join(" "));
}
