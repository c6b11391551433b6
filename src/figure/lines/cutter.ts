import { pairs } from "d3-array";
import { dot, lerp, norm, scale, subtract, type Vec3 } from "../../arena/vector.ts";
import { type Box, spanInBox } from "../../geometry/extent.ts";
import type { Camera } from "../camera/camera.ts";
import { Lens, NEAR } from "../camera/lens.ts";
import type { Sun } from "../camera/sight.ts";
import type { Point, Rect } from "../drawing/drawing.ts";

/** Part of a segment, as fractions of its length. */
export type Span = [from: number, to: number];

/** Lines that lie on the Sun must still show, so it hides as if it were this much of its size. */
const HIDING_SIZE = 0.9997;
/** In points. Lines are cut this far outside the plot, so that its edge cuts them square. */
const OVERHANG = 3;

/** What a Sun hides: its inside, and the cone behind its limb. Together they are convex. */
class Shadow {
  private readonly centre: Vec3;
  private readonly radius: number;
  private readonly toEye: Vec3;
  /** How far the plane of the limb lies towards the eye, in radii. */
  private readonly limb: number;

  constructor(lens: Lens, sun: Sun) {
    const offset = subtract(lens.camera.eye, sun.center);
    this.centre = sun.center;
    this.radius = HIDING_SIZE * sun.radius;
    this.toEye = lens.isOrthographic ? lens.back : scale(offset, 1 / norm(offset));
    this.limb = lens.isOrthographic ? 0 : this.radius / norm(offset);
  }

  /** The part of the segment that is hidden. */
  spanOf(from: Vec3, to: Vec3): Span | null {
    const { limb } = this;
    const start = scale(subtract(from, this.centre), 1 / this.radius);
    const step = scale(subtract(to, from), 1 / this.radius);
    const [height, rise] = [dot(start, this.toEye), dot(step, this.toEye)];
    // Each is a quadratic in the fraction along the segment, and negative inside.
    const ball: Vec3 = [dot(step, step), 2 * dot(start, step), dot(start, start) - 1];
    const [lead, widening] = [height - limb, 1 / (1 - limb * limb)];
    const cone: Vec3 = [
      ball[0] - widening * rise * rise,
      ball[1] - 2 * widening * lead * rise,
      ball[2] - widening * lead * lead,
    ];
    const breaks = [0, 1];
    addRoots(breaks, ball);
    addRoots(breaks, cone);
    if (breaks.length > 2) breaks.sort((a, b) => a - b);
    let hidden: Span | null = null;
    for (let i = 1; i < breaks.length; i++) {
      const t = (breaks[i - 1] + breaks[i]) / 2;
      if (valueAt(ball, t) >= 0 && (valueAt(cone, t) >= 0 || lead + t * rise > 0)) continue;
      hidden ??= [breaks[i - 1], 1];
      hidden[1] = breaks[i];
    }
    return hidden;
  }
}

const valueAt = ([a, b, c]: Vec3, t: number): number => (a * t + b) * t + c;

/** Adds the quadratic's roots that lie between 0 and 1. */
function addRoots(roots: number[], [a, b, c]: Vec3): void {
  // This form loses no digits when a or c is tiny.
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
  if (q / a > 0 && q / a < 1) roots.push(q / a);
  if (c / q > 0 && c / q < 1) roots.push(c / q);
}

/** Projects onto the page, and finds what shows of a segment: within the plot and the clip box, and not behind a Sun. */
export class Cutter {
  readonly lens: Lens;
  readonly plot: Rect;
  /** The eye's distance from the pivot, in points at the pivot's scale. */
  private readonly focalLength: number;
  private readonly clip: Box | null;
  private readonly shadows: Shadow[];
  private readonly ends = new Float64Array(6);

  constructor(camera: Camera, plot: Rect, suns: Sun[] = [], clip: Box | null = null) {
    const lens = new Lens(camera, plot);
    this.lens = lens;
    this.plot = plot;
    this.clip = clip;
    this.focalLength = lens.distance / lens.pixelLength(camera.pivot);
    this.shadows = suns.filter((sun) => isSeenFromOutside(lens, sun)).map((sun) => new Shadow(lens, sun));
  }

  /** Null behind the eye. */
  project(point: Vec3): Point | null {
    const pixel = this.lens.project(point);
    return pixel && [this.plot.left + pixel[0], this.plot.top + pixel[1]];
  }

  /** Grows away from the eye, in points near the pivot. Along a segment's picture it changes evenly. */
  depthOf(point: Vec3): number {
    const depth = this.lens.depthOf(point) / this.lens.distance;
    return this.focalLength * (this.lens.isOrthographic ? depth - 1 : 1 - 1 / depth);
  }

  shows(point: Vec3): boolean {
    return this.spansOf(point, point).length > 0;
  }

  spansOf(from: Vec3, to: Vec3): Span[] {
    const span = this.spanInPlot(from, to);
    if (span && this.clip) {
      this.ends.set(from);
      this.ends.set(to, 3);
      const [enter, leave] = spanInBox(this.clip, this.ends, 0, 1) ?? [1, 0];
      span[0] = Math.max(span[0], enter);
      span[1] = Math.min(span[1], leave);
    }
    let spans = span && span[0] < span[1] ? [span] : [];
    for (const shadow of this.shadows) {
      const hidden = spans.length > 0 && shadow.spanOf(from, to);
      if (hidden) spans = spans.flatMap((shown) => without(shown, hidden));
    }
    return spans;
  }

  /** What shows of some polylines, as lines on the page. */
  linesOf(wires: Vec3[][]): number[][] {
    const lines: number[][] = [];
    for (const wire of wires) {
      let open: number[] | undefined;
      for (const [from, to] of pairs(wire)) {
        const former = open;
        open = undefined;
        for (const [enter, leave] of this.spansOf(from, to)) {
          const line = (enter === 0 && former) || [...(this.project(lerp(from, to, enter)) ?? [])];
          if (line !== former) lines.push(line);
          line.push(...(this.project(lerp(from, to, leave)) ?? []));
          if (leave === 1) open = line;
        }
      }
    }
    return lines;
  }

  /** Null also for a segment that is not finite. */
  private spanInPlot(from: Vec3, to: Vec3): Span | null {
    const [a, b] = [this.clearances(from), this.clearances(to)];
    let [enter, leave] = [0, 1];
    for (let side = 0; side < a.length; side++) {
      if ((a[side] < 0 && b[side] < 0) || !Number.isFinite(a[side] + b[side])) return null;
      if (a[side] < 0) enter = Math.max(enter, a[side] / (a[side] - b[side]));
      if (b[side] < 0) leave = Math.min(leave, a[side] / (a[side] - b[side]));
    }
    return [enter, leave];
  }

  /** How far a point is inside each plane that bounds the view. */
  private clearances(point: Vec3): number[] {
    const { lens, plot } = this;
    const offset = subtract(point, lens.camera.pivot);
    const [x, y] = [dot(offset, lens.right), dot(offset, lens.up)];
    const length = lens.pixelLength(point);
    const [across, above] = [(plot.width / 2 + OVERHANG) * length, (plot.height / 2 + OVERHANG) * length];
    const ahead = lens.isOrthographic ? 1 : lens.depthOf(point) - NEAR * lens.distance;
    return [across - x, across + x, above - y, above + y, ahead];
  }
}

export function isSeenFromOutside(lens: Lens, { center, radius }: Pick<Sun, "center" | "radius">): boolean {
  return lens.isOrthographic || norm(subtract(lens.camera.eye, center)) > radius;
}

function without([from, to]: Span, [start, end]: Span): Span[] {
  const parts: Span[] = [
    [from, Math.min(to, start)],
    [Math.max(from, end), to],
  ];
  return parts.filter(([a, b]) => a < b);
}
