import type { Surface } from "../../arena/settings.ts";
import { isSun } from "../camera/sight.ts";

/** The unit in which a figure gives lengths. */
export interface Unit {
  name: string;
  /** How many of it make one unit of the arena's coordinates. */
  perArenaUnit: number;
}

/** A Sun gives its radius as the unit. Other arenas do not say what their unit is. */
export function naturalUnit(boundary: Surface | null): Unit {
  return isSun(boundary) ? { name: "R☉", perArenaUnit: 1 / boundary.radius } : { name: "", perArenaUnit: 1 };
}
