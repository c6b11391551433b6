import type { Arena } from "../arena/arena.ts";
import type { Vec3 } from "../arena/vector.ts";
import { appendLine, arenaFor, linkNeighbors, sunWithOpenSphere } from "./builder.ts";
import { type Curve, GOLDEN_ANGLE, sampleOutwards } from "./curves.ts";

/** With a wider source surface than this, fluxels lengthen with the radius. */
const EVEN_UP_TO = 10;

/**
 * A dipole inside a source surface of radius R, where the field turns radial. Along each field line
 * sin²θ · (2/r + r²/R³) is constant, and that constant measures the flux between the line and the pole.
 */
export function corona({
  fluxons,
  vertices,
  surface,
  tilt,
  neighbors,
}: Record<"fluxons" | "vertices" | "surface" | "tilt" | "neighbors", number>): Arena {
  const arena = arenaFor(fluxons, vertices, sunWithOpenSphere(surface));
  const cube = surface ** 3;
  const fluxWithin = (r: number): number => 2 / r + (r * r) / cube;
  const [openFlux, allFlux] = [fluxWithin(surface), fluxWithin(1)];
  const [cosTilt, sinTilt] = [Math.cos((tilt * Math.PI) / 180), Math.sin((tilt * Math.PI) / 180)];

  const sampled = (curve: Curve): Vec3[] => sampleOutwards(curve, vertices + 1, Math.max(0, 1 - EVEN_UP_TO / surface));

  /** The points of one field line, by radius and hemisphere. */
  const fieldLine = (flux: number, longitude: number): ((r: number, hemisphere: number) => Vec3) => {
    const [cos, sin] = [Math.cos(longitude), Math.sin(longitude)];
    return (r, hemisphere) => {
      const sinSquared = Math.min(1, flux / fluxWithin(r));
      const [out, up] = [r * Math.sqrt(sinSquared), hemisphere * r * Math.sqrt(1 - sinSquared)];
      return [out * cos * cosTilt + up * sinTilt, out * sin, up * cosTilt - out * cos * sinTilt];
    };
  };

  // Every fluxon carries the same flux, and has a meridian to itself in its hemisphere, so none can cross.
  const perPole = Math.round((fluxons * openFlux) / (allFlux + openFlux));
  const open = Math.min(perPole, Math.floor((fluxons - 1) / 2));
  const closed = fluxons - 2 * open;
  const openLine = (i: number, hemisphere: number): Vec3[] => {
    const at = fieldLine((openFlux * (i + 0.5)) / open, i * GOLDEN_ANGLE);
    return sampled((t) => at(1 + (surface - 1) * t, hemisphere));
  };
  for (let i = 0; i < open; i++) appendLine(arena, openLine(i, 1), "end");
  for (let i = 0; i < closed; i++) {
    const flux = openFlux + ((allFlux - openFlux) * (i + 0.5)) / closed;
    const at = fieldLine(flux, (open + i) * GOLDEN_ANGLE);
    const height = apexRadius(flux, surface) - 1;
    const loop: Curve = (t) => at(1 + height * 4 * t * (1 - t), t < 0.5 ? 1 : -1);
    appendLine(arena, sampled(loop));
  }
  for (let i = open - 1; i >= 0; i--) appendLine(arena, openLine(i, -1).reverse(), "start");
  if (neighbors > 0) linkNeighbors(arena, neighbors);
  return arena;
}

/** Where a closed line crosses the magnetic equator: the root of 2/r + r²/R³ = flux that lies below R. */
function apexRadius(flux: number, surface: number): number {
  const third = (flux * surface) / 3;
  return 2 * surface * Math.sqrt(third) * Math.cos((Math.acos(-(third ** -1.5)) - 2 * Math.PI) / 3);
}
