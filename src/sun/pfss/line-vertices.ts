import { norm, scale, type Vec3 } from "../../arena/vector.ts";
import { locate } from "../../geometry/polyline.ts";
import { chordBetween, POINT_SIZE, turnBetween } from "./trace.ts";

/** The radians by which a fluxel turns from the one before: more in the many low loops, and less in the few tall ones. */
const FLUXEL_TURN = { low: 0.32, high: 0.06 };
/** Where it is straight, a fluxel is this share of its height plus `LOW_HEIGHT`. */
const FLUXEL_SHARE = 0.55;
const LOW_HEIGHT = 0.1;
const FEWEST_FLUXELS = 5;
const CLEARANCE = 1e-5;
/** Beyond the source surface, each vertex is at most this many times as far out as the one before. */
const RADIAL_RATIO = 1.4;
/** An open sphere nearer than this to the source surface needs no vertex between them. */
const SAME_RADIUS = 1.01;
/** Eight decimals of a solar radius are 7 m. More would only lengthen the file. */
const ROUNDING = 1e8;

const rounded = (point: Vec3): Vec3 => point.map((x) => Math.round(x * ROUNDING) / ROUNDING + 0) as Vec3;

/** The cubic through a traced point and the next, with the line's direction at both. */
function pointBetween(points: Float64Array, from: number, t: number): Vec3 {
  const to = from + POINT_SIZE;
  const bulge = chordBetween(points, from, to) * t * (1 - t);
  const blend = t * t * (3 - 2 * t);
  const along = (k: number): number =>
    points[from + k] * (1 - blend) +
    points[to + k] * blend +
    bulge * ((1 - t) * points[from + 3 + k] - t * points[to + 3 + k]);
  return [along(0), along(1), along(2)];
}

/** A line that grazes a boundary can cross it by a hair between two steps. */
function withinShell(point: Vec3, sourceSurface: number): Vec3 {
  const radius = norm(point);
  const allowed = Math.max(1 + CLEARANCE, Math.min(sourceSurface * (1 - CLEARANCE), radius));
  return allowed === radius ? point : scale(point, allowed / radius);
}

/** The vertices of a traced line, both ends included: close together where it bends, and near the Sun. */
export function verticesByCurvature(points: Float64Array, sourceSurface: number): Vec3[] {
  const needed = [0];
  for (let to = POINT_SIZE; to < points.length; to += POINT_SIZE) {
    const from = to - POINT_SIZE;
    const height = norm(pointBetween(points, from, 0.5)) - 1;
    const byLength = chordBetween(points, from, to) / (FLUXEL_SHARE * (height + LOW_HEIGHT));
    const byTurn =
      turnBetween(points, from, to) /
      (FLUXEL_TURN.high + ((FLUXEL_TURN.low - FLUXEL_TURN.high) * LOW_HEIGHT) / (height + LOW_HEIGHT));
    needed.push(needed[needed.length - 1] + Math.sqrt(byLength ** 2 + byTurn ** 2));
  }
  const total = needed[needed.length - 1];
  const fluxels = Math.max(FEWEST_FLUXELS, Math.ceil(total));
  const vertices: Vec3[] = [];
  for (let vertex = 0; vertex <= fluxels; vertex++) {
    const [step, share] = locate(needed, (total * vertex) / fluxels);
    const point = pointBetween(points, POINT_SIZE * step, share);
    vertices.push(rounded(vertex === 0 || vertex === fluxels ? point : withinShell(point, sourceSurface)));
  }
  return vertices;
}

/** A line that ends on the source surface, carried straight on to the open sphere. */
export function carriedOut(vertices: Vec3[], openRadius: number): Vec3[] {
  const last = vertices[vertices.length - 1];
  const ratio = openRadius / norm(last);
  const steps = ratio < SAME_RADIUS ? 0 : Math.ceil(Math.log(ratio) / Math.log(RADIAL_RATIO));
  return [...vertices, ...Array.from({ length: steps }, (_, i) => rounded(scale(last, ratio ** ((i + 1) / steps))))];
}
