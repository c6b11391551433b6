import { type Arena, NONE } from "../../arena/arena.ts";
import { pointAt } from "../../arena/vector.ts";
import { type Box, holdsPoint, spanInBox } from "../../geometry/extent.ts";
import type { Visibility } from "../view/visibility.ts";
import type { Lens } from "./lens.ts";

/** Five planes, each as the factors of x, y and z and a constant, that are positive inside the picture. */
function planesOf({ matrix }: Lens): Float64Array {
  const plane = (row: number, sign: number): number[] =>
    [0, 4, 8, 12].map((k) => matrix[k + 3] + sign * matrix[k + row]);
  return Float64Array.from([plane(0, 1), plane(0, -1), plane(1, 1), plane(1, -1), plane(2, 1)].flat());
}

/** Whether the part of a fluxel between two fractions of its length comes inside all the planes. */
function entersPlanes(planes: Float64Array, position: Float64Array, from: number, to: number, span: number[]): boolean {
  let enter = span[0];
  let leave = span[1];
  for (let at = 0; at < planes.length && enter <= leave; at += 4) {
    let start = planes[at + 3];
    let end = start;
    for (let axis = 0; axis < 3; axis++) {
      start += planes[at + axis] * position[3 * from + axis];
      end += planes[at + axis] * position[3 * to + axis];
    }
    if (!(start >= 0 || end >= 0) || Number.isNaN(start + end)) return false;
    if (start < 0) enter = Math.max(enter, start / (start - end));
    if (end < 0) leave = Math.min(leave, start / (start - end));
  }
  return enter <= leave;
}

type Shows = Pick<Visibility, "showsFluxel" | "showsConcentration">;

/**
 * Whether any fluxon or concentration is "in view". Otherwise they are "elsewhere", or all "hidden" by the filters
 * and the clip box.
 */
export function whereIsArena(
  arena: Arena,
  lens: Lens,
  shows: Shows,
  clip: Box | null,
): "in view" | "elsewhere" | "hidden" {
  const { vertices, concentrations } = arena;
  const { count, fluxon, next, position } = vertices;
  const planes = planesOf(lens);
  const whole = [0, 1];
  let isAnyShown = false;
  for (let from = 0; from < count; from++) {
    const to = next[from];
    if (fluxon[from] === NONE || to === NONE || !shows.showsFluxel(from)) continue;
    const span = clip ? spanInBox(clip, position, from, to) : whole;
    if (span && entersPlanes(planes, position, from, to, span)) return "in view";
    isAnyShown ||= span !== null;
  }
  for (let index = 0; index < concentrations.count; index++) {
    if (!shows.showsConcentration(index) || (clip && !holdsPoint(clip, concentrations.position, index))) continue;
    if (lens.holds(pointAt(concentrations.position, index))) return "in view";
    isAnyShown = true;
  }
  return isAnyShown ? "elsewhere" : "hidden";
}
