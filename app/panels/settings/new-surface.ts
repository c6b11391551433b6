import type { Arena } from "../../../src/arena/arena.ts";
import type { Surface } from "../../../src/arena/settings.ts";
import { distance, type Vec3 } from "../../../src/arena/vector.ts";
import { ballAround, dataBox, roundLength } from "../../../src/geometry/extent.ts";

export const ORIGIN: Vec3 = [0, 0, 0];

/** A round radius about `center` that holds all the fluxons. */
export function enclosingRadius(arena: Arena, center: Vec3): number {
  const ball = ballAround(dataBox(arena));
  const step = roundLength(arena, 0.2);
  return Number((Math.ceil((distance(ball.center, center) + ball.radius) / step + 0.5) * step).toPrecision(12));
}

/**
 * A first boundary starts as a floor or a Sun, and a second as a lid that is clear of the fluxons. FLUX cannot keep
 * fluxons inside a sphere, so a spherical lid is a ball above them.
 */
export function newSurface(arena: Arena, type: Surface["type"], isLid: boolean): Surface {
  const reach = enclosingRadius(arena, ORIGIN);
  if (type === "plane") return { type, origin: [0, 0, isLid ? reach : 0], normal: [0, 0, isLid ? -1 : 1] };
  if (type === "cylinder") return { type, center: ORIGIN, axis: [0, 0, reach] };
  return isLid
    ? { type, center: [0, 0, 1.5 * reach], radius: reach / 2, inside: false }
    : { type, center: ORIGIN, radius: 1, inside: false };
}
