import type { Arena } from "../../arena/arena.ts";
import { polylineOf } from "../../geometry/polyline.ts";
import { gaussIntegral } from "./linking.ts";

/** All that the sums need of one fluxon. It is plain data, so that a worker need not be sent the whole arena. */
export interface FluxPath {
  flux: number;
  points: Float64Array;
}

export interface Helicity {
  /** The mean over pairs of different fluxons; NaN for fewer than two. */
  meanLinking: number;
  /** The sum of Φᵢ Φⱼ Lᵢⱼ over every i and j, where Lᵢᵢ is the writhe. */
  helicity: number;
}

/** A helicity of fewer turns than this is only rounding, and is given as 0. */
const ROUNDING = 1e-12;

export function fluxPathsOf(arena: Arena, fluxons: Iterable<number>): FluxPath[] {
  return Array.from(fluxons, (fluxon) => ({ flux: arena.fluxons.flux[fluxon], points: polylineOf(arena, fluxon) }));
}

/** The time grows with the square of the number of points. Progress runs from 0 to 1. */
export function helicityOf(paths: readonly FluxPath[], onProgress?: (fraction: number) => void): Helicity {
  let linkingSum = 0;
  let helicity = 0;
  paths.forEach((a, i) => {
    onProgress?.((i / paths.length) ** 2);
    helicity += a.flux ** 2 * gaussIntegral(a.points, a.points);
    for (const b of paths.slice(0, i)) {
      const linking = gaussIntegral(a.points, b.points);
      linkingSum += linking;
      helicity += 2 * a.flux * b.flux * linking;
    }
  });
  const totalFlux = paths.reduce((sum, { flux }) => sum + Math.abs(flux), 0);
  return {
    meanLinking: linkingSum / ((paths.length * (paths.length - 1)) / 2),
    helicity: Math.abs(helicity) < ROUNDING * totalFlux ** 2 ? 0 : helicity,
  };
}
