import type { Arena } from "../../arena/arena.ts";
import { isRecord, requireArena, wrongType } from "../../arena/arguments.ts";
import { isOpenCode, liveRows } from "../../arena/query.ts";
import { isSameSetting, type Settings } from "../../arena/settings.ts";
import type { Change } from "../change.ts";
import { EditError, edit } from "../edit.ts";
import { settingsErrors } from "./settings-errors.ts";

type Key = keyof Settings;

const TITLES: Record<Key, string> = {
  frame: "frame number",
  state: "state",
  forces: "forces",
  boundary: "boundary",
  secondBoundary: "second boundary",
  openSphere: "open sphere",
  scaling: "scaling",
  relaxationStep: "relaxation step",
  dtau: "time step",
  coefficients: "coefficients",
  skew: "skew handling",
  concurrency: "number of processes",
};

/** Changes some settings. An odd value that the file came with blocks nothing until it is changed. */
export function changeSettings(arena: Arena, settings: Partial<Settings>): Change {
  requireArena(arena);
  if (!isRecord(settings)) throw wrongType("The settings", "an object", settings);
  const unknown = Object.keys(settings).find((key) => !Object.hasOwn(TITLES, key));
  if (unknown !== undefined) throw new EditError(`There is no setting "${unknown}".`);
  const keys = (Object.keys(settings) as Key[]).filter(
    (key) => settings[key] !== undefined && !isSameSetting(settings[key], arena.settings[key]),
  );
  for (const key of keys) {
    const error = settingsErrors({ [key]: settings[key] })[key];
    if (error) throw new EditError(`The ${TITLES[key]} cannot be changed to that. ${error}`);
  }
  return edit(arena, keys.length === 1 ? `Change the ${TITLES[keys[0]]}` : "Change the settings", (draft) => {
    draft.setSettings(Object.fromEntries(keys.map((key) => [key, settings[key]])));
    if (arena.settings.openSphere || !draft.settingsBefore.openSphere) return;
    // With the sphere gone, open ends stay where it put them.
    const { from, to } = arena.fluxons;
    for (const fluxon of liveRows(arena.fluxons)) {
      if (isOpenCode(from[fluxon]) || isOpenCode(to[fluxon])) draft.set("fluxons", "storesEnds", fluxon, 1);
    }
  });
}
