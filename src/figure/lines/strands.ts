import { range } from "d3-array";
import { NONE } from "../../arena/arena.ts";
import { liveRows } from "../../arena/query.ts";
import { lerp, pointAt, type Vec3 } from "../../arena/vector.ts";
import { pathEnd } from "../../geometry/polyline.ts";
import type { PaintedArena } from "../arena/painted-arena.ts";
import { RAMP_STEPS } from "../colouring/colouring.ts";
import { type Scale, valueAtFraction } from "../colouring/scale.ts";
import type { Cutter } from "./cutter.ts";

/** An unbroken stretch of one fluxon, as it shows on the page. */
export interface Strand {
  fluxon: number;
  /** For each point: x, y, depth, and its index in the palette, which on the colour bar may be fractional. */
  points: number[];
}

export const NUMBERS_PER_POINT = 4;
/** How far a simplified strand may stray: on the page and in depth in points, and in steps of the colour bar. */
const TOLERANCES = [0.05, 0.05, 0.25, 1];
/** In perspective, colour runs evenly along the page only where the distance from the eye changes little. */
const MOST_DEPTH_RATIO = 1.05;

/** The squared distance, in tolerances, of one point from the segment between two others. All are offsets in `points`. */
function straying(points: number[], point: number, from: number, to: number): number {
  let [stepSquared, along, offsetSquared] = [0, 0, 0];
  for (let i = 0; i < NUMBERS_PER_POINT; i++) {
    const step = (points[to + i] - points[from + i]) / TOLERANCES[i];
    const offset = (points[point + i] - points[from + i]) / TOLERANCES[i];
    stepSquared += step * step;
    along += step * offset;
    offsetSquared += offset * offset;
  }
  const t = Math.min(1, Math.max(0, along / stepSquared || 0));
  return offsetSquared - 2 * t * along + t * t * stepSquared;
}

/** Leaves out the points that make no visible difference, by Douglas and Peucker's method. */
function simplified(points: number[]): number[] {
  const kept = points.slice(0, NUMBERS_PER_POINT);
  const ends = [points.length - NUMBERS_PER_POINT];
  for (let from = 0; ends.length > 0; ) {
    const to = ends[ends.length - 1];
    let [worst, most] = [NONE, 1];
    for (let point = from + NUMBERS_PER_POINT; point < to; point += NUMBERS_PER_POINT) {
      const strays = straying(points, point, from, to);
      if (strays > most) [worst, most] = [point, strays];
    }
    if (worst !== NONE) ends.push(worst);
    else {
      kept.push(points[to], points[to + 1], points[to + 2], points[to + 3]);
      from = to;
      ends.pop();
    }
  }
  return kept;
}

/** The method takes quadratic time on a long coil, so strands are ended at this many points. */
const MOST_POINTS = 1000;

/** Gathers what shows of one fluxel after another. */
class StrandBuilder {
  readonly strands: Strand[] = [];
  fluxon = NONE;
  private points: number[] = [];
  private readonly cutter: Cutter;

  constructor(cutter: Cutter) {
    this.cutter = cutter;
  }

  add(from: Vec3, to: Vec3, paintFrom: number, paintTo: number): void {
    const { lens } = this.cutter;
    const spans = this.cutter.spansOf(from, to);
    for (const [enter, leave] of spans) {
      if (enter > 0 || this.points.length > NUMBERS_PER_POINT * MOST_POINTS) this.end();
      const [start, end] = [lerp(from, to, enter), lerp(from, to, leave)];
      const paintAt = (t: number): number => paintFrom + (paintTo - paintFrom) * (enter + t * (leave - enter));
      if (this.points.at(-1) !== paintAt(0)) this.push(start, paintAt(0));
      const ratio = paintFrom === paintTo ? 1 : lens.pixelLength(start) / lens.pixelLength(end);
      const parts = Math.max(1, Math.ceil(Math.abs(Math.log(ratio)) / Math.log(MOST_DEPTH_RATIO)));
      for (let part = 1; part < parts; part++) this.push(lerp(start, end, part / parts), paintAt(part / parts));
      this.push(end, paintAt(1));
    }
    if (spans.at(-1)?.[1] !== 1) this.end();
  }

  end(): void {
    if (this.points.length === 0) return;
    this.strands.push({ fluxon: this.fluxon, points: simplified(this.points) });
    this.points = [];
  }

  private push(point: Vec3, paint: number): void {
    const at = this.cutter.project(point);
    if (at) this.points.push(at[0], at[1], this.cutter.depthOf(point), paint);
  }
}

const LAST_STEP = RAMP_STEPS - 1;
/** Over this many steps of a log scale, the value runs nearly evenly. */
const EVEN_STEPS = 8;

/** The value runs evenly along a fluxel. Its colour does not, on a log scale or where the value leaves the bar. */
function addGradient(
  builder: StrandBuilder,
  scale: Scale,
  [from, to]: Vec3[],
  [first, last]: number[],
  [start, end]: number[],
): void {
  let [point, step] = [from, first];
  const [lower, upper] = [Math.min(first, last), Math.max(first, last)];
  const between = scale.scale === "log" ? range(lower + EVEN_STEPS, upper, EVEN_STEPS) : [];
  const knots = [...(lower === 0 ? [0] : []), ...between, ...(upper === LAST_STEP ? [LAST_STEP] : [])];
  for (const knot of first < last ? knots : knots.reverse()) {
    const t = (valueAtFraction(scale, knot / LAST_STEP) - start) / (end - start);
    if (!(t > 1e-6 && t < 1 - 1e-6)) continue;
    const reached = lerp(from, to, t);
    builder.add(point, reached, step, knot);
    [point, step] = [reached, knot];
  }
  builder.add(point, to, step, last);
}

/** Every stretch of fluxon that shows, fluxon by fluxon from source to sink. */
export function strandsOf(painted: PaintedArena, cutter: Cutter, onProgress: (fraction: number) => void): Strand[] {
  const { arena, paint, values, shownFluxels, isPerFluxel } = painted;
  const { ramp } = painted.legend;
  const { next, position } = arena.vertices;
  const builder = new StrandBuilder(cutter);
  for (const fluxon of liveRows(arena.fluxons)) {
    builder.fluxon = fluxon;
    const end = pathEnd(arena, fluxon);
    for (let vertex = arena.fluxons.first[fluxon]; vertex !== end; vertex = next[vertex]) {
      const [own, following] = [paint[vertex], paint[next[vertex]]];
      if (!shownFluxels[vertex]) {
        builder.end();
        continue;
      }
      const [from, to] = [pointAt(position, vertex), pointAt(position, next[vertex])];
      const isOnBar = ramp && own <= LAST_STEP && following <= LAST_STEP;
      if (own === following || (isOnBar && isPerFluxel)) builder.add(from, to, own, own);
      else if (isOnBar)
        addGradient(builder, ramp, [from, to], [own, following], [values[vertex], values[next[vertex]]]);
      else {
        // No blend of these colours would mean anything, so one gives way to the other.
        const change = isPerFluxel ? to : lerp(from, to, 0.5);
        builder.add(from, change, own, own);
        builder.end();
        if (!isPerFluxel) builder.add(change, to, following, following);
      }
    }
    builder.end();
    onProgress(fluxon / arena.fluxons.count);
  }
  return builder.strands;
}
