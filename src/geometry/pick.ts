import { type Arena, NONE } from "../arena/arena.ts";
import { fluxonKind, isEndVertex, startsFluxel } from "../arena/query.ts";
import { distance, lerp, pointAt, type Vec3 } from "../arena/vector.ts";
import type { FluxelIndex } from "./fluxel-index.ts";

interface PickQuery {
  /** World to clip space, column-major, perspective or orthographic. */
  matrix: ArrayLike<number>;
  width: number;
  height: number;
  /** The cursor, in pixels from the top left. */
  x: number;
  y: number;
  radius: number;
  /** Whether this vertex, or the fluxel that starts at it, may be picked at this point. */
  accept: (vertex: number, point: Vec3) => boolean;
}

export interface VertexHit {
  index: number;
  /** Distance from the cursor. */
  pixels: number;
  /** −1 on the near plane, 1 on the far one. */
  depth: number;
}

export interface FluxelHit extends VertexHit {
  /** The fraction of the way along the fluxel, in world space. */
  t: number;
  point: Vec3;
}

export interface Picked {
  vertex: VertexHit | null;
  fluxel: FluxelHit | null;
}

/** Things this close are all directly under the cursor, so the front-most wins. */
const DIRECT_PIXELS = 2;

/** An affine function of position: the factors of x, y and z, and a constant. */
type Form = Float64Array;

const valueAt = (form: Form, position: Float64Array, index: number): number =>
  form[0] * position[3 * index] + form[1] * position[3 * index + 1] + form[2] * position[3 * index + 2] + form[3];

/** The least value over a box when `side` is 0, the greatest when it is 3. */
const extreme = (form: Form, boxes: Float64Array, at: number, side: 0 | 3): number =>
  form[0] * boxes[at + (form[0] > 0 ? side : 3 - side)] +
  form[1] * boxes[at + 1 + (form[1] > 0 ? side : 3 - side)] +
  form[2] * boxes[at + 2 + (form[2] > 0 ? side : 3 - side)] +
  form[3];

const leastMagnitude = (form: Form, boxes: Float64Array, at: number): number =>
  Math.max(0, extreme(form, boxes, at, 0), -extreme(form, boxes, at, 3));

/** The best vertex and the best fluxel around the cursor: the nearest on screen, or the front-most directly under it. */
export function pickNear(index: FluxelIndex, query: PickQuery): Picked {
  const picker = new Picker(index.arena, query);
  index.searchBest(
    (boxes, at) => picker.bound(boxes, at),
    (vertex) => picker.visit(vertex),
    () => Math.max(picker.vertexScore, picker.fluxelScore),
  );
  return picker.picked;
}

class Picker {
  readonly picked: Picked = { vertex: null, fluxel: null };
  vertexScore = Infinity;
  fluxelScore = Infinity;
  private readonly arena: Arena;
  private readonly query: PickQuery;
  /** Divided by `w`, these two give pixels from the cursor. */
  private readonly across: Form;
  private readonly up: Form;
  private readonly w: Form;
  /** Zero on the near plane, growing with depth, and 2w on the far plane. */
  private readonly ahead: Form;

  constructor(arena: Arena, query: PickQuery) {
    const { matrix, width, height, x, y } = query;
    const form = (index: number, factor: number, ofW: number): Form =>
      new Float64Array(4).map((_, k) => factor * matrix[4 * k + index] + ofW * matrix[4 * k + 3]);
    this.arena = arena;
    this.query = query;
    this.across = form(0, width / 2, width / 2 - x);
    this.up = form(1, height / 2, y - height / 2);
    this.w = form(0, 0, 1);
    this.ahead = form(2, 1, 1);
  }

  bound(boxes: Float64Array, at: number): number {
    if (boxes[at] > boxes[at + 3] || extreme(this.ahead, boxes, at, 3) < 0) return Infinity;
    const x = leastMagnitude(this.across, boxes, at);
    const y = leastMagnitude(this.up, boxes, at);
    const pixels = Math.sqrt(x * x + y * y) / extreme(this.w, boxes, at, 3);
    return this.score(pixels, extreme(this.ahead, boxes, at, 0));
  }

  visit(index: number): void {
    const { position, next } = this.arena.vertices;
    const x = valueAt(this.across, position, index);
    const y = valueAt(this.up, position, index);
    const w = valueAt(this.w, position, index);
    const ahead = valueAt(this.ahead, position, index);
    const pixels = Math.sqrt(x * x + y * y) / w;
    const score = ahead >= 0 && ahead <= 2 * w ? this.score(pixels, ahead) : Infinity;
    if (
      score < this.vertexScore &&
      !isStandIn(this.arena, index) &&
      this.query.accept(index, pointAt(position, index))
    ) {
      this.vertexScore = score;
      this.picked.vertex = { index: index, pixels, depth: ahead / w - 1 };
    }
    if (next[index] !== NONE) this.visitFluxel(index, x, y, w, ahead);
  }

  private visitFluxel(index: number, x: number, y: number, w: number, ahead: number): void {
    const { position, next } = this.arena.vertices;
    const dx = valueAt(this.across, position, next[index]) - x;
    const dy = valueAt(this.up, position, next[index]) - y;
    const dw = valueAt(this.w, position, next[index]) - w;
    const dAhead = valueAt(this.ahead, position, next[index]) - ahead;
    if (ahead < 0 && ahead + dAhead < 0) return;

    // Keep the part beyond the near plane, find its nearest point on screen, and undo the perspective.
    const t0 = ahead < 0 ? -ahead / dAhead : 0;
    const t1 = ahead + dAhead < 0 ? -ahead / dAhead : 1;
    const w0 = w + t0 * dw;
    const w1 = w + t1 * dw;
    const x0 = (x + t0 * dx) / w0;
    const y0 = (y + t0 * dy) / w0;
    const spanX = (x + t1 * dx) / w1 - x0;
    const spanY = (y + t1 * dy) / w1 - y0;
    const span = spanX * spanX + spanY * spanY;
    const s = span > 0 ? Math.min(1, Math.max(0, -(x0 * spanX + y0 * spanY) / span)) : +(dAhead < 0);
    const t = t0 + ((t1 - t0) * s * w0) / (s * w0 + (1 - s) * w1);
    const pixels = Math.sqrt((x0 + s * spanX) ** 2 + (y0 + s * spanY) ** 2);
    const depth = (ahead + t * dAhead) / (w + t * dw) - 1;
    const score = this.score(pixels, ahead + t * dAhead);
    if (!(score < this.fluxelScore && depth <= 1 && startsFluxel(this.arena, index))) return;

    const point = lerp(pointAt(position, index), pointAt(position, next[index]), t);
    if (!this.query.accept(index, point)) return;
    this.fluxelScore = score;
    this.picked.fluxel = { index: index, t, point, pixels, depth };
  }

  /** Lower is better: negative and by depth under the cursor, else the distance in pixels. */
  private score(pixels: number, ahead: number): number {
    if (!(pixels <= this.query.radius)) return Infinity;
    return pixels <= DIRECT_PIXELS ? -1 / Math.max(ahead, 0) : pixels;
  }
}

/** Whether this is an end that lies on an interior vertex, which is then the one to pick. */
function isStandIn(arena: Arena, vertex: number): boolean {
  if (!isEndVertex(arena, vertex)) return false;
  const { fluxon, next, previous, position } = arena.vertices;
  const adjacent = next[vertex] === NONE ? previous[vertex] : next[vertex];
  if (isEndVertex(arena, adjacent)) return false;
  if (fluxonKind(arena, fluxon[vertex]) === "plasmoid") return true;
  return distance(pointAt(position, vertex), pointAt(position, adjacent)) === 0;
}
