import { NONE } from "../../arena/arena.ts";
import { type Point, polylines, type Rect, type Shape } from "../drawing/drawing.ts";
import { continues, type Pieces } from "./pieces.ts";
import { SampleGrid } from "./sample-grid.ts";

/** A dot or an arrowhead, which takes its place in depth among the lines. */
export interface Mark {
  at: Point;
  depth: number;
  /** The shape lies within this radius. */
  radius: number;
  /** Whether it fills that circle. */
  isDisc: boolean;
  shape: Shape;
}

export interface LineStyle {
  palette: string[];
  width: number;
  /** An edge on both sides of each line, which shows which of two lines is in front. */
  outline: { colour: string; width: number } | null;
}

/** Pieces and marks as one list of items: first the pieces, then the marks. */
interface Items {
  pieces: Pieces;
  marks: Mark[];
  grid: SampleGrid;
  samplesUnder: (item: number) => Int32Array;
}

/** Depths are compared in steps of this many points, so that the arena's scale cannot change the order by rounding. */
const DEPTH_STEP = 1 / 1024;

/** Of equally near items, the later comes first. */
function nearestFirst({ pieces, marks }: Items): Int32Array {
  const count = pieces.count + marks.length;
  // Each key holds a depth and an item, since plain numbers sort several times as fast as by a function.
  const deepest = Math.floor(Number.MAX_SAFE_INTEGER / count / 2) - 1;
  const keys = new Float64Array(count);
  for (let item = 0; item < count; item++) {
    const steps = Math.round(
      (item < pieces.count ? pieces.depth[item] : marks[item - pieces.count].depth) / DEPTH_STEP,
    );
    keys[item] = (deepest + Math.max(-deepest, Math.min(deepest, steps || 0))) * count + (count - 1 - item);
  }
  keys.sort();
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[i] = count - 1 - (keys[i] % count);
  return order;
}

/** The items that show at all, farthest first. */
function visibleInOrder(items: Items): Int32Array {
  const { pieces, marks, grid, samplesUnder } = items;
  const coveredBy = new Int32Array(grid.count).fill(NONE);
  const visible = nearestFirst(items).filter((item) => {
    const samples = samplesUnder(item);
    const covers = item < pieces.count || marks[item - pieces.count].isDisc;
    let shows = false;
    for (let i = 0; i < samples.length; i++) {
      const cover = coveredBy[samples[i]];
      // A line's own next piece reaches over a short piece, but leaving that out would break the line.
      if (cover === NONE || Math.abs(cover - item) <= 1) shows = true;
      if (cover === NONE && covers) coveredBy[samples[i]] = item;
    }
    return shows;
  });
  return visible.reverse();
}

/** In line widths: pieces this close along one line overlap only because they join. */
const JOINT_REACH = 3;

/** How far along its line each piece starts, with a long way between lines. */
function distancesAlong(pieces: Pieces, gap: number): Float64Array {
  const { ends } = pieces;
  const along = new Float64Array(pieces.count + 1);
  for (let piece = 0; piece < pieces.count; piece++) {
    const length = Math.hypot(ends[4 * piece + 2] - ends[4 * piece], ends[4 * piece + 3] - ends[4 * piece + 1]);
    along[piece + 1] = along[piece] + length + (continues(pieces, piece + 1) ? 0 : gap);
  }
  return along;
}

/**
 * Gives each item the lowest layer that is above all that it hides. Within a layer the order does not matter, so its
 * pieces of one colour can be one path. Items that do not show get NONE.
 */
function assignLayers(items: Items, style: LineStyle): Int32Array {
  const { pieces, marks, grid, samplesUnder } = items;
  const reach = JOINT_REACH * (style.width + 2 * (style.outline?.width ?? 0));
  const along = distancesAlong(pieces, 2 * reach);
  const canShareLayer = (a: number, b: number): boolean => {
    if (Math.max(a, b) >= pieces.count) return false;
    if (!style.outline && pieces.paint[a] === pieces.paint[b]) return true;
    return along[Math.max(a, b)] - along[Math.min(a, b) + 1] < reach && continues(pieces, Math.max(a, b));
  };
  const layers = new Int32Array(pieces.count + marks.length).fill(NONE);
  const uppermost = new Int32Array(grid.count).fill(NONE);
  for (const item of visibleInOrder(items)) {
    const samples = samplesUnder(item);
    let layer = 0;
    for (let i = 0; i < samples.length; i++) {
      const below = uppermost[samples[i]];
      if (below !== NONE && layers[below] >= layer) layer = layers[below] + (canShareLayer(item, below) ? 0 : 1);
      uppermost[samples[i]] = item;
    }
    layers[item] = layer;
  }
  return layers;
}

/** Adds a piece to some lines: to the last of them, if it starts where that ends. */
function append(lines: number[][], { ends }: Pieces, piece: number): void {
  const [x0, y0, x1, y1] = [ends[4 * piece], ends[4 * piece + 1], ends[4 * piece + 2], ends[4 * piece + 3]];
  const line = lines.at(-1);
  if (!line || line[line.length - 2] !== x0 || line[line.length - 1] !== y0) {
    lines.push([x0, y0, x1, y1]);
    return;
  }
  const [backX, backY] = [x0 - line[line.length - 4], y0 - line[line.length - 3]];
  const isStraight = Math.abs(backX * (y1 - y0) - backY * (x1 - x0)) < 1e-6 * (backX * (x1 - x0) + backY * (y1 - y0));
  if (isStraight) line.length -= 2;
  line.push(x1, y1);
}

/** Lines and marks in depth order, without those that are wholly hidden, in as few paths as that order allows. */
export function layeredShapes(pieces: Pieces, marks: Mark[], plot: Rect, style: LineStyle): Shape[] {
  const { palette, width, outline } = style;
  const fullWidth = width + 2 * (outline?.width ?? 0);
  const grid = new SampleGrid(plot, fullWidth / 2);
  const samplesUnder = (item: number): Int32Array => {
    if (item < pieces.count) return grid.under(pieces.ends, item, fullWidth / 2);
    const { at, radius } = marks[item - pieces.count];
    return grid.under([...at, ...at], 0, radius);
  };

  const contents: { outlined: number[][]; byPaint: Map<number, number[][]>; marks: Shape[] }[] = [];
  for (const [item, layer] of assignLayers({ pieces, marks, grid, samplesUnder }, style).entries()) {
    if (layer === NONE) continue;
    contents[layer] ??= { outlined: [], byPaint: new Map(), marks: [] };
    const content = contents[layer];
    if (item >= pieces.count) {
      content.marks.push(marks[item - pieces.count].shape);
      continue;
    }
    const lines = content.byPaint.get(pieces.paint[item]) ?? [];
    content.byPaint.set(pieces.paint[item], lines);
    append(lines, pieces, item);
    if (outline) append(content.outlined, pieces, item);
  }
  return contents.flatMap((content) => [
    // Flat ends, since round ones would cut into the same line's part in a lower layer.
    ...(outline ? [polylines(content.outlined, { stroke: outline.colour, lineWidth: fullWidth, flatEnds: true })] : []),
    ...[...content.byPaint].map(([paint, lines]) => polylines(lines, { stroke: palette[paint], lineWidth: width })),
    ...content.marks,
  ]);
}
