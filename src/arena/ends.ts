import { type Arena, LIVE } from "./arena.ts";
import { fluxonKind, isOpenCode } from "./query.ts";
import { add, norm, normalize, pointAt, scale, subtract, type Vec3 } from "./vector.ts";

/** Where FLUX puts a fluxon's two ends, given its interior vertices. The reader and every edit go by this. */
export function endPositions(arena: Arena, fluxon: number): [start: Vec3, end: Vec3] {
  const { fluxons, vertices, concentrations, settings } = arena;
  const first = fluxons.first[fluxon];
  const last = fluxons.last[fluxon];
  const at = (vertex: number): Vec3 => pointAt(vertices.position, vertex);
  const tied = (end: number): Vec3 | null =>
    end >= 0 && concentrations.state[end] === LIVE ? pointAt(concentrations.position, end) : null;

  const hasInterior = vertices.next[first] !== last;
  const afterStart = hasInterior ? at(vertices.next[first]) : tied(fluxons.to[fluxon]);
  const beforeEnd = hasInterior ? at(vertices.previous[last]) : tied(fluxons.from[fluxon]);
  if (afterStart && beforeEnd && fluxonKind(arena, fluxon) === "plasmoid") return [beforeEnd, afterStart];

  const positionOf = (end: number, vertex: number, adjacent: Vec3 | null): Vec3 => {
    const sphere = settings.openSphere;
    if (adjacent && sphere && isOpenCode(end)) {
      const ray = subtract(adjacent, sphere.center);
      return norm(ray) > 0 ? add(sphere.center, scale(normalize(ray), sphere.radius)) : adjacent;
    }
    return tied(end) ?? (adjacent && !fluxons.storesEnds[fluxon] ? adjacent : at(vertex));
  };
  return [positionOf(fluxons.from[fluxon], first, afterStart), positionOf(fluxons.to[fluxon], last, beforeEnd)];
}
