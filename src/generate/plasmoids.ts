import type { Arena } from "../arena/arena.ts";
import { appendRing, arenaFor } from "./builder.ts";
import { type Curve, sample, sunflower } from "./curves.ts";

/** Between the centres of unit rings. It leaves the same gap to a linked ring as to the next but one. */
const SPACING = 4 / 3;

/** A chain along x of rings at right angles to each other, so that each makes a Hopf link with the next. */
export function plasmoids({
  rings,
  fluxons,
  vertices,
  radius,
  turns,
}: Record<"rings" | "fluxons" | "vertices" | "radius" | "turns", number>): Arena {
  const arena = arenaFor(rings * fluxons, vertices);
  for (let ring = 0; ring < rings; ring++) {
    const center = SPACING * (ring - (rings - 1) / 2);
    for (let i = 0; i < fluxons; i++) {
      const seat = sunflower(i, fluxons);
      const curve: Curve = (t) => {
        const round = 2 * Math.PI * t;
        const angle = seat.angle + turns * round;
        const major = 1 + radius * seat.radius * Math.cos(angle);
        const x = center + major * Math.cos(round);
        const [across, lift] = [major * Math.sin(round), -radius * seat.radius * Math.sin(angle)];
        return ring % 2 === 0 ? [x, -lift, across] : [x, across, lift];
      };
      appendRing(arena, sample(curve, vertices).slice(0, -1));
    }
  }
  return arena;
}
