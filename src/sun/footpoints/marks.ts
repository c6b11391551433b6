import { type Arena, NONE } from "../../arena/arena.ts";
import { isOpenCode, liveRows } from "../../arena/query.ts";
import { pointAt } from "../../arena/vector.ts";
import { currentSheet, type Segment } from "./current-sheet.ts";
import { type MapProjection, mapProjection } from "./projection.ts";

/** What the footpoint map can show. */
export const MAP_MODES = {
  polarity: "Footpoints by polarity",
  openness: "Footpoints, open and closed",
  openEnds: "Open ends by polarity",
  expansion: "Open ends by expansion",
};

export type MapMode = keyof typeof MAP_MODES;

export interface Mark {
  /** Of a concentration, or for an open end, of its fluxon. */
  index: number;
  at: [number, number];
  /** Whether the field points away from the boundary here. */
  isPositive: boolean;
  isOpen: boolean;
}

export interface Marks {
  kind: "concentration" | "fluxon";
  projection: MapProjection;
  marks: Mark[];
  /** Drawn with the open ends of a corona. */
  currentSheet: Segment[];
}

export const showsOpenEnds = (mode: MapMode): boolean => mode === "openEnds" || mode === "expansion";

/** Coronal holes need a sphere and some open flux. */
export function isOpenCorona(arena: Arena): boolean {
  const { from, to } = arena.fluxons;
  const isOpen = (fluxon: number): boolean => isOpenCode(from[fluxon]) || isOpenCode(to[fluxon]);
  return arena.settings.boundary?.type === "sphere" && liveRows(arena.fluxons).some(isOpen);
}

const isPlaced = ({ at }: Mark): boolean => at.every(Number.isFinite);

export function footpointMarks({ concentrations, fluxons, settings }: Arena): Marks {
  const projection = mapProjection(settings.boundary);
  const open = new Set<number>();
  for (const fluxon of liveRows(fluxons)) {
    if (isOpenCode(fluxons.to[fluxon])) open.add(fluxons.from[fluxon]);
    if (isOpenCode(fluxons.from[fluxon])) open.add(fluxons.to[fluxon]);
  }
  const marks = liveRows(concentrations).map((index) => ({
    index,
    at: projection.project(pointAt(concentrations.position, index)),
    isPositive: !(concentrations.flux[index] < 0),
    isOpen: open.has(index),
  }));
  return { kind: "concentration", projection, marks: marks.filter(isPlaced), currentSheet: [] };
}

export function openEndMarks({ fluxons, vertices, settings }: Arena): Marks {
  const projection = mapProjection(settings.boundary);
  const markAt = (index: number, vertex: number, isPositive: boolean): Mark => ({
    index,
    at: projection.project(pointAt(vertices.position, vertex)),
    isPositive,
    isOpen: true,
  });
  const marks = liveRows(fluxons).flatMap((index) => [
    ...(isOpenCode(fluxons.from[index]) ? [markAt(index, fluxons.first[index], false)] : []),
    ...(isOpenCode(fluxons.to[index]) ? [markAt(index, fluxons.last[index], true)] : []),
  ]);
  const placed = marks.filter(isPlaced);
  return {
    kind: "fluxon",
    projection,
    marks: placed,
    currentSheet: projection.kind === "sphere" ? currentSheet(placed) : [],
  };
}

/** Of a measure's values by vertex, the one nearest to an open end. NaN if its fluxon has none. */
export function valueAtOpenEnd(
  { fluxons, vertices }: Arena,
  { index, isPositive }: Mark,
  values: Float64Array,
): number {
  const [end, inward] = isPositive ? [fluxons.last[index], vertices.previous] : [fluxons.first[index], vertices.next];
  for (let vertex = end; vertex !== NONE; vertex = inward[vertex]) if (values[vertex] > 0) return values[vertex];
  return Number.NaN;
}
