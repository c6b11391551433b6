import { measure } from "../../src/analysis/measures.ts";
import { type Arena, LIVE, NONE } from "../../src/arena/arena.ts";
import { fluxonKind } from "../../src/arena/query.ts";
import type { Vec3 } from "../../src/arena/vector.ts";
import type { Box, View } from "./view.ts";

/** What hiding and the filters leave. The clip box cuts through fluxels, so it is applied apart. */
export interface Visibility {
  showsVertex: (vertex: number) => boolean;
  showsFluxon: (fluxon: number) => boolean;
  showsConcentration: (concentration: number) => boolean;
}

export type VisibilityInputs = Pick<View, "hiddenKinds" | "hiddenFluxons" | "hiddenConcentrations" | "filter">;

export function createVisibility(arena: Arena, view: VisibilityInputs): Visibility {
  const { fluxons, vertices, concentrations } = arena;
  const hiddenFluxons = new Set(view.hiddenFluxons);
  const hiddenConcentrations = new Set(view.hiddenConcentrations);
  const shown = new Uint8Array(fluxons.count);
  for (let fluxon = 0; fluxon < fluxons.count; fluxon++) {
    const hidden = hiddenFluxons.has(fluxons.label[fluxon]) || view.hiddenKinds.includes(fluxonKind(arena, fluxon));
    shown[fluxon] = fluxons.state[fluxon] === LIVE && !hidden ? 1 : 0;
  }
  const values = view.filter && measure(arena, view.filter.measure);
  const [low, high] = view.filter?.range ?? [0, 0];
  const showsVertex = (vertex: number): boolean =>
    shown[vertices.fluxon[vertex]] === 1 && !(values && (values[vertex] < low || values[vertex] > high));
  const showsFluxon = (fluxon: number): boolean => {
    if (!shown[fluxon]) return false;
    for (let vertex = fluxons.first[fluxon]; vertex !== NONE; vertex = vertices.next[vertex]) {
      if (showsVertex(vertex)) return true;
    }
    return false;
  };
  const showsConcentration = (row: number): boolean =>
    concentrations.state[row] === LIVE && !hiddenConcentrations.has(concentrations.label[row]);
  return { showsVertex, showsFluxon, showsConcentration };
}

export function isInside(box: Box | null, point: Vec3): boolean {
  return !box || point.every((value, axis) => value >= box.min[axis] && value <= box.max[axis]);
}
