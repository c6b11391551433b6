import { type Arena, LIVE, NONE } from "../../arena/arena.ts";
import { fluxonKind, liveRows } from "../../arena/query.ts";
import { heightAbove } from "../../arena/surface.ts";
import { isFiniteAt, pathEnd, stepLength } from "../../geometry/polyline.ts";
import { fillCurvature, fillRise } from "./local-shape.ts";

export type MeasureName = "along" | "label" | "flux" | "length" | "height" | "curvature" | "inclination" | "polarity";

export const MEASURES: Record<MeasureName, { title: string; per: "vertex" | "fluxon" }> = {
  along: { title: "Direction along the fluxon", per: "vertex" },
  label: { title: "Label", per: "fluxon" },
  flux: { title: "Flux", per: "fluxon" },
  length: { title: "Length", per: "fluxon" },
  height: { title: "Height", per: "vertex" },
  curvature: { title: "Curvature", per: "vertex" },
  inclination: { title: "Angle from the vertical", per: "vertex" },
  polarity: { title: "Polarity", per: "vertex" },
};

/** Arc length, with a plasmoid's closing fluxel counted once. */
export function fluxonLength(arena: Arena, fluxon: number): number {
  const { next, position } = arena.vertices;
  const end = pathEnd(arena, fluxon);
  let length = 0;
  for (let index = arena.fluxons.first[fluxon]; index !== end; index = next[index]) {
    length += stepLength(position, index, next[index]);
  }
  return length;
}

/**
 * One value for each vertex index, NaN where there is none. Given `out` and `fluxons`, only those fluxons' vertices are
 * measured again. An `out` that has become too short is replaced, so use the array returned.
 */
export function measure(arena: Arena, name: MeasureName, out?: Float64Array, fluxons?: Iterable<number>): Float64Array {
  const { count } = arena.vertices;
  let values = out;
  if (!values || values.length < count) {
    values = new Float64Array(count).fill(Number.NaN);
    if (out && fluxons) values.set(out);
  } else if (!fluxons) values.fill(Number.NaN);

  const fill = fillerOf(arena, name, values);
  for (const fluxon of (out && fluxons) || liveRows(arena.fluxons)) {
    if (fluxon < arena.fluxons.count && arena.fluxons.state[fluxon] === LIVE) fill(fluxon);
  }
  return values;
}

function fillerOf(arena: Arena, name: MeasureName, values: Float64Array): (fluxon: number) => void {
  const { first, label, flux } = arena.fluxons;
  const { next, position } = arena.vertices;
  const fillWith = (fluxon: number, value: number): void => {
    for (let index = first[fluxon]; index !== NONE; index = next[index]) values[index] = value;
  };
  switch (name) {
    case "label":
      return (fluxon) => fillWith(fluxon, label[fluxon]);
    case "flux":
      return (fluxon) => fillWith(fluxon, flux[fluxon]);
    case "length":
      return (fluxon) => fillWith(fluxon, fluxonLength(arena, fluxon));
    case "along":
      return (fluxon) => fillAlong(arena, fluxon, values);
    case "curvature":
      return (fluxon) => fillCurvature(arena, fluxon, values);
    case "inclination":
      return fillRise(arena, values, (up, sideways) => (Math.atan2(sideways, up) * 180) / Math.PI);
    case "polarity":
      return fillRise(arena, values, (up) => Math.sign(up) + 0);
    case "height": {
      const height = heightAbove(arena.settings.boundary);
      return (fluxon) => {
        for (let index = first[fluxon]; index !== NONE; index = next[index]) {
          const at = 3 * index;
          values[index] = isFiniteAt(position, index) ? height(position[at], position[at + 1], position[at + 2]) : NaN;
        }
      };
    }
  }
}

function fillAlong(arena: Arena, fluxon: number, values: Float64Array): void {
  const { next, position } = arena.vertices;
  const length = fluxonLength(arena, fluxon);
  let travelled = 0;
  for (let index = arena.fluxons.first[fluxon]; index !== NONE; index = next[index]) {
    values[index] = isFiniteAt(position, index) ? travelled / length : NaN;
    if (next[index] !== NONE) travelled += stepLength(position, index, next[index]);
  }
  const last = arena.fluxons.last[fluxon];
  if (fluxonKind(arena, fluxon) === "plasmoid") values[last] = Math.min(values[last], 1);
}
