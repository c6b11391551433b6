import { polygonContains } from "d3-polygon";
import { type Arena, NONE } from "../../../src/arena/arena.ts";
import { concentrationAt, fluxonKind, type ItemKind, isEndVertex } from "../../../src/arena/query.ts";
import { dot, lerp, pointAt, subtract, type Vec3 } from "../../../src/arena/vector.ts";
import { Lens, type Pixel, rig, viewDirection } from "../../scene/camera/camera.ts";
import { createSight } from "../../scene/camera/sight.ts";
import { fluxelPairs } from "../../scene/gpu/draw-order.ts";
import type { Appearance } from "../../store/appearance.ts";
import type { ItemIndices } from "../../store/selection.ts";
import { pixelsBetween } from "../tool.ts";

/** About a line's width, in pixels. */
const CELL = 2;
/** A point this few pixels behind a line is taken to touch it, and so to show. */
const TOUCHING = 12;
const MOST_SAMPLES = 2000;

type Visit = (point: Vec3, pixel: Pixel, fluxon: number, isVertex: boolean) => void;

/** Walks, a cell at a time, along each fluxel that comes near the polygon. */
function walkFluxels({ arena, visibility }: Appearance, lens: Lens, polygon: Pixel[], visit: Visit): void {
  const [low, high] = [Math.min, Math.max].map((most) => [0, 1].map((k) => most(...polygon.map((pixel) => pixel[k]))));
  const { position, fluxon } = arena.vertices;
  const pairs = fluxelPairs(arena, visibility.showsVertex);
  for (let i = 0; i < pairs.length; i += 2) {
    const [start, end] = [pointAt(position, pairs[i]), pointAt(position, pairs[i + 1])];
    const [a, b] = [lens.project(start), lens.project(end)];
    if (!a || !b) continue;
    if ([0, 1].some((k) => Math.max(a[k], b[k]) < low[k] - 2 * CELL || Math.min(a[k], b[k]) > high[k] + 2 * CELL))
      continue;
    const steps = Math.min(MOST_SAMPLES, Math.ceil(pixelsBetween(a, b) / CELL) || 1);
    for (let step = 0; step <= steps; step++) {
      const point = lerp(start, end, step / steps);
      visit(point, lens.project(point) ?? a, fluxon[pairs[i]], step % steps === 0);
    }
  }
}

/** A test of whether a point is buried under other fluxons, from a coarse depth picture of them. */
function hiddenBehindOthers(
  appearance: Appearance,
  lens: Lens,
  polygon: Pixel[],
  inSight: (point: Vec3) => boolean,
): (point: Vec3, pixel: Pixel) => boolean {
  const columns = Math.ceil(lens.size.width / CELL);
  const nearest = new Float32Array(columns * Math.ceil(lens.size.height / CELL)).fill(Infinity);
  const [pivot, forward] = [rig.pivot.toArray(), viewDirection()];
  const depthOf = (point: Vec3): number => dot(subtract(point, pivot), forward);
  const cellOf = ([x, y]: Pixel): number => Math.floor(y / CELL) * columns + Math.floor(x / CELL);
  // A vertex's dot is wider than a line, so it shows from behind one line, but not from behind another dot.
  const dotCells = [0, -1, 1, -columns, columns];
  walkFluxels(appearance, lens, polygon, (point, pixel, _fluxon, isVertex) => {
    if (pixel[0] < 0 || pixel[0] >= lens.size.width || !inSight(point)) return;
    const [cell, depth] = [cellOf(pixel), depthOf(point)];
    for (const offset of isVertex ? dotCells : [0]) if (depth < nearest[cell + offset]) nearest[cell + offset] = depth;
  });
  return (point, pixel) => {
    const limit = depthOf(point) - TOUCHING * lens.pixelLength(point);
    return dotCells.every((offset) => nearest[cellOf(pixel) + offset] < limit);
  };
}

/** Footpoints and a plasmoid's ends are chosen through what they follow. */
export function isOwnVertex(arena: Arena, vertex: number): boolean {
  if (!isEndVertex(arena, vertex)) return true;
  return concentrationAt(arena, vertex) === NONE && fluxonKind(arena, arena.vertices.fluxon[vertex]) !== "plasmoid";
}

/** What a box or lasso encloses. Unless `through`, only what can be seen. */
export function rowsInside(appearance: Appearance, polygon: Pixel[], target: ItemKind, through: boolean): ItemIndices {
  const { arena, visibility } = appearance;
  const lens = new Lens();
  const inSight = createSight(arena, through);
  const isBuried = through ? null : hiddenBehindOthers(appearance, lens, polygon, inSight);
  const holds = (point: Vec3, pixel = lens.project(point)): boolean =>
    pixel !== null && polygonContains(polygon, pixel) && inSight(point) && !isBuried?.(point, pixel);

  if (target === "fluxon") {
    const fluxon = new Set<number>();
    walkFluxels(appearance, lens, polygon, (point, pixel, index) => {
      if (!fluxon.has(index) && holds(point, pixel)) fluxon.add(index);
    });
    return { fluxon };
  }
  const concentration: number[] = [];
  for (let index = 0; index < arena.concentrations.count; index++) {
    if (visibility.showsConcentration(index) && holds(pointAt(arena.concentrations.position, index)))
      concentration.push(index);
  }
  const vertex: number[] = [];
  for (let index = 0; index < arena.vertices.count && target === "vertex"; index++) {
    if (visibility.showsVertex(index) && isOwnVertex(arena, index) && holds(pointAt(arena.vertices.position, index)))
      vertex.push(index);
  }
  return { concentration, vertex };
}
