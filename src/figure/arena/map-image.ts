import type { Surface } from "../../arena/settings.ts";
import type { Vec3 } from "../../arena/vector.ts";
import type { Box } from "../../geometry/extent.ts";
import { paintMap } from "../../sun/map/picture.ts";
import type { ShownMap } from "../../sun/map/settings.ts";
import { meetSurface } from "../camera/sight.ts";
import type { ImageShape, Rect } from "../drawing/drawing.ts";
import { pixelSize } from "../drawing/page.ts";
import type { Cutter } from "../lines/cutter.ts";
import { circleOnSphere, FLOOR } from "./scenery.ts";

/** No map has more detail than this to show. */
const MOST_PIXELS = 1.5e6;

/** The part of the plot that the boundary can cover. */
function frameOf(cutter: Cutter, surface: Surface): Rect {
  const { plot } = cutter;
  const limb = surface.type === "sphere" ? circleOnSphere(cutter, surface, 1) : null;
  if (!limb) return plot;
  const [xs, ys] = [0, 1].map((axis) => limb.filter((_, index) => index % 2 === axis));
  const [left, top] = [Math.max(plot.left, Math.min(...xs)), Math.max(plot.top, Math.min(...ys))];
  const right = Math.min(plot.left + plot.width, Math.max(...xs));
  const bottom = Math.min(plot.top + plot.height, Math.max(...ys));
  return { left, top, width: right - left, height: bottom - top };
}

/** The map as the camera sees it, within a box if there is one. Null if none of it shows. */
export function mapImage(
  cutter: Cutter,
  map: ShownMap,
  boundary: Surface | null,
  box: Box | null,
  dpi: number,
): ImageShape | null {
  const { lens, plot } = cutter;
  const surface = boundary ?? FLOOR;
  const frame = frameOf(cutter, surface);
  if (!(frame.width > 0 && frame.height > 0)) return null;
  const [width, height] = pixelSize(frame, Math.min(dpi, 72 * Math.sqrt(MOST_PIXELS / (frame.width * frame.height))));
  // The boundary is often one of the box's faces.
  const slack = 1e-6 * lens.distance;
  const isInBox = (point: Vec3): boolean =>
    !box || point.every((value, axis) => value > box.min[axis] - slack && value < box.max[axis] + slack);
  const { pixels } = paintMap(map, boundary, [width, height], (column, row) => {
    const x = frame.left - plot.left + (column * frame.width) / width;
    const y = frame.top - plot.top + (row * frame.height) / height;
    const point = meetSurface(lens.rayAt([x, y]), surface);
    return point && isInBox(point) ? point : null;
  });
  return pixels.some((level) => level > 0) ? { kind: "image", frame, image: { width, height, data: pixels } } : null;
}
