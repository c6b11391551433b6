import { type Arena, NONE } from "../../arena/arena.ts";
import { verticesOf } from "../../arena/query.ts";
import { heightAbove } from "../../arena/surface.ts";
import { distance, lerp, pointAt, type Vec3 } from "../../arena/vector.ts";
import { pathEnd, stepLength } from "../../geometry/polyline.ts";
import { type Chart, curveColours, type Scale } from "./chart.ts";

export const ABSCISSAS = { length: "Arc length", radius: "Radius", height: "Height" };
export type Abscissa = keyof typeof ABSCISSAS;

/** A measure along one fluxon. The lists run in step. */
export interface Profile {
  label: number;
  /** The vertex that each value belongs to, or at which its fluxel starts. */
  vertices: number[];
  points: Vec3[];
  x: number[];
  y: number[];
}

/** A value for each vertex index, as `measure` gives them. */
export interface Measured {
  values: ArrayLike<number>;
  /** Such a value belongs to the middle of the fluxel that starts at its vertex. */
  isOfFluxels: boolean;
}

/** Radius is from the centre of the Sun, or else of the open sphere, or else from the origin. */
function centreOf({ settings: { boundary, openSphere } }: Arena): Vec3 {
  return boundary?.type === "sphere" ? boundary.center : (openSphere?.center ?? [0, 0, 0]);
}

export function profileOf(arena: Arena, fluxon: number, { values, isOfFluxels }: Measured, against: Abscissa): Profile {
  const { next, position } = arena.vertices;
  const all = verticesOf(arena, fluxon);
  const vertices = all.slice(0, all.indexOf(pathEnd(arena, fluxon)) + (isOfFluxels ? 0 : 1));
  const points = vertices.map((vertex) =>
    isOfFluxels ? lerp(pointAt(position, vertex), pointAt(position, next[vertex]), 0.5) : pointAt(position, vertex),
  );
  const [centre, heightAt] = [centreOf(arena), heightAbove(arena.settings.boundary)];
  let travelled = 0;
  const x = vertices.map((vertex, i) => {
    if (against !== "length") return against === "radius" ? distance(points[i], centre) : heightAt(...points[i]);
    if (i > 0) travelled += stepLength(position, vertices[i - 1], vertex);
    return isOfFluxels ? travelled + stepLength(position, vertex, next[vertex]) / 2 : travelled;
  });
  const y = vertices.map((vertex) => values[vertex] ?? Number.NaN);
  return { label: arena.fluxons.label[fluxon], vertices, points, x, y };
}

/** A few fluxons each get a colour and a name. More are drawn faintly in one colour, to show their spread. */
export function profileChart(profiles: readonly Profile[], scales: { x: Scale; y: Scale }, isDark: boolean): Chart {
  const colours = curveColours(isDark);
  const areFew = profiles.length <= colours.length;
  const curves = profiles.map(({ x, y }, index) =>
    areFew ? { x, y, colour: colours[index], hasDots: true } : { x, y, colour: colours[0], isFaint: true },
  );
  const key = areFew
    ? profiles.map(({ label }, index) => ({ colour: colours[index], title: `Fluxon ${label}` }))
    : [{ colour: colours[0], title: `${profiles.length} fluxons` }];
  return { title: `${scales.y.title} along fluxons`, x: scales.x, plots: [{ y: scales.y, curves }], key };
}

/** The charted point of a vertex, or of the next vertex if that is nearer to a position on the fluxel between them. */
export function profilePointAt(
  profiles: readonly Profile[],
  vertex: number | undefined,
  position?: Vec3,
): { label: number; x: number; y: number } | null {
  for (const { label, vertices, points, x, y } of profiles) {
    const start = vertices.indexOf(vertex ?? NONE);
    if (start < 0) continue;
    const next = points[start + 1];
    const index = position && next && distance(position, next) < distance(position, points[start]) ? start + 1 : start;
    return { label, x: x[index], y: y[index] };
  }
  return null;
}
