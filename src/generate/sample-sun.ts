import type { Arena } from "../arena/arena.ts";
import { readMagnetogram } from "../sun/map/read-magnetogram.ts";
import { defaultMapSettings, type ShownMap } from "../sun/map/settings.ts";
import { buildPfss } from "./pfss.ts";
import { syntheticMapFile } from "./synthetic-map.ts";

/** A sparse corona on the synthetic map, which is quick enough for a thumbnail. */
export function sampleSun(): { arena: Arena; map: ShownMap } {
  const map = readMagnetogram(syntheticMapFile());
  const { arena } = buildPfss(map, { fluxons: 350, degree: 30, open: 2.5 }, { withLinks: false });
  return { arena, map: { map, settings: defaultMapSettings(map, arena) } };
}
