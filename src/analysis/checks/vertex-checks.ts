import { type Arena, NONE } from "../../arena/arena.ts";
import { concentrationAt, fluxonKind, interiorOf, isEndVertex, isOpenCode } from "../../arena/query.ts";
import { pointAt } from "../../arena/vector.ts";
import { fewestVertices, removeVertex } from "../../edit/chain.ts";
import { byFluxon } from "../../edit/selection.ts";
import { problemKind } from "../../format/problems/row-problems.ts";
import type { Check } from "./check-kind.ts";

export function vertexName(arena: Arena, vertex: number): string {
  const { label, fluxon } = arena.vertices;
  return `Vertex ${label[vertex]} of fluxon ${arena.fluxons.label[fluxon[vertex]]}`;
}

/** Whether an end has a position of its own. Any other only repeats a fault of what it follows. */
function isStoredEnd(arena: Arena, vertex: number): boolean {
  const { fluxons, vertices, settings } = arena;
  const fluxon = vertices.fluxon[vertex];
  const end = vertex === fluxons.first[fluxon] ? fluxons.from[fluxon] : fluxons.to[fluxon];
  const isRuled = fluxonKind(arena, fluxon) === "plasmoid" || (isOpenCode(end) && settings.openSphere !== null);
  return fluxons.storesEnds[fluxon] === 1 && !isRuled && concentrationAt(arena, vertex) === NONE;
}

function nonFinite(arena: Arena): number[] {
  const { count, fluxon, position } = arena.vertices;
  const indices: number[] = [];
  for (let index = 0; index < count; index++) {
    // Zero times anything finite is zero.
    if (
      0 * position[3 * index] + 0 * position[3 * index + 1] + 0 * position[3 * index + 2] === 0 ||
      fluxon[index] === NONE
    )
      continue;
    if (!isEndVertex(arena, index) || isStoredEnd(arena, index)) indices.push(index);
  }
  return indices;
}

/** For each fluxel of no length, a vertex that could go. Of a run at one point the first stays, unless it reaches the end. */
function coincident(arena: Arena): number[] {
  const { count, fluxon, next, previous, position } = arena.vertices;
  const coincide = (a: number, b: number): boolean =>
    position[3 * a] === position[3 * b] &&
    position[3 * a + 1] === position[3 * b + 1] &&
    position[3 * a + 2] === position[3 * b + 2];
  const indices = new Set<number>();
  for (let index = 0; index < count; index++) {
    const after = next[index];
    if (after === NONE || !coincide(index, after) || fluxon[index] === NONE) continue;
    const tips = [index, after].filter((vertex) => isEndVertex(arena, vertex));
    // A plasmoid's first fluxel repeats its last, and an end with no place of its own is reported as that.
    const counts =
      fluxonKind(arena, fluxon[index]) === "plasmoid"
        ? !tips.includes(index)
        : tips.every((tip) => isPlaced(arena, tip));
    if (!counts) continue;
    if (!tips.includes(after)) indices.add(after);
    else {
      let first = index;
      while (previous[first] !== NONE && !isEndVertex(arena, previous[first]) && coincide(previous[first], after))
        first = previous[first];
      indices.add(first);
    }
  }
  return [...indices];
}

/** An open end on the sphere is left out: a field line traced up to the sphere has its last vertex there. */
function isPlaced(arena: Arena, tip: number): boolean {
  return concentrationAt(arena, tip) !== NONE || isStoredEnd(arena, tip);
}

/** The interior vertices among `indices` that their fluxons can spare. */
function spare(arena: Arena, indices: number[]): number[] {
  const interior = indices.filter((index) => !isEndVertex(arena, index));
  return [...byFluxon(arena, interior)].flatMap(([fluxon, doomed]) =>
    interiorOf(arena, fluxon).length - doomed.length >= fewestVertices(arena, fluxon) ? doomed : [],
  );
}

function deletion(label: string): Check["fix"] {
  return {
    label,
    select: spare,
    apply: (draft, indices) => {
      for (const index of indices) removeVertex(draft, index);
    },
  };
}

export const VERTEX_CHECKS = {
  "non-finite-vertex": {
    kind: problemKind(
      "error",
      "Vertex that is not finite",
      "FLUX reads it, and the forces near it are then not finite.",
    ),
    of: "vertex",
    find: nonFinite,
    describe: (arena, index) =>
      `${vertexName(arena, index)} is at ${pointAt(arena.vertices.position, index).join(", ")}. It is kept but not drawn.`,
    fix: deletion("Delete these vertices"),
  },
  "coincident-vertices": {
    kind: problemKind(
      "warning",
      "Consecutive vertices at one point",
      "The fluxel between them has no direction for FLUX's forces to use.",
    ),
    of: "vertex",
    find: coincident,
    describe: (arena, index) => `${vertexName(arena, index)} lies exactly on the vertex beside it.`,
    fix: deletion("Delete the repeats"),
  },
} satisfies Record<string, Check>;
