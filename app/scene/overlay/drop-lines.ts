import { greatest } from "d3-array";
import type { Arena } from "../../../src/arena/arena.ts";
import { fluxonKind } from "../../../src/arena/query.ts";
import type { Surface } from "../../../src/arena/settings.ts";
import { heightAbove, pointAtHeight } from "../../../src/arena/surface.ts";
import { lerp, pointAt, type Vec3 } from "../../../src/arena/vector.ts";
import { createSight } from "../camera/sight.ts";
import type { Pen } from "./pen.ts";

/** A drop line shorter than this on screen would only blur its point. */
const LEAST_PIXELS = 6;
/** A track on a curved boundary has at least this many pieces. */
const TRACK_PIECES = 48;

/** A dashed line from each point straight down to the boundary, with a mark at its foot. */
export function drawDropLines(pen: Pen, arena: Arena, points: Vec3[]): void {
  const { boundary } = arena.settings;
  const inSight = createSight(arena);
  const height = heightAbove(boundary);
  const drops = points
    .filter((point) => Math.abs(height(...point)) > LEAST_PIXELS * pen.lens.pixelLength(point))
    .map((point) => [point, pointAtHeight(boundary, point, 0)])
    .filter(([, foot]) => boundary?.type !== "sphere" || inSight(foot));
  pen.lines(drops, `${pen.palette.ink}a0`, 1, [2, 4]);
  pen.dots(
    drops.map(([, foot]) => foot),
    2.5,
    pen.palette.ground,
    pen.palette.ink,
  );
}

function trackOf(path: Vec3[], boundary: Surface | null): Vec3[] {
  const pieces = boundary && boundary.type !== "plane" ? Math.ceil(TRACK_PIECES / path.length) : 1;
  return path
    .flatMap((point, i) =>
      i === 0 ? [point] : Array.from({ length: pieces }, (_, k) => lerp(path[i - 1], point, (k + 1) / pieces)),
    )
    .map((point) => pointAtHeight(boundary, point, 0));
}

/** The course of each path on the boundary beneath it. */
export function drawTracks(pen: Pen, arena: Arena, paths: Vec3[][]): void {
  const inSight = createSight(arena);
  const tracks = paths.map((path) =>
    trackOf(path, arena.settings.boundary).map((point) => (inSight(point) ? point : null)),
  );
  pen.lines(tracks, `${pen.palette.ink}60`, 1.5);
}

/** Tracks under fluxons, given as their vertices, and a drop line from the top of each that has one. */
export function drawUnderFluxons(pen: Pen, arena: Arena, fluxons: number[][]): void {
  const { position, fluxon } = arena.vertices;
  const height = heightAbove(arena.settings.boundary);
  const paths = fluxons.map((path) => path.map((vertex) => pointAt(position, vertex)));
  const loops = paths.filter((_, i) => !fluxonKind(arena, fluxon[fluxons[i][0]]).startsWith("open"));
  drawTracks(pen, arena, paths);
  drawDropLines(
    pen,
    arena,
    loops.map((path) => greatest(path, (point) => height(...point)) ?? path[0]),
  );
}
