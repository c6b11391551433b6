import { MEASURES } from "../../analysis/measures/measures.ts";
import { type Arena, LIVE, NONE } from "../../arena/arena.ts";
import { fluxonKind, type ItemKind } from "../../arena/query.ts";
import { ArenaValues } from "../colouring/arena-values.ts";
import type { View } from "./arena-view.ts";

/** What hiding and the filters leave. The clip box cuts through fluxels, so it is applied apart. */
export interface Visibility {
  showsVertex: (vertex: number) => boolean;
  /** Of the fluxel that starts at a vertex. If it shows, so do both its vertices. */
  showsFluxel: (vertex: number) => boolean;
  showsFluxon: (fluxon: number) => boolean;
  showsConcentration: (concentration: number) => boolean;
}

type VisibilityInputs = Pick<View, "hiddenKinds" | "hiddenFluxons" | "hiddenConcentrations" | "filter">;

/** Until the values of a costly measure have been found, its filter hides nothing. */
export function createVisibility(arena: Arena, view: VisibilityInputs, values = new ArenaValues(arena)): Visibility {
  const { fluxons, vertices, concentrations } = arena;
  const hiddenFluxons = new Set(view.hiddenFluxons);
  const hiddenConcentrations = new Set(view.hiddenConcentrations);
  const shown = new Uint8Array(fluxons.count);
  for (let fluxon = 0; fluxon < fluxons.count; fluxon++) {
    const hidden = hiddenFluxons.has(fluxons.label[fluxon]) || view.hiddenKinds.includes(fluxonKind(arena, fluxon));
    shown[fluxon] = fluxons.state[fluxon] === LIVE && !hidden ? 1 : 0;
  }
  const measured = view.filter && values.measure(view.filter.measure);
  const isPerFluxel = view.filter && MEASURES[view.filter.measure].per === "fluxel";
  const [low, high] = view.filter?.range ?? [0, 0];
  // A fluxel must have a value to pass. A vertex need not, or no filter on curvature would keep a fluxon's ends.
  const passes = (vertex: number): boolean =>
    !measured ||
    (isPerFluxel
      ? measured[vertex] >= low && measured[vertex] <= high
      : !(measured[vertex] < low || measured[vertex] > high));

  const showsVertex = (vertex: number): boolean =>
    shown[vertices.fluxon[vertex]] === 1 && (passes(vertex) || (!!isPerFluxel && passes(vertices.previous[vertex])));
  const showsFluxel = (vertex: number): boolean =>
    shown[vertices.fluxon[vertex]] === 1 &&
    vertices.next[vertex] !== NONE &&
    passes(vertex) &&
    (isPerFluxel || passes(vertices.next[vertex]));
  const showsFluxon = (fluxon: number): boolean => {
    if (!shown[fluxon]) return false;
    for (let vertex = fluxons.first[fluxon]; vertex !== NONE; vertex = vertices.next[vertex]) {
      if (passes(vertex)) return true;
    }
    return false;
  };
  const showsConcentration = (index: number): boolean =>
    concentrations.state[index] === LIVE && !hiddenConcentrations.has(concentrations.label[index]);
  return { showsVertex, showsFluxel, showsFluxon, showsConcentration };
}

export function showsOf(visibility: Visibility, kind: ItemKind): (index: number) => boolean {
  const { showsVertex, showsFluxon, showsConcentration } = visibility;
  return { vertex: showsVertex, fluxon: showsFluxon, concentration: showsConcentration }[kind];
}
