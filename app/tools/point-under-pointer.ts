import type { Surface } from "../../src/arena/settings.ts";
import { heightAbove, pointAtHeight } from "../../src/arena/surface.ts";
import { add, distance, dot, norm, normalize, scale, subtract, type Vec3 } from "../../src/arena/vector.ts";
import { meetPlane, meetSurface } from "../../src/figure/camera/sight.ts";
import { sizeOf } from "../../src/geometry/extent.ts";
import { currentLens, currentPose, viewDirection } from "../scene/camera/camera.ts";
import { currentArena } from "../store/document.ts";
import { usePreferences } from "../store/page/preferences.ts";
import type { Pointer } from "./tool.ts";

/** Nearer the horizon than this many arena sizes, a click is taken to have missed the plane. */
const FARTHEST = 20;
const GRAZING_PIXELS = 14;
const CLEARANCE = 0.01;

const isNearby = (point: Vec3): boolean => distance(point, currentPose().pivot) <= FARTHEST * sizeOf(currentArena());

/** The point of the boundary under the pointer; with no boundary, of the plane through the pivot that faces the eye. */
export function pointOnGround({ pixel }: Pointer): Vec3 | null {
  const { boundary } = currentArena().settings;
  const lens = currentLens();
  const ray = lens.rayAt(pixel);
  const facing = meetPlane(ray, currentPose().pivot, viewDirection());
  if (!boundary) return facing;
  const met = meetSurface(ray, boundary);
  if (met && isNearby(met)) return pointAtHeight(boundary, met, 0);
  // Seen edge-on, a boundary is a line that no ray meets.
  const grazes = facing && Math.abs(heightAbove(boundary)(...facing)) <= GRAZING_PIXELS * lens.pixelLength(facing);
  return grazes ? pointAtHeight(boundary, facing, 0) : null;
}

/**
 * A point in the sheet that faces the eye, `behind` further away than `through`. Over a plane the sheet stands
 * upright, unless it is seen from above.
 */
export function pointInAir({ pixel }: Pointer, through: Vec3 = currentPose().pivot, behind = 0): Vec3 | null {
  const arena = currentArena();
  const { boundary } = arena.settings;
  const forward = viewDirection();
  const up = boundary?.type === "plane" ? normalize(boundary.normal) : null;
  const isUpright = up && Math.abs(dot(up, forward)) < 0.9;
  const normal = isUpright ? normalize(subtract(forward, scale(up, dot(up, forward)))) : forward;
  const point = meetPlane(currentLens().rayAt(pixel), add(through, scale(normal, behind)), normal);
  if (!point || !boundary || !usePreferences.getState().keepInside) return point;
  const least = CLEARANCE * sizeOf(arena);
  return heightAbove(boundary)(...point) < least ? pointAtHeight(boundary, point, least) : point;
}

/** The surface that lies `height` above the boundary. With no boundary, heights are along z. */
function surfaceAbove(boundary: Surface | null, height: number): Surface {
  if (!boundary) return { type: "plane", origin: [0, 0, height], normal: [0, 0, 1] };
  if (boundary.type === "plane") return { ...boundary, origin: pointAtHeight(boundary, boundary.origin, height) };
  if (boundary.type === "sphere")
    return { ...boundary, radius: boundary.radius + (boundary.inside ? -height : height) };
  return { ...boundary, axis: scale(normalize(boundary.axis), norm(boundary.axis) - height) };
}

/** The point under the pointer at a height above the boundary. Where there is none, one near `through` at that height. */
export function pointAtLevel(pointer: Pointer, height: number, through?: Vec3): Vec3 | null {
  const { boundary } = currentArena().settings;
  const met = meetSurface(currentLens().rayAt(pointer.pixel), surfaceAbove(boundary, height));
  const point = met && isNearby(met) ? met : pointInAir(pointer, through);
  return point && pointAtHeight(boundary, point, height);
}
