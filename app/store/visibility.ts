import { measure } from "../../src/analysis/measures.ts";
import { type Arena, LIVE, NONE } from "../../src/arena/arena.ts";
import { fluxonKind, type ItemKind, verticesOf } from "../../src/arena/query.ts";
import type { Vec3 } from "../../src/arena/vector.ts";
import type { Box, View } from "./view.ts";

/** What hiding and the filters leave. The clip box cuts through fluxels, so it is applied apart. */
export interface Visibility {
  showsVertex: (vertex: number) => boolean;
  showsFluxon: (fluxon: number) => boolean;
  showsConcentration: (concentration: number) => boolean;
  /** Applies the filter to these fluxons again after they moved, and says whether that changed what shows. */
  refresh: (fluxons: Set<number>) => boolean;
}

type VisibilityInputs = Pick<View, "hiddenKinds" | "hiddenFluxons" | "hiddenConcentrations" | "filter">;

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
  const refresh = (moved: Set<number>): boolean => {
    if (!values || !view.filter) return false;
    const rows = [...moved].flatMap((fluxon) => verticesOf(arena, fluxon));
    const before = rows.map(showsVertex);
    measure(arena, view.filter.measure, values, moved);
    return rows.some((vertex, i) => showsVertex(vertex) !== before[i]);
  };
  return { showsVertex, showsFluxon, showsConcentration, refresh };
}

export function showsOf(visibility: Visibility, kind: ItemKind): (row: number) => boolean {
  const { showsVertex, showsFluxon, showsConcentration } = visibility;
  return { vertex: showsVertex, fluxon: showsFluxon, concentration: showsConcentration }[kind];
}

export function isInside(box: Box | null, point: Vec3): boolean {
  return !box || point.every((value, axis) => value >= box.min[axis] && value <= box.max[axis]);
}
