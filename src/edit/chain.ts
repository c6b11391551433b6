import { type Arena, DELETED, LIVE, NONE, OPEN_END, OPEN_START } from "../arena/arena.ts";
import { fluxonKind, verticesOf } from "../arena/query.ts";
import { lerp, pointAt, type Vec3 } from "../arena/vector.ts";
import { automaticEndLabels } from "../format/labels.ts";
import { LIMITS } from "../format/limits.ts";
import type { Draft } from "./draft.ts";
import { EditError } from "./edit.ts";
import type { Labeller } from "./operations/labels.ts";
import { finiteResult, requireLive } from "./require.ts";
import { named } from "./wording.ts";

export const MIN_PLASMOID_VERTICES = 3;

/** The fewest interior vertices that FLUX can work with: an open end is placed from the one beside it. */
export function fewestVertices(arena: Arena, fluxon: number): number {
  const kind = fluxonKind(arena, fluxon);
  return kind === "plasmoid" ? MIN_PLASMOID_VERTICES : kind === "closed" ? 0 : 1;
}

export function requireEnoughVertices(arena: Arena, fluxon: number, count: number): void {
  const fewest = fewestVertices(arena, fluxon);
  if (count >= fewest) return;
  const rule = fewest === 1 ? "an open fluxon needs a vertex between its ends" : `a plasmoid needs ${fewest} vertices`;
  throw new EditError(`That would leave too little of ${named(arena, "fluxon", fluxon)}: ${rule}.`);
}

export function requireFluxel(arena: Arena, fluxel: number): void {
  requireLive(arena, "vertex", fluxel);
  if (arena.vertices.next[fluxel] === NONE) {
    throw new EditError(`No fluxel starts at ${named(arena, "vertex", fluxel)}, the end of its fluxon.`);
  }
}

/** Refuses a fluxon that FLUX would stop at, so that an edit does not spread its fault to others. */
export function requireSound(arena: Arena, fluxon: number): void {
  const { fluxons, concentrations } = arena;
  const fits = (end: number, open: number, sign: number): boolean =>
    end === open || (end >= 0 && concentrations.state[end] === LIVE && Math.sign(concentrations.flux[end]) === sign);
  const hasEnds = fits(fluxons.from[fluxon], OPEN_START, 1) && fits(fluxons.to[fluxon], OPEN_END, -1);
  if (!hasEnds && fluxonKind(arena, fluxon) !== "plasmoid") {
    throw new EditError(`First mend ${named(arena, "fluxon", fluxon)}: it does not run from a source to a sink.`);
  }
}

function join(draft: Draft, before: number, after: number): void {
  const { next, previous } = draft.arena.vertices;
  if (next[before] !== after) draft.set("vertices", "next", before, after);
  if (previous[after] !== before) draft.set("vertices", "previous", after, before);
}

/** A vertex that is not yet chained to any other. */
export function appendVertex(draft: Draft, fluxon: number, label: number, point: Vec3): number {
  const index = draft.append("vertices");
  if (index >= LIMITS.vertices) throw new EditError("That would make more vertices than can be read back.");
  draft.set("vertices", "fluxon", index, fluxon);
  draft.set("vertices", "label", index, label);
  draft.set("vertices", "next", index, NONE);
  draft.set("vertices", "previous", index, NONE);
  draft.setPosition("vertices", index, finiteResult(point));
  return index;
}

/** Adds a vertex a share `t` of the way along a fluxel. */
export function splitFluxel(draft: Draft, fluxel: number, label: number, t: number): number {
  const { fluxon, next, position } = draft.arena.vertices;
  const after = next[fluxel];
  const index = appendVertex(
    draft,
    fluxon[fluxel],
    label,
    lerp(pointAt(position, fluxel), pointAt(position, after), t),
  );
  join(draft, fluxel, index);
  join(draft, index, after);
  return index;
}

/** Gives a fluxon that has just been opened the one vertex that its open end needs, if it has none. */
export function ensureInterior(draft: Draft, fluxon: number, newLabel: Labeller): void {
  const { fluxons, vertices } = draft.arena;
  const isBare = vertices.next[fluxons.first[fluxon]] === fluxons.last[fluxon];
  if (isBare && fewestVertices(draft.arena, fluxon) > 0) {
    splitFluxel(draft, fluxons.first[fluxon], newLabel("vertex"), 0.5);
  }
}

export function removeVertex(draft: Draft, vertex: number): void {
  const { next, previous } = draft.arena.vertices;
  join(draft, previous[vertex], next[vertex]);
  draft.set("vertices", "fluxon", vertex, NONE);
}

/** Chains `indices` between a fluxon's two ends, taking them from wherever they were. */
export function setInterior(draft: Draft, fluxon: number, indices: readonly number[]): void {
  const { fluxons, vertices } = draft.arena;
  let before = fluxons.first[fluxon];
  for (const index of [...indices, fluxons.last[fluxon]]) {
    if (vertices.fluxon[index] !== fluxon) draft.set("vertices", "fluxon", index, fluxon);
    join(draft, before, index);
    before = index;
  }
}

interface NewFluxon {
  from: number;
  to: number;
  flux: number;
  points: readonly Vec3[];
  /** Where the ends lie if no rule places them. */
  ends?: readonly [Vec3, Vec3];
}

export function appendFluxon(draft: Draft, newLabel: Labeller, { from, to, flux, points, ends }: NewFluxon): number {
  const label = newLabel("fluxon");
  const fluxon = draft.append("fluxons");
  const [first, last] = automaticEndLabels(label).map((endLabel, side) =>
    appendVertex(draft, fluxon, endLabel, ends?.[side] ?? [0, 0, 0]),
  );
  const values = { state: LIVE, label, flux, from, to, first, last, storesEnds: ends ? 1 : 0 };
  for (const column of Object.keys(values) as (keyof typeof values)[]) {
    draft.set("fluxons", column, fluxon, values[column]);
  }
  const interior = points.map((point) => appendVertex(draft, fluxon, newLabel("vertex"), point));
  setInterior(draft, fluxon, interior);
  return fluxon;
}

export function removeFluxon(draft: Draft, fluxon: number): void {
  for (const vertex of verticesOf(draft.arena, fluxon)) draft.set("vertices", "fluxon", vertex, NONE);
  draft.set("fluxons", "state", fluxon, DELETED);
}
