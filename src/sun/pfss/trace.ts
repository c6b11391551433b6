import type { Vec3 } from "../../arena/vector.ts";
import type { ShellField } from "./potential-field.ts";

/** Six numbers for each point of a traced line: its position, and the line's unit direction there. */
export const POINT_SIZE = 6;

export interface TracedLine {
  points: Float64Array;
  /** A line is lost if it runs into a null of the field. */
  end: "sun" | "source surface" | "lost";
}

const MOST_STEPS = 2000;
/** A step is at most this share of the height plus the field's detail, which is the scale on which the field changes. */
const LONGEST_STEP = 0.4;
/** The angle in radians through which a step aims to turn. One that turns twice as far is taken again. */
const TURN = 0.2;
const SHORTEST_STEP = 1e-6;
/** How near to a boundary the last step must come before its end is put on it. */
const LANDING = 1e-7;

/** Follows field lines by the classic Runge–Kutta method, in steps that shorten where a line bends. */
export class Tracer {
  private readonly field: ShellField;
  private readonly points = new Float64Array(POINT_SIZE * (MOST_STEPS + 1));
  private readonly direction = new Float64Array(3);
  private sense = 1;

  constructor(field: ShellField) {
    this.field = field;
  }

  private findDirection(x: number, y: number, z: number): void {
    const { direction } = this;
    this.field.at(x, y, z, direction);
    const factor = this.sense / Math.sqrt(direction[0] ** 2 + direction[1] ** 2 + direction[2] ** 2);
    for (let k = 0; k < 3; k++) direction[k] *= factor;
  }

  /** Writes the point that lies `length` beyond the one at `from`, and returns its radius. */
  private step(from: number, length: number): number {
    const { points, direction } = this;
    const to = from + POINT_SIZE;
    for (let k = 0; k < 3; k++) {
      direction[k] = points[from + 3 + k];
      points[to + k] = points[from + k] + (length / 6) * direction[k];
    }
    for (let stage = 0; stage < 3; stage++) {
      const reach = stage < 2 ? length / 2 : length;
      this.findDirection(
        points[from] + reach * direction[0],
        points[from + 1] + reach * direction[1],
        points[from + 2] + reach * direction[2],
      );
      for (let k = 0; k < 3; k++) points[to + k] += (length / (stage < 2 ? 3 : 6)) * direction[k];
    }
    this.findDirection(points[to], points[to + 1], points[to + 2]);
    for (let k = 0; k < 3; k++) points[to + 3 + k] = direction[k];
    return this.radiusAt(to);
  }

  private radiusAt(at: number): number {
    const { points } = this;
    return Math.sqrt(points[at] ** 2 + points[at + 1] ** 2 + points[at + 2] ** 2);
  }

  /** Shortens a step that crossed the sphere of radius `target`, so that it ends on it. */
  private land(from: number, length: number, target: number): void {
    const to = from + POINT_SIZE;
    let [short, shortGap] = [0, this.radiusAt(from) - target];
    let [long, longGap] = [length, this.radiusAt(to) - target];
    for (let tries = 0, gap = longGap; tries < 6 && Math.abs(gap) > LANDING; tries++) {
      const between = short + ((long - short) * shortGap) / (shortGap - longGap);
      gap = this.step(from, between) - target;
      if (gap * longGap > 0) [long, longGap] = [between, gap];
      else [short, shortGap] = [between, gap];
    }
    const factor = target / this.radiusAt(to);
    for (let k = 0; k < 3; k++) this.points[to + k] *= factor;
  }

  /** The line from a point to where it meets the Sun or the source surface: along the field, or against it for −1. */
  trace(start: Vec3, sense: 1 | -1): TracedLine {
    const { points } = this;
    const { sourceSurface, detail } = this.field;
    this.sense = sense;
    this.findDirection(...start);
    points.set(start);
    points.set(this.direction, 3);
    let from = 0;
    let length = Infinity;
    for (let tries = 0; tries < MOST_STEPS && length > SHORTEST_STEP; tries++) {
      const to = from + POINT_SIZE;
      length = Math.min(length, LONGEST_STEP * (this.radiusAt(from) - 1 + detail));
      const radius = this.step(from, length);
      const turn = turnBetween(points, from, to);
      const hasCrossed = radius <= 1 || radius >= sourceSurface;
      // A first step that comes straight back would skip a whole low loop.
      if (!(turn < 2 * TURN) || (hasCrossed && from === 0)) {
        length /= 2;
      } else if (hasCrossed) {
        this.land(from, length, radius <= 1 ? 1 : sourceSurface);
        return { points: points.slice(0, to + POINT_SIZE), end: radius <= 1 ? "sun" : "source surface" };
      } else {
        length *= Math.min(2, TURN / turn);
        from = to;
      }
    }
    return { points: points.slice(0, from + POINT_SIZE), end: "lost" };
  }
}

/** The distance between the triples at two indices. */
export function chordBetween(points: Float64Array, a: number, b: number): number {
  return Math.sqrt(
    (points[a] - points[b]) ** 2 + (points[a + 1] - points[b + 1]) ** 2 + (points[a + 2] - points[b + 2]) ** 2,
  );
}

/** The angle, for small ones, between the directions at two points. */
export const turnBetween = (points: Float64Array, a: number, b: number): number => chordBetween(points, a + 3, b + 3);
