import { type Arena, NONE } from "../../arena/arena.ts";
import { startsFluxel } from "../../arena/query.ts";
import type { Surface } from "../../arena/settings.ts";
import { heightAbove, verticalAt } from "../../arena/surface.ts";
import type { Vec3 } from "../../arena/vector.ts";
import { BOX } from "../box-tree.ts";
import type { VertexTree } from "../vertex-tree.ts";
import { CORNER, ConvexPolygon } from "./convex-polygon.ts";

/** Tags of the sides that no fluxel makes. Every other side is tagged with its fluxel. */
const OPEN_SIDE = -1;
const BOUNDARY_SIDE = -2;

/** A cell that reaches this many times the arena's size is unbounded: its sides are parallel but for rounding. */
const UNBOUNDED_SIZES = 1e4;
/** Lengths below this share of the coordinates are rounding. */
const ROUNDING = 1e-13;
/** A side shorter than this share of its distance is a corner, as between diagonal neighbours in a square lattice. */
const SHORTEST_SIDE = 1e-7;
/** How many fluxels a neighbour is followed for, from one cell to the next. */
const LONGEST_WALK = 16;

/**
 * Finds cells, one at a time. Other fluxels pierce the plane that is perpendicular to a fluxel at its middle, and the
 * cell is the part of that plane that is nearer to the middle than to any such mark, cut by the boundaries.
 */
export class CellFinder {
  private readonly arena: Arena;
  private readonly trees: readonly VertexTree[];
  private readonly boundaries: { surface: Surface; height: (x: number, y: number, z: number) => number }[];
  private readonly arenaSize: number;
  private readonly polygon = new ConvexPolygon();

  private fluxel = NONE;
  private readonly middle = new Float64Array(3);
  /** Unit vectors: along the fluxel, then the x and y of its plane. */
  private readonly axes = new Float64Array(9);
  private rounding = 0;
  /** The polygon's corners in space, from the middle. */
  private corners = new Float64Array(48);
  /** No mark beyond the square root of this can cut the polygon. */
  private reachSquared = 0;
  /** A fluxel that passes through the middle itself, so that no line divides their cells. */
  private coincident = NONE;
  private readonly guesses = new Int32Array(16);
  /** Nodes of a tree that are still to be searched. */
  private readonly pending = new Int32Array(256);

  /** `trees` must cover all the vertices as they now are. */
  constructor(arena: Arena, trees: readonly VertexTree[]) {
    this.arena = arena;
    this.trees = trees;
    const { boundary, secondBoundary } = arena.settings;
    this.boundaries = [boundary, secondBoundary].flatMap((surface) =>
      surface ? [{ surface, height: heightAbove(surface) }] : [],
    );
    const spans = [0, 1, 2].map(
      (k) =>
        Math.max(...trees.map(({ tree }) => tree.boxes[3 + k])) - Math.min(...trees.map(({ tree }) => tree.boxes[k])),
    );
    this.arenaSize = Math.hypot(...spans);
  }

  /**
   * Finds the cell that the other methods then describe. False if there is none, because no fluxel with a direction
   * starts at this vertex, or its middle is behind a boundary.
   */
  find(fluxel: number): boolean {
    const followsLast = this.arena.vertices.previous[fluxel] === this.fluxel && this.fluxel !== NONE;
    if (!this.setPlane(fluxel)) return false;
    const { polygon, guesses } = this;
    const guessCount = followsLast ? Math.min(polygon.count, guesses.length) : 0;
    for (let side = 0; side < guessCount; side++) guesses[side] = polygon.tagOf(side);

    this.coincident = NONE;
    polygon.reset(UNBOUNDED_SIZES * this.arenaSize, OPEN_SIDE);
    if (!this.cutByBoundaries()) return false;
    this.reachSquared = Infinity;
    // The last cell's neighbours nearly bound this one too, which spares the search most of the tree.
    for (let i = 0; i < guessCount; i++) if (guesses[i] >= 0) this.cutByFluxonOf(guesses[i]);
    this.placeCorners();
    for (const tree of this.trees) this.search(tree);
    return true;
  }

  /** NaN if the cell is unbounded, or if the fluxel lies on another. */
  area(): number {
    const { polygon } = this;
    if (this.coincident !== NONE) return Number.NaN;
    for (let side = 0; side < polygon.count; side++) if (polygon.tagOf(side) === OPEN_SIDE) return Number.NaN;
    const area = polygon.area();
    return area > 0 ? area : Number.NaN;
  }

  /** The fluxels whose marks bound the cell. */
  neighbors(): number[] {
    const { polygon } = this;
    const found = this.coincident === NONE ? [] : [this.coincident];
    for (let side = 0; side < polygon.count; side++) {
      const tag = polygon.tagOf(side);
      if (tag >= 0 && polygon.lengthOf(side) > SHORTEST_SIDE * polygon.distanceOf(side)) found.push(tag);
    }
    return found;
  }

  /** The corners in order. Those of an unbounded cell may lie very far away. */
  outline(): Vec3[] {
    const { corners, middle } = this;
    return Array.from({ length: this.polygon.count }, (_, i) => [
      middle[0] + corners[3 * i],
      middle[1] + corners[3 * i + 1],
      middle[2] + corners[3 * i + 2],
    ]);
  }

  private setPlane(fluxel: number): boolean {
    const { fluxon, next, position } = this.arena.vertices;
    if (fluxon[fluxel] === NONE || next[fluxel] === NONE) return false;
    const { middle, axes } = this;
    const from = 3 * fluxel;
    const to = 3 * next[fluxel];
    let x = position[to] - position[from];
    let y = position[to + 1] - position[from + 1];
    let z = position[to + 2] - position[from + 2];
    const length = Math.sqrt(x * x + y * y + z * z);
    if (!(length > 0 && length < Infinity)) return false;
    for (let k = 0; k < 3; k++) middle[k] = position[from + k] / 2 + position[to + k] / 2;
    this.fluxel = fluxel;
    this.rounding = ROUNDING * (Math.abs(middle[0]) + Math.abs(middle[1]) + Math.abs(middle[2]) + length);

    // The frame of Duff and others (2017), which needs no square root and has no bad direction.
    x /= length;
    y /= length;
    z /= length;
    const sign = z < 0 ? -1 : 1;
    const a = -1 / (sign + z);
    axes[0] = x;
    axes[1] = y;
    axes[2] = z;
    axes[3] = 1 + sign * x * x * a;
    axes[4] = sign * x * y * a;
    axes[5] = -sign * x;
    axes[6] = x * y * a;
    axes[7] = sign + y * y * a;
    axes[8] = -y;
    return true;
  }

  /** A curved boundary cuts by its tangent plane at the point nearest to the middle. False if the middle is behind one. */
  private cutByBoundaries(): boolean {
    const { middle, axes } = this;
    for (const { surface, height } of this.boundaries) {
      const above = height(middle[0], middle[1], middle[2]);
      if (above < -this.rounding) return false;
      const up = verticalAt(surface, [middle[0], middle[1], middle[2]]);
      const x = up[0] * axes[3] + up[1] * axes[4] + up[2] * axes[5];
      const y = up[0] * axes[6] + up[1] * axes[7] + up[2] * axes[8];
      const slope = Math.sqrt(x * x + y * y);
      if (slope > ROUNDING) this.polygon.cut(-x / slope, -y / slope, Math.max(0, above) / slope, BOUNDARY_SIDE);
    }
    return true;
  }

  private placeCorners(): void {
    const { count, corners: flat } = this.polygon;
    if (this.corners.length < 3 * count) this.corners = new Float64Array(6 * count);
    const { corners, axes } = this;
    let furthest = 0;
    for (let i = 0; i < count; i++) {
      const x = flat[i * CORNER];
      const y = flat[i * CORNER + 1];
      corners[3 * i] = x * axes[3] + y * axes[6];
      corners[3 * i + 1] = x * axes[4] + y * axes[7];
      corners[3 * i + 2] = x * axes[5] + y * axes[8];
      if (x * x + y * y > furthest) furthest = x * x + y * y;
    }
    this.reachSquared = 4 * furthest;
  }

  /** Opens the nearer child first, so that the polygon soon becomes small and rules out most of the tree. */
  private search({ tree: { boxes, right }, leafStarts }: VertexTree): void {
    const { pending } = this;
    let waiting = 0;
    pending[waiting++] = 0;
    while (waiting > 0) {
      const node = pending[--waiting];
      if (!this.mayCut(boxes, node * BOX)) continue;
      const second = right[node];
      if (second < 0) {
        if (this.cutByFluxels(leafStarts[~second], leafStarts[~second + 1])) this.placeCorners();
        continue;
      }
      const isLeftNearer = this.remoteness(boxes, (node + 1) * BOX) < this.remoteness(boxes, second * BOX);
      pending[waiting++] = isLeftNearer ? second : node + 1;
      pending[waiting++] = isLeftNearer ? node + 1 : second;
    }
  }

  /** Grows with the distance from the middle to a box's centre. */
  private remoteness(boxes: Float64Array, at: number): number {
    const { middle } = this;
    const x = boxes[at] + boxes[at + 3] - 2 * middle[0];
    const y = boxes[at + 1] + boxes[at + 4] - 2 * middle[1];
    const z = boxes[at + 2] + boxes[at + 5] - 2 * middle[2];
    return x * x + y * y + z * z;
  }

  /** Whether a box meets the plane, and holds a point that is nearer to some corner than the middle is. */
  private mayCut(boxes: Float64Array, at: number): boolean {
    const { middle, axes, corners } = this;
    const halfX = (boxes[at + 3] - boxes[at]) / 2;
    const halfY = (boxes[at + 4] - boxes[at + 1]) / 2;
    const halfZ = (boxes[at + 5] - boxes[at + 2]) / 2;
    const x = boxes[at] - middle[0] + halfX;
    const y = boxes[at + 1] - middle[1] + halfY;
    const z = boxes[at + 2] - middle[2] + halfZ;
    const thickness = Math.abs(axes[0]) * halfX + Math.abs(axes[1]) * halfY + Math.abs(axes[2]) * halfZ;
    if (!(Math.abs(axes[0] * x + axes[1] * y + axes[2] * z) <= thickness + this.rounding)) return false;

    const nearest = gapSquared(x, halfX) + gapSquared(y, halfY) + gapSquared(z, halfZ);
    if (nearest === 0) return true;
    if (nearest > this.reachSquared) return false;
    for (let i = 3 * this.polygon.count - 3; i >= 0; i -= 3) {
      const cx = corners[i];
      const cy = corners[i + 1];
      const cz = corners[i + 2];
      const toBox = gapSquared(x - cx, halfX) + gapSquared(y - cy, halfY) + gapSquared(z - cz, halfZ);
      if (toBox < cx * cx + cy * cy + cz * cz) return true;
    }
    return false;
  }

  /** Walks from a fluxel along its fluxon, towards the plane, and cuts by the fluxel that pierces it. */
  private cutByFluxonOf(start: number): void {
    const { next, previous } = this.arena.vertices;
    let fluxel = start;
    let from = this.offsetOf(fluxel);
    let to = this.offsetOf(next[fluxel]);
    const goesOn = Math.abs(to) < Math.abs(from);
    for (let steps = 0; from * to > 0; steps++) {
      fluxel = goesOn ? next[fluxel] : previous[fluxel];
      if (steps === LONGEST_WALK || fluxel === NONE || next[fluxel] === NONE) return;
      from = this.offsetOf(fluxel);
      to = this.offsetOf(next[fluxel]);
    }
    this.cutByFluxels(fluxel, fluxel + 1);
  }

  /** A vertex's signed distance from the plane. */
  private offsetOf(vertex: number): number {
    const { position } = this.arena.vertices;
    const { middle, axes } = this;
    const at = 3 * vertex;
    return (
      (position[at] - middle[0]) * axes[0] +
      (position[at + 1] - middle[1]) * axes[1] +
      (position[at + 2] - middle[2]) * axes[2]
    );
  }

  /** Says whether any of a range of fluxels cut the polygon. */
  private cutByFluxels(start: number, end: number): boolean {
    const { count, fluxon, next, position } = this.arena.vertices;
    const { middle, axes } = this;
    const mx = middle[0];
    const my = middle[1];
    const mz = middle[2];
    const nx = axes[0];
    const ny = axes[1];
    const nz = axes[2];
    let hasCut = false;
    for (let other = start; other < end && other < count; other++) {
      const after = next[other];
      if (after === NONE || fluxon[other] === NONE) continue;
      const ax = position[3 * other] - mx;
      const ay = position[3 * other + 1] - my;
      const az = position[3 * other + 2] - mz;
      const bx = position[3 * after] - mx;
      const by = position[3 * after + 1] - my;
      const bz = position[3 * after + 2] - mz;
      const from = ax * nx + ay * ny + az * nz;
      const to = bx * nx + by * ny + bz * nz;
      // A fluxel that lies in the plane does not pierce it.
      if (!(from * to <= 0 && Math.abs(from - to) > this.rounding) || other === this.fluxel) continue;
      // A mark exactly at a vertex belongs to the fluxel that starts there.
      if (to === 0 && next[after] !== NONE && this.offsetOf(next[after]) * from < 0) continue;

      const share = from / (from - to);
      const px = ax + share * (bx - ax);
      const py = ay + share * (by - ay);
      const pz = az + share * (bz - az);
      const x = px * axes[3] + py * axes[4] + pz * axes[5];
      const y = px * axes[6] + py * axes[7] + pz * axes[8];
      if (!(x * x + y * y <= this.reachSquared) || !startsFluxel(this.arena, other)) continue;
      const distance = Math.sqrt(x * x + y * y);
      if (distance <= this.rounding) this.coincident = other;
      else if (this.polygon.cut(x / distance, y / distance, distance / 2, other)) hasCut = true;
    }
    return hasCut;
  }
}

/** The squared distance from 0 to the interval `centre ± half`, without a branch. */
function gapSquared(centre: number, half: number): number {
  const gap = Math.abs(centre) - half;
  const outside = (gap + Math.abs(gap)) / 2;
  return outside * outside;
}
