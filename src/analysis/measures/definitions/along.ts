import { NONE } from "../../../arena/arena.ts";
import { fluxonKind } from "../../../arena/query.ts";
import { fluxonLength, isFiniteAt, stepLength } from "../../../geometry/polyline.ts";
import type { Measure } from "../measure-definition.ts";

/** Arc length from the start, as a share of the whole. */
export const along: Measure = {
  title: "Direction",
  per: "vertex",
  ends: ["source", "sink"],
  filler: (arena, values) => (fluxon) => {
    const { next, position } = arena.vertices;
    const length = fluxonLength(arena, fluxon);
    let travelled = 0;
    for (let vertex = arena.fluxons.first[fluxon]; vertex !== NONE; vertex = next[vertex]) {
      values[vertex] = isFiniteAt(position, vertex) ? travelled / length : NaN;
      if (next[vertex] !== NONE) travelled += stepLength(position, vertex, next[vertex]);
    }
    const last = arena.fluxons.last[fluxon];
    if (fluxonKind(arena, fluxon) === "plasmoid") values[last] = Math.min(values[last], 1);
  },
};
