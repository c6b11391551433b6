import type { Surface } from "../../arena/settings.ts";
import { heightAbove, verticalAt } from "../../arena/surface.ts";
import { add, cross, distance, dot, lerp, norm, normalize, scale, subtract, type Vec3 } from "../../arena/vector.ts";
import { pointAlong } from "../../geometry/polyline.ts";
import { type Strand, smoothstep } from "./falloff.ts";
import type { Turn } from "./motion.ts";

const STEPS = 64;
/** The share of the falloff over which the axis leans from the vertical into the bundle's own direction. */
const LEAN = 0.25;
/** The axis leans only so far that every fluxon keeps this share of its height as it goes round. */
const HEIGHT_KEPT = 0.25;
const LEAN_SEARCHES = 10;
/** So many strands tell the shape of a bundle well enough. */
const MOST_SAMPLED = 256;

/** The middle line of a bundle, in even steps, and the axis about which the bundle turns at each. */
export interface Spine {
  points: Vec3[];
  axes: Vec3[];
}

function valueAt(list: readonly Vec3[], step: number): Vec3 {
  const clamped = Math.min(Math.max(step, 0), STEPS);
  const index = Math.min(Math.floor(clamped), STEPS - 1);
  return lerp(list[index], list[index + 1], clamped - index);
}

/** The spine of the bundle that grows from the gripped footpoints; null unless there are two strands or more. */
export function spineOf(boundary: Surface | null, strands: readonly Strand[], pivot: Vec3): Spine | null {
  const bundle = strands.filter((strand) => strand.rooted);
  if (bundle.length < 2) return null;
  const sectionAt = (step: number, among: readonly Strand[]): Vec3[] =>
    among.map(({ points, distances, length }) => pointAlong(points, distances, (length * step) / STEPS));
  const middles = Array.from({ length: STEPS + 1 }, (_, step) =>
    scale(sectionAt(step, bundle).reduce(add), 1 / bundle.length),
  );

  const vertical = verticalAt(boundary, pivot);
  const offset = subtract(pivot, middles[0]);
  const aside = subtract(offset, scale(vertical, dot(offset, vertical)));
  const points = middles.map((middle) => add(middle, aside));
  // Footpoints on a facing boundary send their bundle against the vertical.
  const sense = dot(subtract(points[1], points[0]), vertical) < 0 ? -1 : 1;
  const stride = distance(points[0], points[1]);
  const tangents = points.map((_, step) => {
    const chord = subtract(valueAt(points, step + 2), valueAt(points, step - 2));
    // Strands that run against each other stall the spine, which then has no direction of its own.
    return norm(chord) > stride ? scale(normalize(chord), sense) : vertical;
  });
  const axisAt = (step: number, lean: number): Vec3 => normalize(lerp(vertical, tangents[step], lean));

  const sample = bundle.filter((_, i) => i % Math.ceil(bundle.length / MOST_SAMPLED) === 0);
  const leans = points.map((center, step) => {
    const wanted = smoothstep(Math.min(1, step / STEPS / LEAN));
    if (!boundary) return wanted;
    const section = sectionAt(step, sample);
    return greatestUpTo(wanted, (lean) =>
      section.every((point) => staysUp(boundary, point, center, axisAt(step, lean))),
    );
  });
  return { points, axes: smoothed(leans).map((lean, step) => axisAt(step, lean)) };
}

/** Whether a point keeps clear of the boundary all the way round an axis. One that is not clear to begin with passes. */
function staysUp(boundary: Surface, point: Vec3, center: Vec3, axis: Vec3): boolean {
  const heightAt = heightAbove(boundary);
  const hub = add(center, scale(axis, dot(subtract(point, center), axis)));
  const downhill = normalize(cross(axis, cross(axis, verticalAt(boundary, hub))));
  const lowest = add(hub, scale(downhill, distance(point, hub)));
  return !(heightAt(...point) > 0) || norm(downhill) === 0 || heightAt(...lowest) >= HEIGHT_KEPT * heightAt(...point);
}

function greatestUpTo(most: number, passes: (value: number) => boolean): number {
  if (passes(most)) return most;
  let [low, high] = [0, most];
  for (let search = 0; search < LEAN_SEARCHES; search++) {
    const middle = (low + high) / 2;
    if (passes(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** Lowers the leans until they change no faster than they would if nothing held them back. */
function smoothed(leans: readonly number[]): number[] {
  const steepest = 1.5 / (LEAN * STEPS);
  return leans.map((_, step) => Math.min(...leans.map((lean, other) => lean + steepest * Math.abs(other - step))));
}

/** The turn at a share of the way along a spine, which winds a bent bundle up without swinging it aside. */
export function turnAlong({ points, axes }: Spine, along: number, angle: number): Turn {
  return { pivot: valueAt(points, along * STEPS), axis: normalize(valueAt(axes, along * STEPS)), angle };
}
