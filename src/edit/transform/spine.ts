import type { Surface } from "../../arena/settings.ts";
import { verticalAt } from "../../arena/surface.ts";
import { add, distance, dot, lerp, norm, normalize, scale, subtract, type Vec3 } from "../../arena/vector.ts";
import { pointAlong } from "../../geometry/polyline.ts";
import { type Strand, smoothstep } from "./falloff.ts";
import type { Turn } from "./motion.ts";

const STEPS = 64;
/** The share of the falloff over which the axis leans from the vertical into the bundle's own direction. */
const LEAN = 0.25;

/** The middle line of the bundle that grows from the gripped footpoints; null unless there are two strands or more. */
export function spineOf(strands: readonly Strand[]): Vec3[] | null {
  const bundle = strands.filter((strand) => strand.rooted);
  if (bundle.length < 2) return null;
  let spine = Array.from({ length: STEPS + 1 }, (): Vec3 => [0, 0, 0]);
  for (const { points, distances, length } of bundle) {
    spine = spine.map((sum, step) => add(sum, pointAlong(points, distances, (length * step) / STEPS)));
  }
  return spine.map((sum) => scale(sum, 1 / bundle.length));
}

/** The turn about the spine at each share of the way along it, which winds a bent bundle up without swinging it aside. */
export function turnsAlong(
  boundary: Surface | null,
  spine: readonly Vec3[],
  { pivot, angle }: { pivot: Vec3; angle: number },
): (along: number) => Turn {
  const vertical = verticalAt(boundary, pivot);
  const offset = subtract(pivot, spine[0]);
  const aside = subtract(offset, scale(vertical, dot(offset, vertical)));
  // Footpoints on a facing boundary send their bundle against the vertical.
  const sense = dot(subtract(spine[1], spine[0]), vertical) < 0 ? -1 : 1;
  const at = (step: number): Vec3 => {
    const clamped = Math.min(Math.max(step, 0), STEPS);
    const index = Math.min(Math.floor(clamped), STEPS - 1);
    return lerp(spine[index], spine[index + 1], clamped - index);
  };
  const stride = distance(spine[0], spine[1]);

  return (along) => {
    const step = along * STEPS;
    const chord = subtract(at(step + 2), at(step - 2));
    // Strands that run against each other stall the spine, which then has no direction of its own.
    const tangent = norm(chord) > stride ? scale(normalize(chord), sense) : vertical;
    const axis = normalize(lerp(vertical, tangent, smoothstep(Math.min(1, along / LEAN))));
    return { pivot: add(at(step), aside), axis, angle };
  };
}
