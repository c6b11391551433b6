import { extent, mean } from "d3-array";
import { type ScaleLinear, scaleLinear } from "d3-scale";
import type { Arena } from "../../../src/arena/arena.ts";
import { liveRows } from "../../../src/arena/query.ts";
import { pointAt } from "../../../src/arena/vector.ts";
import type { Range } from "../../../src/figure/view/arena-view.ts";
import { type MapProjection, mapProjection } from "../../../src/sun/footpoints/footpoint-map.ts";
import type { Pixel, Size } from "../../scene/camera/camera.ts";

const MARGIN = { left: 56, right: 16, top: 8, bottom: 34 };

export interface Footpoints {
  projection: MapProjection;
  points: { row: number; at: [number, number] }[];
}

export interface Plot extends Footpoints {
  x: ScaleLinear<number, number>;
  y: ScaleLinear<number, number>;
}

/** The part of the map in view. */
export type Window = [x: Range, y: Range];

export function footpointsOf(arena: Arena): Footpoints {
  const projection = mapProjection(arena.settings.boundary);
  const points = liveRows(arena.concentrations).map((row) => ({
    row,
    at: projection.project(pointAt(arena.concentrations.position, row)),
  }));
  return { projection, points: points.filter(({ at }) => at.every(Number.isFinite)) };
}

function wholeWindow({ projection, points }: Footpoints, width: number, height: number): Window {
  if (projection.kind === "sphere")
    return [
      [0, 360],
      [-1, 1],
    ];
  const [[x0 = 0, x1 = 0], [y0 = 0, y1 = 0]] = [0, 1].map((axis) => extent(points, ({ at }) => at[axis]));
  const around = (low: number, high: number, span: number): Range => [(low + high - span) / 2, (low + high + span) / 2];
  if (projection.kind === "cylinder") return [[0, 360], around(y0, y1, 1.2 * (y1 - y0) || 1)];
  // A plane keeps its proportions.
  const unit = 1.2 * Math.max((x1 - x0) / width, (y1 - y0) / height) || 1 / height;
  return [around(x0, x1, unit * width), around(y0, y1, unit * height)];
}

export function plotOf(footpoints: Footpoints, size: Size, window: Window | null): Plot {
  const [right, bottom] = [size.width - MARGIN.right, size.height - MARGIN.bottom];
  const [xs, ys] = window ?? wholeWindow(footpoints, right - MARGIN.left, bottom - MARGIN.top);
  return { ...footpoints, x: scaleLinear(xs, [MARGIN.left, right]), y: scaleLinear(ys, [bottom, MARGIN.top]) };
}

export const pixelOf = ({ x, y }: Plot, at: [number, number]): Pixel => [x(at[0]), y(at[1])];

export const middleOf = ({ x, y }: Plot): Pixel => [mean(x.range()) ?? 0, mean(y.range()) ?? 0];

/** The window after zooming by `factor` about a pixel, and carrying that pixel to `to`. */
export function zoomed({ x, y }: Plot, pixel: Pixel, factor: number, to = pixel): Window {
  return [x, y].map((scale, axis) =>
    scale.domain().map((end) => scale.invert(pixel[axis]) + (end - scale.invert(to[axis])) * factor),
  ) as Window;
}
