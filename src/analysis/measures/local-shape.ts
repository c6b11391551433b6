import { type Arena, NONE } from "../../arena/arena.ts";
import { fluxonKind } from "../../arena/query.ts";
import type { Surface } from "../../arena/settings.ts";
import { verticalAt } from "../../arena/surface.ts";
import { normalize } from "../../arena/vector.ts";
import { gap } from "../../geometry/polyline.ts";

/** The unit directions of the fluxels into and out of a vertex, then their lengths. Zeros where there is none. */
const corner = new Float64Array(8);
const INTO = 0;
const OUT = 3;
const LENGTH_INTO = 6;
const LENGTH_OUT = 7;

function setSide(position: Float64Array, from: number, to: number, side: number, lengthAt: number): void {
  const length = from === NONE || to === NONE ? 0 : gap(position, from, position, to);
  const usable = length > 0 && length < Infinity;
  for (let k = 0; k < 3; k++) corner[side + k] = usable ? (position[3 * to + k] - position[3 * from + k]) / length : 0;
  corner[lengthAt] = usable ? length : 0;
}

/** Gives each vertex the value of its corner. Coincident vertices share one corner, and a plasmoid has no ends. */
function fillCorners(arena: Arena, fluxon: number, values: Float64Array, valueAt: (index: number) => number): void {
  const { next, previous, position } = arena.vertices;
  const first = arena.fluxons.first[fluxon];
  const last = arena.fluxons.last[fluxon];
  const isRing = fluxonKind(arena, fluxon) === "plasmoid" && next[first] !== last;
  const distinct = (index: number, chain: Int32Array): number => {
    let other = chain[index];
    while (other !== NONE && gap(position, index, position, other) === 0) other = chain[other];
    return other;
  };
  setSide(position, isRing ? distinct(previous[last], previous) : NONE, first, INTO, LENGTH_INTO);
  for (let index = first; index !== NONE; ) {
    const after = distinct(index, next);
    setSide(position, index, after === NONE && isRing ? distinct(next[first], next) : after, OUT, LENGTH_OUT);
    const value = corner[LENGTH_INTO] + corner[LENGTH_OUT] > 0 ? valueAt(index) : NaN;
    for (; index !== after; index = next[index]) values[index] = value;
    for (let k = 0; k < 3; k++) corner[INTO + k] = corner[OUT + k];
    corner[LENGTH_INTO] = corner[LENGTH_OUT];
  }
}

const crossLength = (ax: number, ay: number, az: number, b: Float64Array, at: number): number =>
  Math.sqrt(
    (ay * b[at + 2] - az * b[at + 1]) ** 2 + (az * b[at] - ax * b[at + 2]) ** 2 + (ax * b[at + 1] - ay * b[at]) ** 2,
  );

/** One over the radius of the circle through a vertex and its two neighbours. */
function curvatureOfCorner(): number {
  const into = corner[LENGTH_INTO];
  const out = corner[LENGTH_OUT];
  if (into === 0 || out === 0) return NaN;
  let chord = 0;
  for (let k = 0; k < 3; k++) chord += (into * corner[INTO + k] + out * corner[OUT + k]) ** 2;
  // A fluxon that doubles back exactly lies on the circle with its fluxel as diameter.
  if (chord === 0) return 2 / into;
  return (2 * crossLength(corner[INTO], corner[INTO + 1], corner[INTO + 2], corner, OUT)) / Math.sqrt(chord);
}

export function fillCurvature(arena: Arena, fluxon: number, values: Float64Array): void {
  fillCorners(arena, fluxon, values, curvatureOfCorner);
}

/** Writes the local vertical at a vertex into `vertical`, at any length, without allocating. */
function verticalWriter(
  surface: Surface | null,
  position: Float64Array,
  vertical: Float64Array,
): (index: number) => void {
  if (!surface || surface.type === "plane") {
    vertical.set(verticalAt(surface, [0, 0, 0]));
    return () => {};
  }
  const { center } = surface;
  const axis = normalize(surface.type === "cylinder" ? surface.axis : [0, 0, 0]);
  const sign = surface.type === "sphere" && !surface.inside ? 1 : -1;
  return (index) => {
    let along = 0;
    for (let k = 0; k < 3; k++) along += (position[3 * index + k] - center[k]) * axis[k];
    for (let k = 0; k < 3; k++) vertical[k] = sign * (position[3 * index + k] - center[k] - along * axis[k]);
  };
}

/** A filler for a measure of the field's components along and across the local vertical, given to a common scale. */
export function fillRise(
  arena: Arena,
  values: Float64Array,
  fromComponents: (up: number, sideways: number) => number,
): (fluxon: number) => void {
  const vertical = new Float64Array(3);
  const writeVertical = verticalWriter(arena.settings.boundary, arena.vertices.position, vertical);
  const valueAt = (index: number): number => {
    writeVertical(index);
    const x = corner[INTO] + corner[OUT];
    const y = corner[INTO + 1] + corner[OUT + 1];
    const z = corner[INTO + 2] + corner[OUT + 2];
    const up = x * vertical[0] + y * vertical[1] + z * vertical[2];
    const sideways = crossLength(x, y, z, vertical, 0);
    return up === 0 && sideways === 0 ? NaN : fromComponents(up, sideways);
  };
  return (fluxon) => fillCorners(arena, fluxon, values, valueAt);
}
