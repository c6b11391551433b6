import type { Surface } from "../../arena/settings.ts";
import { isSun } from "../camera/sight.ts";
import { superscript } from "../drawing/text.ts";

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

/** Such as "Mm⁻¹". */
export function unitToPower({ name }: Unit, power: number): string {
  return !name || power === 0 ? "" : power === 1 ? name : `${name}${superscript(power)}`;
}
