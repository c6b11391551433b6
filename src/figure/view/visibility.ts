import { measure } from "../../analysis/measures/measures.ts";
import { type Arena, LIVE, NONE } from "../../arena/arena.ts";
import { fluxonKind, type ItemKind, verticesOf } from "../../arena/query.ts";
import type { Vec3 } from "../../arena/vector.ts";
import type { Box } from "../../geometry/extent.ts";
import type { View } from "./arena-view.ts";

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
  const showsConcentration = (index: number): boolean =>
    concentrations.state[index] === LIVE && !hiddenConcentrations.has(concentrations.label[index]);
  const refresh = (moved: Set<number>): boolean => {
    if (!values || !view.filter) return false;
    const indices = [...moved].flatMap((fluxon) => verticesOf(arena, fluxon));
    const before = indices.map(showsVertex);
    measure(arena, view.filter.measure, values, moved);
    return indices.some((vertex, i) => showsVertex(vertex) !== before[i]);
  };
  return { showsVertex, showsFluxon, showsConcentration, refresh };
}

export function showsOf(visibility: Visibility, kind: ItemKind): (index: number) => boolean {
  const { showsVertex, showsFluxon, showsConcentration } = visibility;
  return { vertex: showsVertex, fluxon: showsFluxon, concentration: showsConcentration }[kind];
}

export function isInside(box: Box | null, point: Vec3): boolean {
  return !box || point.every((value, axis) => value >= box.min[axis] && value <= box.max[axis]);
}
