import type { Vec3 } from "../../arena/vector.ts";
import { type Box, ballAround, boxAround, boxAroundBall, cornersOf, overlapOf } from "../../geometry/extent.ts";
import { boxAxes } from "../annotations/box-axes.ts";
import { fitsIn } from "../annotations/label-room.ts";
import type { Unit } from "../annotations/units.ts";
import type { Camera } from "../camera/camera.ts";
import type { Sides } from "../camera/framing.ts";
import { boxSubject } from "../camera/subject.ts";
import type { Point, Rect } from "../drawing/drawing.ts";
import type { Sheet } from "../drawing/page.ts";
import { Cutter } from "../lines/cutter.ts";
import type { FigureView } from "../view/figure-view.ts";
import { cameraFor } from "../view/view-parts.ts";
import { FLOOR } from "./scenery.ts";
import type { Survey } from "./survey.ts";

/** As shares of the box's longest side. */
const PADDING = 0.03;
/** A footpoint may lie this far under the boundary and still count as on it. */
const ROUNDING = 1e-3;
/** Along x, y and z. */
const THINNEST = [0.4, 0.4, 0.2];
const FITTING_ROUNDS = 3;
const SHRINKING_ROUNDS = 12;

/** A box round the subject, a little larger than it, that stands on a plane boundary. */
export function limitsAround({ subject, boundary, secondBoundary }: Survey): Box {
  const box = boxAround(subject.points);
  const longest = Math.max(...box.max.map((high, axis) => high - box.min[axis])) || subject.leastRadius;
  for (let axis = 0; axis < 3; axis++) {
    const [low, high] = [box.min[axis], box.max[axis]];
    const padding = Math.max(PADDING * longest, (THINNEST[axis] * longest - (high - low)) / 2);
    box.min[axis] -= padding;
    box.max[axis] += padding;
    for (const plane of [boundary ?? FLOOR, secondBoundary]) {
      if (plane?.type !== "plane" || plane.normal.some((part, i) => (part !== 0) !== (i === axis))) continue;
      const level = plane.origin[axis];
      const clearance = plane.normal[axis] > 0 ? low - level : level - high;
      // What has sunk through the boundary must still show, and a distant boundary would leave the box empty.
      if (clearance > -ROUNDING * longest && clearance < longest)
        (plane.normal[axis] > 0 ? box.min : box.max)[axis] = level;
    }
  }
  return box;
}

/** The box, with room for footpoints that rounding has put just under its floor. */
export function loosened({ min, max }: Box): Box {
  const slack = ROUNDING * Math.max(...max.map((high, axis) => high - min[axis]));
  return { min: min.map((low) => low - slack) as Vec3, max: max.map((high) => high + slack) as Vec3 };
}

export function boundsOf(cutter: Cutter, points: Vec3[]): Sides {
  const { min, max } = boxAround(points.map((point) => [...(cutter.project(point) ?? ([NaN, NaN] as Point)), 0]));
  return { left: min[0], top: min[1], right: max[0], bottom: max[1] };
}

/** The camera with which a box and its labelled axes just fill the plot, but for a strip along its bottom. */
export function cameraForBox(
  view: FigureView,
  side: Vec3,
  sheet: Sheet,
  plot: Rect,
  box: Box,
  unit: Unit,
  strip: number,
): Camera {
  const margins: Sides = { left: 0, top: 0, right: 0, bottom: 0 };
  for (let round = 0; ; round++) {
    const camera = cameraFor(view.camera, side, boxSubject(box), { ...plot, margins });
    const cutter = new Cutter(camera, plot);
    const outer = boxAxes(sheet, cutter, box, unit)?.bounds;
    if (!outer || round === FITTING_ROUNDS) return camera;
    const inner = boundsOf(cutter, cornersOf(box));
    for (const edge of ["left", "top", "right", "bottom"] as const) margins[edge] = Math.abs(outer[edge] - inner[edge]);
    margins.bottom += strip;
  }
}

export function axesFit(sheet: Sheet, cutter: Cutter, box: Box, unit: Unit): boolean {
  const bounds = boxAxes(sheet, cutter, box, unit)?.bounds;
  return bounds !== undefined && fitsIn(cutter.plot, bounds);
}

/** The largest part of a box round the pivot whose axes are in view. Null if there is none. */
export function partInView(sheet: Sheet, cutter: Cutter, box: Box, unit: Unit): Box | null {
  if (axesFit(sheet, cutter, box, unit)) return box;
  const center = cutter.lens.camera.pivot.map((x, axis) => Math.min(box.max[axis], Math.max(box.min[axis], x))) as Vec3;
  let [fitting, tooLarge] = [0, Math.min(2 * ballAround(box).radius, cutter.lens.distance)];
  const part = (radius: number): Box => overlapOf(box, boxAroundBall({ center, radius }));
  for (let round = 0; round < SHRINKING_ROUNDS; round++) {
    const radius = (fitting + tooLarge) / 2;
    if (axesFit(sheet, cutter, part(radius), unit)) fitting = radius;
    else tooLarge = radius;
  }
  return fitting > 0 ? part(fitting) : null;
}
