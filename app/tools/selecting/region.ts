import { type Arena, NONE } from "../../../src/arena/arena.ts";
import { IndexSet } from "../../../src/arena/index-set.ts";
import { concentrationAt, fluxonKind, type ItemKind, isEndVertex } from "../../../src/arena/query.ts";
import type { Stepwise } from "../../../src/arena/stepwise.ts";
import { pointAt, type Vec3 } from "../../../src/arena/vector.ts";
import type { Lens, Pixel } from "../../../src/figure/camera/lens.ts";
import { currentLens } from "../../scene/camera/camera.ts";
import { createSight } from "../../scene/camera/sight.ts";
import type { Appearance } from "../../store/appearance.ts";
import type { ItemIndices } from "../../store/selection.ts";
import { Outline } from "./outline.ts";

/** About a line's width, in pixels. */
const CELL = 2;
/** How far outside the outline a line can still hide something within it, in pixels. */
const MARGIN = 2 * CELL;
/** A point this few pixels behind a line is taken to touch it, and so to show. */
const TOUCHING = 12;
const VERTICES_PER_STEP = 4096;

/** A point of a fluxon and where it shows. One object is filled again and again, since there may be millions. */
interface Sample {
  point: Vec3;
  x: number;
  y: number;
  depth: number;
}

const createSample = (): Sample => ({ point: [0, 0, 0], x: 0, y: 0, depth: 0 });

/** Fills a sample from a column of positions. False if the point is behind the eye, or not finite. */
function project(lens: Lens, position: Float64Array, index: number, sample: Sample): boolean {
  const { point } = sample;
  for (let k = 0; k < 3; k++) point[k] = position[3 * index + k];
  const pixel = lens.project(point);
  if (!pixel) return false;
  sample.x = pixel[0];
  sample.y = pixel[1];
  sample.depth = lens.depthOf(point);
  return true;
}

/** Visits points a cell apart along the part of a fluxel that is near the outline, until `visit` returns true. */
type FluxelWalk = (fluxel: number, visit: (sample: Sample, isVertex: boolean) => unknown) => boolean;

function fluxelWalk({ vertices: { position, next } }: Arena, lens: Lens, outline: Outline): FluxelWalk {
  const [tail, head, sample] = [createSample(), createSample(), createSample()];
  let enter = 0;
  let leave = 1;
  const keepWithin = (from: number, to: number, low: number, high: number): void => {
    const atLow = (low - MARGIN - from) / (to - from);
    const atHigh = (high + MARGIN - from) / (to - from);
    enter = Math.max(enter, Math.min(atLow, atHigh));
    leave = Math.min(leave, Math.max(atLow, atHigh));
  };
  return (fluxel, visit) => {
    if (!project(lens, position, fluxel, tail) || !project(lens, position, next[fluxel], head)) return false;
    enter = 0;
    leave = 1;
    keepWithin(tail.x, head.x, outline.left, outline.right);
    keepWithin(tail.y, head.y, outline.top, outline.bottom);
    if (!(enter <= leave)) return false;
    const pixels = (leave - enter) * Math.sqrt((head.x - tail.x) ** 2 + (head.y - tail.y) ** 2);
    const steps = Math.ceil(pixels / CELL) || 1;
    // In perspective, the far half of a fluxel takes up less than half of its picture.
    const foreshortening = lens.isOrthographic ? 1 : head.depth / tail.depth;
    for (let step = 0; step <= steps; step++) {
      const onScreen = step === steps ? leave : enter + ((leave - enter) * step) / steps;
      const share = onScreen / (onScreen + (1 - onScreen) * foreshortening);
      sample.x = tail.x + onScreen * (head.x - tail.x);
      sample.y = tail.y + onScreen * (head.y - tail.y);
      sample.depth = tail.depth + share * (head.depth - tail.depth);
      for (let k = 0; k < 3; k++) sample.point[k] = tail.point[k] + share * (head.point[k] - tail.point[k]);
      if (visit(sample, onScreen === 0 || onScreen === 1)) return true;
    }
    return false;
  };
}

/** The depth of the nearest fluxon in each cell of the screen. */
class DepthPicture {
  private readonly lens: Lens;
  private readonly columns: number;
  private readonly nearest: Float64Array;

  constructor(lens: Lens) {
    this.lens = lens;
    this.columns = Math.ceil(lens.size.width / CELL);
    this.nearest = new Float64Array(this.columns * Math.ceil(lens.size.height / CELL)).fill(Infinity);
  }

  /** A vertex's dot is wider than a line, so it shows from behind one line, but not from behind another dot. */
  draw({ x, y, depth }: Sample, isVertex: boolean): void {
    const cell = this.cellAt(x, y);
    if (cell === NONE) return;
    this.lower(cell, depth);
    if (!isVertex) return;
    this.lower(cell - 1, depth);
    this.lower(cell + 1, depth);
    this.lower(cell - this.columns, depth);
    this.lower(cell + this.columns, depth);
  }

  hides({ point, x, y, depth }: Sample): boolean {
    const { nearest, columns } = this;
    const cell = this.cellAt(x, y);
    if (cell === NONE) return false;
    const farthest = Math.max(
      nearest[cell],
      nearest[cell - 1],
      nearest[cell + 1],
      nearest[cell - columns],
      nearest[cell + columns],
    );
    return farthest < depth - TOUCHING * this.lens.pixelLength(point);
  }

  private lower(cell: number, depth: number): void {
    if (depth < this.nearest[cell]) this.nearest[cell] = depth;
  }

  /** NONE outside the picture and along its edge, where a cell lacks a neighbour. */
  private cellAt(x: number, y: number): number {
    const { width, height } = this.lens.size;
    if (!(x >= CELL && x < width - CELL && y >= CELL && y < height - CELL)) return NONE;
    return Math.floor(y / CELL) * this.columns + Math.floor(x / CELL);
  }
}

/** Footpoints and a plasmoid's ends are chosen through what they follow. */
export function isOwnVertex(arena: Arena, vertex: number): boolean {
  if (!isEndVertex(arena, vertex)) return true;
  return concentrationAt(arena, vertex) === NONE && fluxonKind(arena, arena.vertices.fluxon[vertex]) !== "plasmoid";
}

/** Visits every vertex index. Progress runs from `from` to `to`. */
function* eachVertex(arena: Arena, from: number, to: number, visit: (vertex: number) => void): Stepwise<void> {
  const { count, fluxon } = arena.vertices;
  const visitRange = (start: number, end: number): void => {
    for (let vertex = start; vertex < end; vertex++) if (fluxon[vertex] !== NONE) visit(vertex);
  };
  for (let start = 0; start < count; start += VERTICES_PER_STEP) {
    visitRange(start, Math.min(count, start + VERTICES_PER_STEP));
    yield from + ((to - from) * start) / count;
  }
}

/** What a box or lasso encloses. Unless `through`, only what can be seen. */
export function* itemsInside(
  { arena, visibility }: Appearance,
  corners: readonly Pixel[],
  target: ItemKind,
  through: boolean,
): Stepwise<ItemIndices> {
  const lens = currentLens();
  const outline = new Outline(corners);
  const [inSight, inClipBox] = [createSight(arena, through), createSight(arena, true)];
  const walk = fluxelWalk(arena, lens, outline);

  // Fluxons do not hide a concentration: from above, every footpoint lies under its own fluxon.
  const concentration: number[] = [];
  for (let index = 0; index < arena.concentrations.count && target !== "fluxon"; index++) {
    const point = pointAt(arena.concentrations.position, index);
    const pixel = visibility.showsConcentration(index) && lens.project(point);
    if (pixel && outline.holds(...pixel) && inSight(point)) concentration.push(index);
  }
  if (target === "concentration") return { concentration };

  const picture = through ? null : new DepthPicture(lens);
  const halfway = picture ? 0.7 : 0;
  if (picture) {
    // What lies behind the Sun is drawn too, since all that it could hide is behind the Sun as well.
    const draw = (sample: Sample, isVertex: boolean): void => {
      if (inClipBox(sample.point)) picture.draw(sample, isVertex);
    };
    yield* eachVertex(arena, 0, halfway, (fluxel) => visibility.showsFluxel(fluxel) && walk(fluxel, draw));
  }

  const shows = (sample: Sample): boolean =>
    outline.holds(sample.x, sample.y) && !picture?.hides(sample) && inSight(sample.point);
  const { fluxon: owner, position } = arena.vertices;
  const found = new IndexSet();
  const sample = createSample();
  yield* eachVertex(arena, halfway, 1, (vertex) => {
    if (target === "fluxon") {
      if (!found.has(owner[vertex]) && visibility.showsFluxel(vertex) && walk(vertex, shows)) found.add(owner[vertex]);
    } else if (visibility.showsVertex(vertex) && project(lens, position, vertex, sample) && shows(sample)) {
      if (isOwnVertex(arena, vertex)) found.add(vertex);
    }
  });
  return target === "fluxon" ? { fluxon: found } : { concentration, vertex: found };
}
