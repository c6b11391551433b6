import { type Arena, NONE } from "../../arena/arena.ts";
import { concentrationAt, fluxonKind, interiorOf, isEndVertex, isOpenCode } from "../../arena/query.ts";
import { pointAt } from "../../arena/vector.ts";
import { fewestVertices, removeVertex } from "../../edit/chain.ts";
import { byFluxon } from "../../edit/selection.ts";
import { problemKind } from "../../format/row-problems.ts";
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
  const rows: number[] = [];
  for (let row = 0; row < count; row++) {
    // Zero times anything finite is zero.
    if (0 * position[3 * row] + 0 * position[3 * row + 1] + 0 * position[3 * row + 2] === 0 || fluxon[row] === NONE)
      continue;
    if (!isEndVertex(arena, row) || isStoredEnd(arena, row)) rows.push(row);
  }
  return rows;
}

/** For each fluxel of no length, a vertex that could go. Of a run at one point the first stays, unless it reaches the end. */
function coincident(arena: Arena): number[] {
  const { count, fluxon, next, previous, position } = arena.vertices;
  const coincide = (a: number, b: number): boolean =>
    position[3 * a] === position[3 * b] &&
    position[3 * a + 1] === position[3 * b + 1] &&
    position[3 * a + 2] === position[3 * b + 2];
  const rows = new Set<number>();
  for (let row = 0; row < count; row++) {
    const after = next[row];
    if (after === NONE || !coincide(row, after) || fluxon[row] === NONE) continue;
    const tips = [row, after].filter((vertex) => isEndVertex(arena, vertex));
    // A plasmoid's first fluxel repeats its last, and an end with no place of its own is reported as that.
    const counts =
      fluxonKind(arena, fluxon[row]) === "plasmoid" ? !tips.includes(row) : tips.every((tip) => isPlaced(arena, tip));
    if (!counts) continue;
    if (!tips.includes(after)) rows.add(after);
    else {
      let first = row;
      while (previous[first] !== NONE && !isEndVertex(arena, previous[first]) && coincide(previous[first], after))
        first = previous[first];
      rows.add(first);
    }
  }
  return [...rows];
}

/** An open end on the sphere is left out: a field line traced up to the sphere has its last vertex there. */
function isPlaced(arena: Arena, tip: number): boolean {
  return concentrationAt(arena, tip) !== NONE || isStoredEnd(arena, tip);
}

/** The interior vertices among `rows` that their fluxons can spare. */
function spare(arena: Arena, rows: number[]): number[] {
  const interior = rows.filter((row) => !isEndVertex(arena, row));
  return [...byFluxon(arena, interior)].flatMap(([fluxon, doomed]) =>
    interiorOf(arena, fluxon).length - doomed.length >= fewestVertices(arena, fluxon) ? doomed : [],
  );
}

function deletion(label: string): Check["fix"] {
  return {
    label,
    select: spare,
    apply: (draft, rows) => {
      for (const row of rows) removeVertex(draft, row);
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
    describe: (arena, row) =>
      `${vertexName(arena, row)} is at ${pointAt(arena.vertices.position, row).join(", ")}. It is kept but not drawn.`,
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
    describe: (arena, row) => `${vertexName(arena, row)} lies exactly on the vertex beside it.`,
    fix: deletion("Delete the repeats"),
  },
} satisfies Record<string, Check>;
