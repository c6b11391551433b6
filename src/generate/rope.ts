import type { Arena } from "../arena/arena.ts";
import { appendLine, arenaFor, GROUND } from "./builder.ts";
import { type Curve, sample, sunflower } from "./curves.ts";

/** How many times wider the rope is at its apex than at its feet, as the field weakens with height. */
const SWELL = 1.6;

/** Half a torus with its feet at x = ∓1. As in a Gold–Hoyle tube, every fluxon winds alike about the axis. */
export function rope({
  fluxons,
  vertices,
  turns,
  radius,
  height,
}: Record<"fluxons" | "vertices" | "turns" | "radius" | "height", number>): Arena {
  const arena = arenaFor(fluxons, vertices, GROUND);
  for (let i = 0; i < fluxons; i++) {
    const seat = sunflower(i, fluxons);
    const curve: Curve = (t) => {
      // Taken from the nearer foot, so that both feet are at z = 0 exactly.
      const rise = Math.sin(Math.PI * Math.min(t, 1 - t));
      const offset = radius * seat.radius * (1 + (SWELL - 1) * rise * rise);
      const angle = seat.angle + 2 * Math.PI * turns * t;
      const major = 1 + offset * Math.cos(angle);
      return [-major * Math.cos(Math.PI * t), -offset * Math.sin(angle), height * major * rise];
    };
    appendLine(arena, sample(curve, vertices + 1));
  }
  return arena;
}
