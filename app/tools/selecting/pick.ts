import { type Arena, NONE } from "../../../src/arena/arena.ts";
import { concentrationAt, fluxonKind, isEndVertex, isLive } from "../../../src/arena/query.ts";
import { pointAt } from "../../../src/arena/vector.ts";
import { type Picked, pickNear } from "../../../src/geometry/pick.ts";
import { currentLens } from "../../scene/camera/camera.ts";
import { createSight } from "../../scene/camera/sight.ts";
import { currentAppearance } from "../../store/appearance.ts";
import { currentEditor } from "../../store/document.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { useSelection } from "../../store/selection.ts";
import type { Hit } from "../../store/tool.ts";
import { type Pointer, pixelsBetween } from "../tool.ts";

/** A selection of more points than this is not tried first. */
const MOST_FAVOURED = 200;
/** Of a concentration's dot, in pixels. */
const DOT_RADIUS = 4;
/** Indexing this many vertices takes about a frame. */
const MOST_INDEXED_AT_ONCE = 150_000;

/** Whether picking would pause the page, because a large arena is still being indexed. */
export const isIndexing = (): boolean => currentEditor().index.backlog > MOST_INDEXED_AT_ONCE;

export const reachOf = ({ isTouch }: Pointer): number => (isTouch ? 18 : 7);

function search(pointer: Pointer, radius: number, accepts: (vertex: number) => boolean = () => true): Picked {
  const { arena, visibility } = currentAppearance();
  const { matrix, size } = currentLens();
  const inSight = createSight(arena);
  const [x, y] = pointer.pixel;
  return pickNear(currentEditor().index, {
    matrix,
    ...size,
    x,
    y,
    radius,
    accept: (vertex, point) => accepts(vertex) && visibility.showsVertex(vertex) && inSight(point),
  });
}

function nearestOf(pointer: Pointer, position: Float64Array, indices: Iterable<number>): number | null {
  const lens = currentLens();
  let [nearest, least] = [null as number | null, reachOf(pointer) + 1];
  for (const index of indices) {
    const pixel = lens.project(pointAt(position, index));
    const pixels = pixel ? pixelsBetween(pixel, pointer.pixel) : Infinity;
    if (pixels < least) [nearest, least] = [index, pixels];
  }
  return nearest;
}

function concentrationHit(arena: Arena, index: number): Hit {
  const point = pointAt(arena.concentrations.position, index);
  return { item: { kind: "concentration", index }, point, fluxel: null, vertex: null };
}

/** A footpoint stands for its concentration, and a plasmoid's end for the vertex that it lies on. */
function vertexHit(arena: Arena, found: number, fluxel: Hit["fluxel"]): Hit {
  const { fluxons, vertices } = arena;
  const fluxon = vertices.fluxon[found];
  const twin =
    found === fluxons.first[fluxon] ? vertices.previous[fluxons.last[fluxon]] : vertices.next[fluxons.first[fluxon]];
  const vertex = isEndVertex(arena, found) && fluxonKind(arena, fluxon) === "plasmoid" ? twin : found;
  const concentration = concentrationAt(arena, vertex);
  const item: Hit["item"] =
    concentration === NONE ? { kind: "vertex", index: vertex } : { kind: "concentration", index: concentration };
  return { item, point: pointAt(vertices.position, vertex), fluxel, vertex };
}

/** The selected points are drawn on top of everything, so they are picked first too. */
export function selectedPointAt(pointer: Pointer): Hit | null {
  const { arena } = currentAppearance();
  const { vertex, concentration } = useSelection.getState();
  if (vertex.size + concentration.size > MOST_FAVOURED) return null;
  const found = nearestOf(pointer, arena.vertices.position, vertex);
  if (found !== null) return { ...vertexHit(arena, found, null), item: { kind: "vertex", index: found } };
  const nearest = nearestOf(pointer, arena.concentrations.position, concentration);
  return nearest === null ? null : concentrationHit(arena, nearest);
}

function fluxonHit({ vertices }: Arena, fluxel: Picked["fluxel"]): Hit | null {
  return (
    fluxel && {
      item: { kind: "fluxon", index: vertices.fluxon[fluxel.index] },
      point: fluxel.point,
      fluxel,
      vertex: null,
    }
  );
}

export const fluxonAt = (pointer: Pointer): Hit | null =>
  fluxonHit(currentAppearance().arena, search(pointer, reachOf(pointer)).fluxel);

/** The vertex under the pointer, be it a footpoint or not. */
export function vertexAt(pointer: Pointer): Hit | null {
  const { vertex, fluxel } = search(pointer, reachOf(pointer));
  const hit = vertex && vertexHit(currentAppearance().arena, vertex.index, fluxel);
  return hit && hit.vertex !== null ? { ...hit, item: { kind: "vertex", index: hit.vertex } } : null;
}

/** The concentration that shows nearest to the pointer, within `radius` pixels. */
function nearestConcentration({ pixel }: Pointer, radius: number): number | null {
  const { arena, visibility } = currentAppearance();
  const { count, position } = arena.concentrations;
  const { matrix: m, size } = currentLens();
  const inSight = createSight(arena);
  const [halfWidth, halfHeight] = [size.width / 2, size.height / 2];
  const [across, up] = [pixel[0] - halfWidth, halfHeight - pixel[1]];
  let nearest: number | null = null;
  let least = radius;
  // Every hover comes through here for every concentration, so the lens's work is done in place.
  for (let index = 0; index < count; index++) {
    const x = position[3 * index];
    const y = position[3 * index + 1];
    const z = position[3 * index + 2];
    const w = m[3] * x + m[7] * y + m[11] * z + m[15];
    const right = (m[0] * x + m[4] * y + m[8] * z + m[12]) * halfWidth - across * w;
    if (!(Math.abs(right) < least * w)) continue;
    const pixels = Math.hypot(right, (m[1] * x + m[5] * y + m[9] * z + m[13]) * halfHeight - up * w) / w;
    if (pixels < least && visibility.showsConcentration(index) && inSight([x, y, z]))
      [nearest, least] = [index, pixels];
  }
  return nearest;
}

/** One of the footpoints that a concentration holds, if it has any. */
function footpointOf(arena: Arena, concentration: number): number | null {
  const { from, to, first, last } = arena.fluxons;
  for (const [ends, vertices] of [
    [from, first],
    [to, last],
  ]) {
    for (let fluxon = ends.indexOf(concentration); fluxon !== NONE; fluxon = ends.indexOf(concentration, fluxon + 1)) {
      if (isLive(arena, "fluxon", fluxon)) return vertices[fluxon];
    }
  }
  return null;
}

/**
 * What is under the pointer: a point if one is near, else a fluxon. A click on a concentration's dot takes it, even
 * if the vertices of its bundle are in front.
 */
export function hitAt(pointer: Pointer): Hit | null {
  const { arena } = currentAppearance();
  const { vertex, fluxel } = search(pointer, reachOf(pointer));
  const radius = Math.min(reachOf(pointer) + 1, (vertex?.pixels ?? Infinity) + DOT_RADIUS);
  const concentration = usePreferences.getState().concentrations ? nearestConcentration(pointer, radius) : null;
  if (concentration !== null)
    return { ...concentrationHit(arena, concentration), vertex: footpointOf(arena, concentration) };
  return vertex ? vertexHit(arena, vertex.index, fluxel) : fluxonHit(arena, fluxel);
}

export function concentrationUnder(pointer: Pointer): Hit | null {
  const hit = hitAt(pointer);
  return hit?.item.kind === "concentration" ? hit : null;
}

/** Whether no other fluxon comes near the pointer, so that a drag from here can only mean this one. */
export function standsClear(pointer: Pointer, { vertex }: Hit): boolean {
  if (vertex === null) return true;
  const { fluxon } = currentAppearance().arena.vertices;
  return !search(pointer, 2 * reachOf(pointer), (other) => fluxon[other] !== fluxon[vertex]).fluxel;
}
