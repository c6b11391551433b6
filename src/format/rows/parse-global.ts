import { defaultSettings, KNOWN_FORCES, MAX_COEFFICIENTS, type Settings } from "../../arena/settings.ts";
import { type Fields, quoted, Refusal, startsNumber } from "./fields.ts";
import { parseBoundary } from "./parse-boundary.ts";
import type { SettingKey } from "./setting-rows.ts";

/** What one GLOBAL row sets. */
export interface Assignment {
  keys: SettingKey[];
  apply: (settings: Settings) => Settings;
}

function assign<K extends SettingKey & keyof Settings>(key: K, value: Settings[K]): Assignment {
  return { keys: [key], apply: (settings) => ({ ...settings, [key]: value }) };
}

function parseForces(fields: Fields): Assignment {
  const names = fields.rest.map((name) =>
    fields.keyword(KNOWN_FORCES.includes(name.toLowerCase()) ? name.toLowerCase() : name),
  );
  fields.liftComment();
  return assign("forces", names);
}

function parseOpen(fields: Fields): Assignment {
  const names = ["x", "y", "z", "radius"];
  fields.expect("GLOBAL OPEN", names);
  const [x, y, z, radius] = fields.reals(names);
  const autoOpen = startsNumber(fields.word) && fields.integer("auto flag") !== 0;
  return assign("openSphere", radius > 0 ? { center: [x, y, z], radius, autoOpen } : null);
}

function parseScaling(fields: Fields): Assignment {
  fields.expect("GLOBAL SCALING", ["B, D, S or DS", "power"]);
  const key = (["b", "d", "s", "ds"] as const).find((name) => name === fields.word.toLowerCase());
  if (!key) throw new Refusal(`SCALING takes B, D, S or DS, not ${quoted(fields.word)}.`);
  fields.keyword();
  const power = fields.real("power");
  return { keys: [key], apply: (settings) => ({ ...settings, scaling: { ...settings.scaling, [key]: power } }) };
}

function parseScalingFlag(fields: Fields): Assignment {
  const scaling = { ...defaultSettings().scaling, b: fields.integer("flag") === 0 ? 0 : 1 };
  return { keys: ["b", "d", "s", "ds"], apply: (settings) => ({ ...settings, scaling }) };
}

function parseCoefficients(fields: Fields): Assignment {
  const count = fields.integer("count of coefficients");
  if (count < 0 || count > MAX_COEFFICIENTS)
    throw new Refusal(`FLUX takes up to ${MAX_COEFFICIENTS} coefficients, not ${count}.`);
  if (fields.left < count) throw new Refusal(`The row promises ${count} coefficients but has ${fields.left}.`);
  return assign("coefficients", fields.reals(Array(count).fill("coefficient")));
}

function parseState(fields: Fields): Assignment {
  const state = fields.integer("state");
  if (fields.word.startsWith("(")) fields.at += fields.left;
  return assign("state", state);
}

const SETTINGS: [spellings: string[], parse: (fields: Fields) => Assignment][] = [
  [["FORCES"], parseForces],
  [["BOUNDARY"], (fields) => assign("boundary", parseBoundary(fields, "BOUNDARY"))],
  [["PHOTOSPHERE"], (fields) => assign("boundary", parseBoundary(fields, "PHOTOSPHERE"))],
  [["B2"], (fields) => assign("secondBoundary", parseBoundary(fields, "B2"))],
  [["OPEN"], parseOpen],
  [["SCALING"], parseScaling],
  [["B_FLAG", "BFLAG", "BFIELD_FLAG"], parseScalingFlag],
  [["RSTEP", "REL_STEP"], (fields) => assign("relaxationStep", fields.integer("step"))],
  [["DTAU"], (fields) => assign("dtau", fields.real("time step"))],
  [["COEFFICIENTS"], parseCoefficients],
  [["STATE"], parseState],
  [["SKEW_HANDLING"], (fields) => assign("skew", fields.integer("flag") !== 0)],
  [["CONCURRENCY"], (fields) => assign("concurrency", fields.integer("number of processes"))],
];

/** Reads what follows GLOBAL. Like FLUX, it goes by the first three letters of a setting's name at most. */
export function parseGlobal(fields: Fields): Assignment {
  if (fields.left === 0) throw new Refusal("GLOBAL names no setting.");
  const name = fields.word.toUpperCase();
  const fits = (spelling: string): boolean => spelling.startsWith(name.slice(0, 3));
  const matches = /^([A-Z_]+|B2)$/.test(name) ? SETTINGS.filter(([spellings]) => spellings.some(fits)) : [];
  if (matches.length !== 1) throw new Refusal(`${quoted(fields.word)} is not a GLOBAL setting.`);
  fields.keyword();
  fields.separateGluedRow();
  return matches[0][1](fields);
}
