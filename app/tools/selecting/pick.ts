import { type Arena, LIVE, NONE } from "../../../src/arena/arena.ts";
import { concentrationAt, fluxonKind, isEndVertex } from "../../../src/arena/query.ts";
import { pointAt } from "../../../src/arena/vector.ts";
import { type Picked, pickNear } from "../../../src/geometry/pick.ts";
import { Lens } from "../../scene/camera/camera.ts";
import { createSight } from "../../scene/camera/sight.ts";
import { currentAppearance } from "../../store/appearance.ts";
import { currentEditor, fluxelIndexOf, perFrame, useDocument } from "../../store/document.ts";
import { usePreferences } from "../../store/preferences.ts";
import { useSelection } from "../../store/selection.ts";
import type { Hit } from "../../store/tool.ts";
import { type Pointer, pixelsBetween } from "../tool.ts";

const MOST_FAVOURED = 200;
export const reachOf = ({ isTouch }: Pointer): number => (isTouch ? 18 : 7);

function search(pointer: Pointer, radius: number, accepts: (vertex: number) => boolean = () => true): Picked {
  const { arena, visibility } = currentAppearance();
  const { matrix, size } = new Lens();
  const inSight = createSight(arena);
  const [x, y] = pointer.pixel;
  return pickNear(fluxelIndexOf(currentEditor()), {
    matrix,
    ...size,
    x,
    y,
    radius,
    accept: (vertex, point) => accepts(vertex) && visibility.showsVertex(vertex) && inSight(point),
  });
}

const looseCache = perFrame(() => ({ structure: -1, indices: [] as number[] }));

/** Concentrations that no fluxon ends on, which the fluxel index therefore cannot find. */
function looseConcentrations({ concentrations, fluxons }: Arena): number[] {
  const { structure } = useDocument.getState();
  const loose = looseCache();
  if (loose.structure === structure) return loose.indices;
  const tied = new Uint8Array(concentrations.count);
  for (let fluxon = 0; fluxon < fluxons.count; fluxon++) {
    if (fluxons.state[fluxon] !== LIVE) continue;
    for (const end of [fluxons.from[fluxon], fluxons.to[fluxon]]) if (end >= 0) tied[end] = 1;
  }
  loose.structure = structure;
  loose.indices = Array.from(tied.keys()).filter((index) => !tied[index]);
  return loose.indices;
}

function nearestOf(pointer: Pointer, position: Float64Array, indices: Iterable<number>): number | null {
  const lens = new Lens();
  let [nearest, least] = [null as number | null, reachOf(pointer) + 1];
  for (const index of indices) {
    const pixel = lens.project(pointAt(position, index));
    const pixels = pixel ? pixelsBetween(pixel, pointer.pixel) : Infinity;
    if (pixels < least) [nearest, least] = [index, pixels];
  }
  return nearest;
}

function concentrationHit(arena: Arena, index: number | null): Hit | null {
  if (index === null) return null;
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
  return concentrationHit(arena, nearestOf(pointer, arena.concentrations.position, concentration));
}

/** What is under the pointer: a point if one is near, else a fluxon. With `lines`, only fluxons count. */
export function hitAt(pointer: Pointer, lines = false): Hit | null {
  const { arena, visibility } = currentAppearance();
  const { vertex, fluxel } = search(pointer, reachOf(pointer));
  if (!lines) {
    const inSight = createSight(arena);
    const shows = (index: number): boolean =>
      visibility.showsConcentration(index) && inSight(pointAt(arena.concentrations.position, index));
    const candidates = usePreferences.getState().concentrations ? looseConcentrations(arena).filter(shows) : [];
    const hit = concentrationHit(arena, nearestOf(pointer, arena.concentrations.position, candidates));
    if (hit) return hit;
    if (vertex) return vertexHit(arena, vertex.index, fluxel);
  }
  if (!fluxel) return null;
  return {
    item: { kind: "fluxon", index: arena.vertices.fluxon[fluxel.index] },
    point: fluxel.point,
    fluxel,
    vertex: null,
  };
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
