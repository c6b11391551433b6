import { type Arena, NONE } from "../../../arena/arena.ts";
import type { Measure } from "../measure-definition.ts";

/** A cell's area over that of the bounded cell nearest to the footpoint. On a sphere, a radial tube keeps the value 1. */
export const expansion: Measure = {
  title: "Expansion factor",
  per: "fluxel",
  isLogarithmic: true,
  isCostly: true,
  filler: (arena, values, areaOf) => (fluxon) => {
    const { from, to, first, last } = arena.fluxons;
    const { next, previous } = arena.vertices;
    // A closed fluxon has two footpoints, and is measured from its source.
    const [foot, onward] = from[fluxon] >= 0 ? [first[fluxon], next] : [last[fluxon], previous];
    const hasFootpoint = from[fluxon] >= 0 || to[fluxon] >= 0;
    let atFoot = Number.NaN;
    for (let vertex = foot; vertex !== NONE; vertex = onward[vertex]) {
      const size = hasFootpoint && next[vertex] !== NONE ? areaOf(vertex) / radialGrowth(arena, vertex) : Number.NaN;
      if (Number.isNaN(atFoot)) atFoot = size;
      values[vertex] = size / atFoot;
    }
  },
};

/** The squared distance of a fluxel's middle from the centre of a spherical boundary; 1 with any other. */
function radialGrowth({ settings: { boundary }, vertices: { next, position } }: Arena, fluxel: number): number {
  if (boundary?.type !== "sphere") return 1;
  let sum = 0;
  for (let k = 0; k < 3; k++)
    sum += ((position[3 * fluxel + k] + position[3 * next[fluxel] + k]) / 2 - boundary.center[k]) ** 2;
  return sum;
}
