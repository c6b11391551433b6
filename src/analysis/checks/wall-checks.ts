import { type Arena, NONE } from "../../arena/arena.ts";
import type { Surface } from "../../arena/settings.ts";
import { asPart, type Stepwise } from "../../arena/stepwise.ts";
import { heightAbove, pointAtHeight, verticalAt } from "../../arena/surface.ts";
import { dot, isFinitePoint, norm, pointAt, type Vec3 } from "../../arena/vector.ts";
import type { Draft } from "../../edit/draft.ts";
import { confined, roughSize, wallsOf } from "../../edit/transform/confine.ts";
import { brief } from "../../format/numbers.ts";
import type { ProblemKind } from "../../format/problems/problem-log.ts";
import { problemKind } from "../../format/problems/row-problems.ts";
import { type Check, indicesInSteps, indicesWhere } from "./check-kind.ts";
import { isSoundSurface } from "./setting-checks.ts";
import { vertexName } from "./vertex-checks.ts";

/** How far rounding may put a vertex past a surface, as a share of its distance from the origin. */
const VERTEX_ROUNDING = 1e-6;
/** Footpoints lie on the boundary by design, and generators write as few as three digits of each coordinate. */
const FOOTPOINT_ROUNDING = 5e-3;

/** The interior vertices that are past any of the surfaces by more than rounding. */
function* verticesPast({ vertices }: Arena, surfaces: Surface[]): Stepwise<number[]> {
  const { count, fluxon, next, previous, position } = vertices;
  const found: number[][] = [];
  for (const [done, height] of surfaces.map(heightAbove).entries()) {
    const isPast = (index: number): boolean => {
      const depth = -height(position[3 * index], position[3 * index + 1], position[3 * index + 2]);
      if (!(depth > 0) || fluxon[index] === NONE || next[index] === NONE || previous[index] === NONE) return false;
      return depth > VERTEX_ROUNDING * norm(pointAt(position, index));
    };
    found.push(yield* asPart(indicesInSteps(count, isPast), done / surfaces.length, (done + 1) / surfaces.length));
  }
  return found.length === 1 ? found[0] : [...new Set(found.flat())];
}

function boundariesOf({ settings }: Arena): Surface[] {
  return [settings.boundary, settings.secondBoundary].filter((surface) => surface !== null).filter(isSoundSurface);
}

const cylindersOf = (arena: Arena): Surface[] => boundariesOf(arena).filter(({ type }) => type === "cylinder");
const planesAndSpheresOf = (arena: Arena): Surface[] => boundariesOf(arena).filter(({ type }) => type !== "cylinder");

/** 0 for a plane. */
const radiusOf = (surface: Surface): number =>
  surface.type === "plane" ? 0 : surface.type === "sphere" ? surface.radius : norm(surface.axis);

function isSunk(surface: Surface, point: Vec3): boolean {
  const depth = -heightAbove(surface)(...point);
  if (!(depth > 0)) return false;
  const size = (vector: Vec3): Vec3 => vector.map(Math.abs) as Vec3;
  const rounded = Math.max(dot(size(verticalAt(surface, point)), size(point)), radiusOf(surface));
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
  const walls = [...boundariesOf(arena), ...openSphereOf(arena)];
  // One wild vertex must not make the clearance wider than a sphere or cylinder.
  const size = Math.min(roughSize(arena), ...walls.map((wall) => radiusOf(wall) || Infinity));
  for (const index of indices) {
    const point = pointAt(arena.vertices.position, index);
    if (isFinitePoint(point)) draft.setPosition("vertices", index, confined(walls, point, point, size));
  }
}

function wallCheck(wallsIn: (arena: Arena) => Surface[], where: string, fixLabel: string, kind: ProblemKind): Check {
  return {
    kind,
    of: "vertex",
    find: (arena) => verticesPast(arena, wallsIn(arena)),
    describe: (arena, index) =>
      `${vertexName(arena, index)} is ${depthAt(wallsIn(arena), pointAt(arena.vertices.position, index))} ${where}.`,
    fix: { label: fixLabel, apply: moveWithinWalls },
  };
}

export const WALL_CHECKS = {
  "wrong-side": wallCheck(
    planesAndSpheresOf,
    "past the boundary",
    "Move them just clear of the boundary",
    problemKind(
      "warning",
      "Vertex on the wrong side of a boundary",
      "FLUX loads it, and its first relaxation step puts it back just clear of the boundary.",
    ),
  ),
  "across-cylinder": wallCheck(
    cylindersOf,
    "outside the cylinder",
    "Move them just inside the cylinder",
    problemKind(
      "warning",
      "Vertex on the wrong side of a cylinder",
      "Fluxons belong inside. FLUX's first relaxation step pulls the vertex in, unless the cylinder's centre is the origin.",
    ),
  ),
  "beyond-open-sphere": wallCheck(
    openSphereOf,
    "beyond the open sphere",
    "Move them just inside the open sphere",
    problemKind(
      "warning",
      "Vertex beyond the open sphere",
      "With automatic opening FLUX cuts the fluxon there: on loading in a state of 3 or more, or else as it relaxes. An open end doubles back to the sphere.",
    ),
  ),
  "sunken-concentration": {
    kind: problemKind(
      "warning",
      "Concentration on the wrong side of a boundary",
      "FLUX loads it, but its fluxons have to cross the boundary.",
    ),
    of: "concentration",
    find: indicesWhere("concentrations", (arena, index) =>
      boundariesOf(arena).some((surface) => isSunk(surface, pointAt(arena.concentrations.position, index))),
    ),
    describe: (arena, index) => {
      const { label, position } = arena.concentrations;
      return `Concentration ${label[index]} is ${depthAt(boundariesOf(arena), pointAt(position, index))} past the boundary.`;
    },
    fix: {
      label: "Move them onto the boundary",
      apply: (draft, indices) => {
        for (const surface of boundariesOf(draft.arena)) {
          for (const index of indices) {
            const point = pointAt(draft.arena.concentrations.position, index);
            if (isSunk(surface, point)) draft.setPosition("concentrations", index, pointAtHeight(surface, point, 0));
          }
        }
      },
    },
  },
} satisfies Record<string, Check>;
