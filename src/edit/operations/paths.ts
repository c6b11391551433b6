import type { Arena } from "../../arena/arena.ts";
import type { Surface } from "../../arena/settings.ts";
import { heightAbove, pointAtHeight, verticalAt } from "../../arena/surface.ts";
import {
  add,
  distance,
  dot,
  lerp,
  norm,
  normalize,
  scale,
  subtract,
  tangentsOf,
  type Vec3,
} from "../../arena/vector.ts";
import { breachedWall, groundOf, roughSize, wallsOf } from "../transform/confine.ts";
import { swingBetween } from "../transform/motion.ts";

const STEPS = 16;

/** The interior points of a path of the given height, halved until it fits between the walls if it can. */
function fitted(arena: Arena, height: number, pointAt: (t: number, height: number) => Vec3): Vec3[] {
  const walls = wallsOf(arena.settings);
  const pathOf = (h: number): Vec3[] => Array.from({ length: STEPS - 1 }, (_, i) => pointAt((i + 1) / STEPS, h));
  for (let halvings = 0; halvings < 8; halvings++) {
    const path = pathOf(height / 2 ** halvings);
    if (!path.some((point) => breachedWall(walls, point))) return path;
  }
  return pathOf(height);
}

function groundUnder(arena: Arena, point: Vec3): Surface | null {
  return groundOf(arena.settings, point, roughSize(arena)) ?? arena.settings.boundary;
}

/** A smooth arch from one footpoint to another: a semicircle over a plane, and its like round a sphere. */
export function archBetween(arena: Arena, from: Vec3, to: Vec3): Vec3[] {
  const ground = groundUnder(arena, from);
  const across = (t: number): number => (1 - Math.cos(Math.PI * t)) / 2;
  const halfSpan = distance(from, to) / 2;
  if (ground?.type === "sphere" && !ground.inside) {
    const swing = swingBetween(ground.center, from, to);
    const [start, end] = [from, to].map((point) => heightAbove(ground)(...point));
    return fitted(arena, halfSpan, (t, height) =>
      pointAtHeight(ground, swing(from, across(t)), start + (end - start) * across(t) + height * Math.sin(Math.PI * t)),
    );
  }
  const chord = normalize(subtract(to, from));
  const vertical = verticalAt(ground, lerp(from, to, 0.5));
  const square = subtract(vertical, scale(chord, dot(vertical, chord)));
  const bulge = norm(square) > 1e-6 ? normalize(square) : tangentsOf(chord)[0];
  return fitted(arena, halfSpan, (t, height) =>
    add(lerp(from, to, across(t)), scale(bulge, height * Math.sin(Math.PI * t))),
  );
}

/** A straight line up from a footpoint: nearly to the open sphere, or as tall as the arena is large. */
export function lineAbove(arena: Arena, foot: Vec3): Vec3[] {
  const vertical = verticalAt(groundUnder(arena, foot), foot);
  const { openSphere } = arena.settings;
  let length = roughSize(arena);
  if (openSphere && distance(foot, openSphere.center) < openSphere.radius) {
    const offset = subtract(foot, openSphere.center);
    const along = dot(offset, vertical);
    length = Math.sqrt(along * along + openSphere.radius ** 2 - dot(offset, offset)) - along;
  }
  return fitted(arena, length, (t, height) => add(foot, scale(vertical, height * t)));
}

/** Where the two ends of a path lie if they are free: one step on from its first and last points. */
export function endsBeyond(arena: Arena, path: readonly Vec3[]): [Vec3, Vec3] {
  const last = path.length - 1;
  if (last > 0) return [lerp(path[1], path[0], 2), lerp(path[last - 1], path[last], 2)];
  const step = scale(verticalAt(arena.settings.boundary, path[0]), roughSize(arena) / STEPS);
  return [subtract(path[0], step), add(path[0], step)];
}
