import { type Arena, NONE } from "../../arena/arena.ts";
import { liveRows } from "../../arena/query.ts";
import type { Surface } from "../../arena/settings.ts";
import { heightAbove, pointAtHeight, verticalAt } from "../../arena/surface.ts";
import { dot, isFinitePoint, norm, pointAt, type Vec3 } from "../../arena/vector.ts";
import type { Draft } from "../../edit/draft.ts";
import { confined, roughSize, wallsOf } from "../../edit/transform/confine.ts";
import { brief } from "../../format/numbers.ts";
import { problemKind } from "../../format/problems/row-problems.ts";
import type { Check } from "./check-kind.ts";
import { isSoundSurface } from "./setting-checks.ts";
import { vertexName } from "./vertex-checks.ts";

/** How far rounding may put a vertex past a surface, as a share of its distance from the origin. */
const VERTEX_ROUNDING = 1e-6;
/** Footpoints lie on the boundary by design, and generators write as few as three digits of each coordinate. */
const FOOTPOINT_ROUNDING = 5e-3;

/** The interior vertices whose height, times `side`, is negative by more than rounding. */
function verticesPast({ vertices }: Arena, surface: Surface, side: number): number[] {
  const { count, fluxon, next, previous, position } = vertices;
  const height = heightAbove(surface);
  const indices: number[] = [];
  for (let index = 0; index < count; index++) {
    const depth = -side * height(position[3 * index], position[3 * index + 1], position[3 * index + 2]);
    if (!(depth > 0) || fluxon[index] === NONE || next[index] === NONE || previous[index] === NONE) continue;
    if (depth > VERTEX_ROUNDING * norm(pointAt(position, index))) indices.push(index);
  }
  return indices;
}

function boundariesOf({ settings }: Arena, cylinders: boolean): Surface[] {
  const surfaces = [settings.boundary, settings.secondBoundary].filter((surface) => surface !== null);
  return surfaces.filter((surface) => isSoundSurface(surface) && (surface.type === "cylinder") === cylinders);
}

const inAny = (surfaces: Surface[], find: (surface: Surface) => number[]): number[] => [
  ...new Set(surfaces.flatMap(find)),
];

/** Nothing says which side of a cylinder FLUX means, so the side with fewer vertices is the odd one. */
function minorityOf(arena: Arena, cylinder: Surface): number[] {
  const [outside, inside] = [1, -1].map((side) => verticesPast(arena, cylinder, side));
  return outside.length <= inside.length ? outside : inside;
}

function isSunk(surface: Surface, point: Vec3): boolean {
  const depth = -heightAbove(surface)(...point);
  if (!(depth > 0)) return false;
  const size = (vector: Vec3): Vec3 => vector.map(Math.abs) as Vec3;
  const rounded = Math.max(
    dot(size(verticalAt(surface, point)), size(point)),
    surface.type === "sphere" ? surface.radius : 0,
  );
  return depth > FOOTPOINT_ROUNDING * rounded + VERTEX_ROUNDING * norm(point);
}

function depthAt(surfaces: Surface[], point: Vec3): string {
  return brief(Math.max(...surfaces.map((surface) => -heightAbove(surface)(...point))));
}

function openSphereOf({ settings }: Arena): Surface[] {
  return wallsOf({ ...settings, boundary: null, secondBoundary: null });
}

function moveWithinWalls(draft: Draft, indices: number[]): void {
  const { arena } = draft;
  const walls = [...boundariesOf(arena, false), ...openSphereOf(arena)];
  // One wild vertex must not make the clearance wider than a sphere.
  const size = Math.min(roughSize(arena), ...walls.map((wall) => (wall.type === "sphere" ? wall.radius : Infinity)));
  for (const index of indices) {
    const point = pointAt(arena.vertices.position, index);
    if (isFinitePoint(point)) draft.setPosition("vertices", index, confined(walls, point, point, size));
  }
}

export const WALL_CHECKS = {
  "wrong-side": {
    kind: problemKind(
      "warning",
      "Vertex on the wrong side of a boundary",
      "FLUX loads it, but its fluxon cannot relax back through the boundary.",
    ),
    of: "vertex",
    find: (arena) => inAny(boundariesOf(arena, false), (surface) => verticesPast(arena, surface, 1)),
    describe: (arena, index) =>
      `${vertexName(arena, index)} is ${depthAt(boundariesOf(arena, false), pointAt(arena.vertices.position, index))} past the boundary.`,
    fix: { label: "Move them just clear of the boundary", apply: moveWithinWalls },
  },
  "across-cylinder": {
    kind: problemKind(
      "warning",
      "Vertices on both sides of a cylinder",
      "FLUX loads them, but a fluxon cannot relax through the boundary.",
    ),
    of: "vertex",
    find: (arena) => inAny(boundariesOf(arena, true), (cylinder) => minorityOf(arena, cylinder)),
    describe: (arena, index) => `${vertexName(arena, index)} is on the other side of the cylinder from most vertices.`,
  },
  "beyond-open-sphere": {
    kind: problemKind(
      "warning",
      "Vertex beyond the open sphere",
      "With automatic opening FLUX cuts the fluxon there. An open end doubles back to the sphere.",
    ),
    of: "vertex",
    find: (arena) => inAny(openSphereOf(arena), (sphere) => verticesPast(arena, sphere, 1)),
    describe: (arena, index) =>
      `${vertexName(arena, index)} is ${depthAt(openSphereOf(arena), pointAt(arena.vertices.position, index))} beyond the open sphere.`,
    fix: { label: "Move them just inside the open sphere", apply: moveWithinWalls },
  },
  "sunken-concentration": {
    kind: problemKind(
      "warning",
      "Concentration on the wrong side of a boundary",
      "FLUX loads it, but its fluxons have to cross the boundary.",
    ),
    of: "concentration",
    find: (arena) =>
      inAny(boundariesOf(arena, false), (surface) =>
        liveRows(arena.concentrations).filter((index) =>
          isSunk(surface, pointAt(arena.concentrations.position, index)),
        ),
      ),
    describe: (arena, index) => {
      const { label, position } = arena.concentrations;
      return `Concentration ${label[index]} is ${depthAt(boundariesOf(arena, false), pointAt(position, index))} past the boundary.`;
    },
    fix: {
      label: "Move them onto the boundary",
      apply: (draft, indices) => {
        for (const surface of boundariesOf(draft.arena, false)) {
          for (const index of indices) {
            const point = pointAt(draft.arena.concentrations.position, index);
            if (isSunk(surface, point)) draft.setPosition("concentrations", index, pointAtHeight(surface, point, 0));
          }
        }
      },
    },
  },
} satisfies Record<string, Check>;
