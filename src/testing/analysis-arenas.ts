import {
  type Arena,
  createArena,
  LIVE,
  NONE,
  OPEN_END,
  OPEN_START,
  PLASMOID_END,
  PLASMOID_START,
} from "../arena/arena.ts";
import type { Settings } from "../arena/settings.ts";
import { pointAt, type Vec3 } from "../arena/vector.ts";
import type { Change } from "../edit/change.ts";
import type { Draft } from "../edit/draft.ts";
import { edit } from "../edit/edit.ts";

/** A ring's points are its interior vertices; any other fluxon's include its ends, which are tied unless open. */
interface Shape {
  points: Vec3[];
  ring?: boolean;
  openStart?: boolean;
  openEnd?: boolean;
  flux?: number;
}

export const ring = (points: Vec3[]): Shape => ({ points, ring: true });
export const line = (...points: Vec3[]): Shape => ({ points });

/** `count` points of a closed curve, for angles from 0 up to a full turn. */
export function loop(count: number, at: (angle: number) => Vec3): Vec3[] {
  return Array.from({ length: count }, (_, i) => at((2 * Math.PI * i) / count));
}

/** Adds a vertex after `previous`, or begins a chain. */
export function appendVertex(draft: Draft, fluxon: number, previous: number, point: Vec3): number {
  const index = draft.append("vertices");
  const next = previous === NONE ? NONE : draft.arena.vertices.next[previous];
  draft.set("vertices", "fluxon", index, fluxon);
  draft.set("vertices", "label", index, 1000 + index);
  draft.set("vertices", "previous", index, previous);
  draft.set("vertices", "next", index, next);
  draft.setPosition("vertices", index, point);
  if (previous !== NONE) draft.set("vertices", "next", previous, index);
  if (next !== NONE) draft.set("vertices", "previous", next, index);
  return index;
}

export function unlinkVertex(draft: Draft, index: number): void {
  const { next, previous } = draft.arena.vertices;
  draft.set("vertices", "next", previous[index], next[index]);
  draft.set("vertices", "previous", next[index], previous[index]);
  draft.set("vertices", "fluxon", index, NONE);
}

/** Fluxon indices are labelled from 101. */
export function addShape(draft: Draft, { points, ring, openStart, openEnd, flux = 1 }: Shape): void {
  const tie = (point: Vec3, sign: number): number => {
    const index = draft.append("concentrations");
    draft.set("concentrations", "state", index, LIVE);
    draft.set("concentrations", "label", index, 11 + index);
    draft.set("concentrations", "flux", index, sign * flux);
    draft.setPosition("concentrations", index, point);
    return index;
  };
  const fluxon = draft.append("fluxons");
  const end = points[points.length - 1];
  let last = NONE;
  for (const point of ring ? [end, ...points, points[0]] : points) {
    const index = appendVertex(draft, fluxon, last, point);
    if (last === NONE) draft.set("fluxons", "first", fluxon, index);
    last = index;
  }
  draft.set("fluxons", "last", fluxon, last);
  draft.set("fluxons", "state", fluxon, LIVE);
  draft.set("fluxons", "label", fluxon, 101 + fluxon);
  draft.set("fluxons", "flux", fluxon, flux);
  draft.set("fluxons", "storesEnds", fluxon, 1);
  draft.set("fluxons", "from", fluxon, ring ? PLASMOID_START : openStart ? OPEN_START : tie(points[0], 1));
  draft.set("fluxons", "to", fluxon, ring ? PLASMOID_END : openEnd ? OPEN_END : tie(end, -1));
}

export function arenaOf(shapes: Shape[], settings: Partial<Settings> = {}): Arena {
  const arena = createArena(settings);
  edit(arena, "Build", (draft) => {
    for (const shape of shapes) addShape(draft, shape);
  });
  return arena;
}

export function moveVertices(arena: Arena, indices: number[], to: (point: Vec3, i: number) => Vec3): Change {
  return edit(arena, "Move", (draft) => {
    for (const [i, index] of indices.entries())
      draft.setPosition("vertices", index, to(pointAt(arena.vertices.position, index), i));
  });
}

/** Replaces all the interior vertices of a fluxon by new indices. */
export function reshape(arena: Arena, fluxon: number, points: Vec3[]): Change {
  return edit(arena, "Reshape", (draft) => {
    const { first, last } = arena.fluxons;
    while (arena.vertices.next[first[fluxon]] !== last[fluxon]) unlinkVertex(draft, arena.vertices.next[first[fluxon]]);
    points.reduce((previous, point) => appendVertex(draft, fluxon, previous, point), first[fluxon]);
  });
}
