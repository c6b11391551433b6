import { greatest, least, sum } from "d3-array";
import type { Arena } from "../../arena/arena.ts";
import { fluxonKind, liveRows } from "../../arena/query.ts";
import { verticalAt } from "../../arena/surface.ts";
import { add, distance, dot, normalize, pointAt, scale, subtract, tangentsOf, type Vec3 } from "../../arena/vector.ts";
import { ballAround, boxAround, mainPartOf } from "../../geometry/extent.ts";
import { axesOf, type Camera, distanceOf, HALF_SPAN_PER_DISTANCE, lookingFrom, type Projection } from "./camera.ts";
import { Lens, type Size } from "./lens.ts";
import { isSun } from "./sight.ts";
import type { Subject } from "./subject.ts";

/** Four sides, in the unit of the picture's size. */
export interface Sides {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** The picture that a subject is fitted into. */
export interface Room extends Size {
  /** What to leave free along each edge. By default, 5% of the shorter side. */
  margins?: Sides;
  /** Rectangles to stay clear of, such as toolbars and the legend, measured from the top left corner. */
  obstacles?: Sides[];
}

const USUAL_MARGIN = 0.05;
/** In perspective, centring changes what fits and fitting changes what is centred, so the two take turns. */
const MOST_CENTRING_ROUNDS = 10;
/** However crowded the room, this share of the way from its centre to each edge is free. */
const LEAST_FREE = 0.3;

function marginsOf({ width, height, margins }: Room): Sides {
  const usual = USUAL_MARGIN * Math.min(width, height);
  return margins ?? { left: usual, top: usual, right: usual, bottom: usual };
}

/** How far a point may lie from the picture's centre in one direction, in pixels. */
interface Limit {
  axis: 0 | 1;
  sign: number;
  pixels: number;
}

/** A point must keep to at least one limit of each group. */
function limitsOf(room: Room): Limit[][] {
  const half = [room.width / 2, room.height / 2];
  const limit = (axis: 0 | 1, sign: number, at: number): Limit => ({ axis, sign, pixels: sign * (at - half[axis]) });
  const { left, top, right, bottom } = marginsOf(room);
  const edges = [
    limit(0, -1, left),
    limit(1, -1, top),
    limit(0, 1, room.width - right),
    limit(1, 1, room.height - bottom),
  ];
  const isFarOut = ({ axis, pixels }: Limit): boolean => pixels >= LEAST_FREE * half[axis];
  const obstacles = (room.obstacles ?? []).map((box) =>
    [limit(0, 1, box.left), limit(1, 1, box.top), limit(0, -1, box.right), limit(1, -1, box.bottom)].filter(isFarOut),
  );
  return [
    ...edges.map((edge) => [{ ...edge, pixels: Math.max(edge.pixels, LEAST_FREE * half[edge.axis]) }]),
    ...obstacles.filter((limits) => limits.length > 0),
  ];
}

/** Backs away from `pivot`, along the camera's line of sight, until the subject fits the room. */
function backAway(camera: Camera, pivot: Vec3, { points, leastRadius }: Subject, room: Room): Camera {
  const { right, up, back } = axesOf(camera);
  const pixelsPerSlope = Math.min(room.width, room.height) / (2 * HALF_SPAN_PER_DISTANCE);
  const groups = limitsOf(room);
  let away = leastRadius / HALF_SPAN_PER_DISTANCE;
  for (const point of points) {
    const offset = subtract(point, pivot);
    const seen = [dot(offset, right), -dot(offset, up)];
    const nearer = camera.projection === "perspective" ? dot(offset, back) : 0;
    for (const limits of groups) {
      let needed = Infinity;
      for (const { axis, sign, pixels } of limits)
        needed = Math.min(needed, (sign * seen[axis] * pixelsPerSlope) / pixels);
      if (needed + nearer > away) away = needed + nearer;
    }
  }
  return { ...camera, eye: add(pivot, scale(back, away || 1)), pivot };
}

/** The pivot that puts the subject's outline midway between the margins. */
function centredPivot(camera: Camera, { points }: Subject, room: Room): Vec3 {
  const lens = new Lens(camera, room);
  const { left, top, right, bottom } = marginsOf(room);
  const seen = points.flatMap((point) => {
    const pixel = lens.project(point);
    return pixel ? [{ point, pixel }] : [];
  });
  const shift = (axis: 0 | 1, middle: number): number => {
    const ends = [least, greatest].flatMap((pick) => pick(seen, ({ pixel }) => pixel[axis]) ?? []);
    // Near points move further on screen than the pivot does.
    return sum(ends, ({ pixel }) => pixel[axis] - middle) / sum(ends, ({ point }) => 1 / lens.pixelLength(point)) || 0;
  };
  const across = shift(0, (room.width + left - right) / 2);
  const down = shift(1, (room.height + top - bottom) / 2);
  return add(camera.pivot, subtract(scale(lens.right, across), scale(lens.up, down)));
}

/** A camera that looks the same way as this one, with the subject filling the room. */
export function framed(camera: Camera, subject: Subject, room: Room): Camera {
  if (subject.points.length === 0) return camera;
  let fitted = backAway(camera, subject.pivot ?? ballAround(boxAround(subject.points)).center, subject, room);
  for (let round = 0; round < MOST_CENTRING_ROUNDS && !subject.pivot; round++) {
    const pivot = centredPivot(fitted, subject, room);
    if (distance(pivot, fitted.pivot) < 1e-3 * distanceOf(fitted)) break;
    fitted = backAway(camera, pivot, subject, room);
  }
  return fitted;
}

const GLOBAL_SIDE: Vec3 = [-0.4, -1, 0.3];

/** From a little above, and across the way that the fluxons run, so that loops show their arch. */
export function firstSide(arena: Arena): Vec3 {
  const { fluxons, vertices, settings } = arena;
  const { boundary } = settings;
  if (boundary?.type === "sphere") {
    const main = mainPartOf(arena);
    if (main.ball || !isSun(boundary)) return GLOBAL_SIDE;
    // One active region, which the Sun must not hide.
    const up = verticalAt(boundary, ballAround(main.box).center);
    return add(up, scale(axesOf({ eye: up, pivot: [0, 0, 0], projection: "perspective" }).up, -1));
  }
  const up = boundary?.type === "plane" ? normalize(boundary.normal) : ([0, 0, 1] as Vec3);
  const [u, v] = tangentsOf(up);
  const chords = liveRows(fluxons)
    .filter((fluxon) => fluxonKind(arena, fluxon) === "closed")
    .map((fluxon) =>
      subtract(pointAt(vertices.position, fluxons.last[fluxon]), pointAt(vertices.position, fluxons.first[fluxon])),
    );
  const run = (axis: Vec3): number => chords.reduce((sum, chord) => sum + (Math.abs(dot(chord, axis)) || 0), 0);
  const [along, across] = run(v) > 1.3 * run(u) ? [v, scale(u, -1)] : [u, v];
  return add(add(scale(along, -0.4), scale(across, -1)), scale(up, 0.5));
}

/** A camera on this side of the origin, ready to be `framed`. */
export const cameraOn = (side: Vec3, projection: Projection): Camera =>
  lookingFrom({ eye: [1, 0, 0], pivot: [0, 0, 0], projection }, side);
