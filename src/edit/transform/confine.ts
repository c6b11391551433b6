import type { Arena } from "../../arena/arena.ts";
import { isEndVertex, isLive } from "../../arena/query.ts";
import type { Settings, Surface } from "../../arena/settings.ts";
import { heightAbove, pointAtHeight } from "../../arena/surface.ts";
import { distance, dot, isFinitePoint, norm, normalize, pointAt, subtract, type Vec3 } from "../../arena/vector.ts";

/** A footpoint this near a boundary, as a share of the boundary's or the arena's size, counts as on it. */
const NEAR = 0.02;
/** How far inside a wall a confined point stops, as a share of the arena's size. FLUX cannot mirror one on it. */
const MARGIN = 1e-6;
const SIZE_SAMPLES = 256;

/** The diagonal of the box round a sample of the arena, leaving out far open ends; 1 if it has no extent. */
export function roughSize(arena: Arena): number {
  const points: Vec3[] = [];
  for (const kind of ["concentration", "vertex"] as const) {
    const { count, position } = kind === "vertex" ? arena.vertices : arena.concentrations;
    // A fractional stride does not fall into step with fluxons of equal length.
    for (let at = 0; at < count; at += Math.max(1, count / (SIZE_SAMPLES + Math.SQRT2))) {
      const index = Math.floor(at);
      if (!isLive(arena, kind, index) || (kind === "vertex" && isEndVertex(arena, index))) continue;
      if (isFinitePoint(pointAt(position, index))) points.push(pointAt(position, index));
    }
  }
  const corner = (pick: typeof Math.min): Vec3 => [0, 1, 2].map((k) => pick(...points.map((p) => p[k]))) as Vec3;
  const size = distance(corner(Math.min), corner(Math.max));
  return size > 0 && Number.isFinite(size) ? size : 1;
}

/** The boundary that a footpoint stands on, or null if it floats free. */
export function groundOf({ boundary, secondBoundary }: Settings, point: Vec3, arenaSize: number): Surface | null {
  let ground: Surface | null = null;
  let least = Number.POSITIVE_INFINITY;
  for (const surface of [boundary, secondBoundary]) {
    if (!surface) continue;
    const size = surface.type === "plane" ? arenaSize : surface.type === "sphere" ? surface.radius : norm(surface.axis);
    const gap = Math.abs(heightAbove(surface)(...point));
    if (gap <= NEAR * size && gap < least) [ground, least] = [surface, gap];
  }
  return ground;
}

/** `to`, brought back to the height that `from` has above the ground. */
export function slid(ground: Surface, from: Vec3, to: Vec3): Vec3 {
  if (distance(from, to) === 0) return from;
  if (ground.type !== "plane") return pointAtHeight(ground, to, heightAbove(ground)(...from));
  const normal = normalize(ground.normal);
  const rise = dot(subtract(to, from), normal);
  // Over a plane square to an axis, the height keeps every bit.
  return to.map((x, k) => (Math.abs(normal[k]) === 1 ? from[k] : x - rise * normal[k])) as Vec3;
}

export function openSphereWall({ openSphere }: Settings): Surface | null {
  return openSphere && { type: "sphere", center: openSphere.center, radius: openSphere.radius, inside: true };
}

/** All that hems fluxons in: both boundaries and the open sphere. */
export function wallsOf(settings: Settings): Surface[] {
  return [settings.boundary, settings.secondBoundary, openSphereWall(settings)].filter((wall) => wall !== null);
}

export function breachedWall(walls: readonly Surface[], point: Vec3): Surface | undefined {
  return walls.find((wall) => heightAbove(wall)(...point) < 0);
}

/** `to` pushed back within the walls, or `from` where they leave no room. */
export function confined(walls: readonly Surface[], from: Vec3, to: Vec3, arenaSize: number): Vec3 {
  let point = to;
  for (let attempt = 0; attempt < 16; attempt++) {
    const wall = breachedWall(walls, point);
    if (!wall) return point;
    point = pointAtHeight(wall, point, MARGIN * arenaSize);
  }
  return from;
}
