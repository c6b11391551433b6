import { heightAbove, pointAtHeight } from "../../src/arena/surface.ts";
import { distance, dot, normalize, scale, subtract, type Vec3 } from "../../src/arena/vector.ts";
import { sizeOf } from "../../src/geometry/extent.ts";
import { Lens, rig, viewDirection } from "../scene/camera/camera.ts";
import { meetPlane, meetSurface } from "../scene/camera/sight.ts";
import { currentArena } from "../store/document.ts";
import { usePreferences } from "../store/preferences.ts";
import type { Pointer } from "./tool.ts";

/** Nearer the horizon than this many arena sizes, a click is taken to have missed the plane. */
const FARTHEST = 20;
const GRAZING_PIXELS = 14;
const CLEARANCE = 0.01;

/** The point of the boundary under the pointer; with no boundary, of the plane through the pivot that faces the eye. */
export function pointOnGround({ pixel }: Pointer): Vec3 | null {
  const arena = currentArena();
  const { boundary } = arena.settings;
  const lens = new Lens();
  const ray = lens.rayAt(pixel);
  const facing = meetPlane(ray, rig.pivot.toArray(), viewDirection());
  if (!boundary) return facing;
  const met = meetSurface(ray, boundary);
  if (met && distance(met, rig.pivot.toArray()) <= FARTHEST * sizeOf(arena)) return pointAtHeight(boundary, met, 0);
  // Seen edge-on, a boundary is a line that no ray meets.
  const grazes = facing && Math.abs(heightAbove(boundary)(...facing)) <= GRAZING_PIXELS * lens.pixelLength(facing);
  return grazes ? pointAtHeight(boundary, facing, 0) : null;
}

/** A point in the sheet through `through` that faces the eye. Over a plane the sheet stands upright, unless seen from above. */
export function pointInAir({ pixel }: Pointer, through: Vec3 = rig.pivot.toArray()): Vec3 | null {
  const arena = currentArena();
  const { boundary } = arena.settings;
  const forward = viewDirection();
  const up = boundary?.type === "plane" ? normalize(boundary.normal) : null;
  const normal = up && Math.abs(dot(up, forward)) < 0.9 ? subtract(forward, scale(up, dot(up, forward))) : forward;
  const point = meetPlane(new Lens().rayAt(pixel), through, normal);
  if (!point || !boundary || !usePreferences.getState().keepInside) return point;
  const least = CLEARANCE * sizeOf(arena);
  return heightAbove(boundary)(...point) < least ? pointAtHeight(boundary, point, least) : point;
}
