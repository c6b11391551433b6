import { type Arena, NONE } from "../../arena/arena.ts";
import { concentrationAt, fluxonKind, interiorOf, isEndVertex, isOpenCode, verticesOf } from "../../arena/query.ts";
import type { Stepwise } from "../../arena/stepwise.ts";
import { pointAt } from "../../arena/vector.ts";
import { fewestVertices, removeVertex } from "../../edit/chain.ts";
import { byFluxon } from "../../edit/selection.ts";
import { brief } from "../../format/numbers.ts";
import { problemKind } from "../../format/problems/row-problems.ts";
import { gap, isFiniteAt } from "../../geometry/polyline.ts";
import { type Check, indicesInSteps } from "./check-kind.ts";

export function vertexName(arena: Arena, vertex: number): string {
  const { label, fluxon } = arena.vertices;
  return `Vertex ${label[vertex]} of fluxon ${arena.fluxons.label[fluxon[vertex]]}`;
}

function isOnOpenSphere({ fluxons, vertices, settings }: Arena, tip: number): boolean {
  const fluxon = vertices.fluxon[tip];
  return (
    settings.openSphere !== null &&
    isOpenCode(tip === fluxons.first[fluxon] ? fluxons.from[fluxon] : fluxons.to[fluxon])
  );
}

/** Whether an end has a position of its own. Any other only repeats a fault of what it follows. */
function isStoredEnd(arena: Arena, tip: number): boolean {
  const fluxon = arena.vertices.fluxon[tip];
  const isRuled = fluxonKind(arena, fluxon) === "plasmoid" || isOnOpenSphere(arena, tip);
  return arena.fluxons.storesEnds[fluxon] === 1 && !isRuled && concentrationAt(arena, tip) === NONE;
}

function nonFinite(arena: Arena): Stepwise<number[]> {
  const { count, fluxon, position } = arena.vertices;
  return indicesInSteps(
    count,
    (index) =>
      !isFiniteAt(position, index) &&
      fluxon[index] !== NONE &&
      (!isEndVertex(arena, index) || isStoredEnd(arena, index)),
  );
}

/** FLUX takes consecutive vertices for one if they are nearer than this share of their distance from the origin. */
const NEAR = 1e-6;

function areNear(position: Float64Array, a: number, b: number): boolean {
  let apart = 0;
  let size = 0;
  for (let k = 0; k < 3; k++) {
    const p = position[3 * a + k];
    const q = position[3 * b + k];
    apart += (p - q) * (p - q);
    size += p * p + q * q;
  }
  return apart === 0 || apart < NEAR * NEAR * size;
}

/** The vertices that must go for no two in a row to be near: the second of a pair, unless that is the fluxon's end. */
function* nearVertices(arena: Arena): Stepwise<number[]> {
  const { count, fluxon, next, position } = arena.vertices;
  const nearTheirNext = yield* indicesInSteps(
    count,
    (vertex) => next[vertex] !== NONE && areNear(position, vertex, next[vertex]) && fluxon[vertex] !== NONE,
  );
  const suspects = new Set(nearTheirNext.map((vertex) => fluxon[vertex]));
  return [...suspects].flatMap((suspect) => nearVerticesOf(arena, suspect));
}

function nearVerticesOf(arena: Arena, fluxon: number): number[] {
  const { position } = arena.vertices;
  const isRing = fluxonKind(arena, fluxon) === "plasmoid";
  // A ring's ends repeat two of its vertices, and an end with no position of its own is reported as that.
  const path = verticesOf(arena, fluxon).filter(
    (vertex) => !isEndVertex(arena, vertex) || (!isRing && isPlaced(arena, vertex)),
  );
  const kept: number[] = [];
  const doomed: number[] = [];
  const repeatsLastKept = (vertex: number): boolean =>
    kept.length > 0 && areNear(position, kept[kept.length - 1], vertex);
  const end = isRing ? path[0] : path.at(-1) === arena.fluxons.last[fluxon] ? path.pop() : undefined;
  for (const vertex of path) (repeatsLastKept(vertex) ? doomed : kept).push(vertex);
  while (end !== undefined && kept.at(-1) !== end && repeatsLastKept(end)) {
    const vertex = kept.pop() as number;
    // With no interior vertex left to blame, the fault is that of the two ends.
    if (!isEndVertex(arena, vertex) || doomed.length === 0) doomed.push(vertex);
  }
  return doomed;
}

function describeNear(arena: Arena, vertex: number): string {
  const { next, previous, position } = arena.vertices;
  const beside = [previous[vertex], next[vertex]].filter((other) => other !== NONE);
  const apart = Math.min(...beside.map((other) => gap(position, vertex, position, other)).filter(Number.isFinite));
  if (apart === 0) return `${vertexName(arena, vertex)} lies exactly on the vertex beside it.`;
  return `${vertexName(arena, vertex)} is ${brief(apart)} from the vertex beside it, which is about a millionth of their distance from the origin, or less.`;
}

function isPlaced(arena: Arena, tip: number): boolean {
  return concentrationAt(arena, tip) !== NONE || isStoredEnd(arena, tip) || isOnOpenSphere(arena, tip);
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
      "Consecutive vertices at almost one point",
      "FLUX silently deletes one such vertex from each fluxon, every time that it loads the file.",
    ),
    of: "vertex",
    find: nearVertices,
    describe: describeNear,
    fix: deletion("Delete the repeats"),
  },
} satisfies Record<string, Check>;
