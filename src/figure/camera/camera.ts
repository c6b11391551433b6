import { add, cross, distance, normalize, scale, subtract, type Vec3 } from "../../arena/vector.ts";

export type Projection = "perspective" | "orthographic";

/**
 * A camera in the arena's own coordinates. It looks from `eye` at `pivot`, with z up. It suits a picture of any size,
 * because its field of view spans the picture's shorter side. Both projections have the same scale at the pivot.
 */
export interface Camera {
  eye: Vec3;
  pivot: Vec3;
  projection: Projection;
}

/** Where the eye stands as seen from the pivot. Longitude runs from +x towards +y and latitude towards +z, in degrees. */
export interface Viewpoint {
  longitude: number;
  latitude: number;
}

/** In degrees. */
export const FIELD_OF_VIEW = 35;
export const RADIANS_PER_DEGREE = Math.PI / 180;
/** Half of the picture's shorter side, as a length at the pivot, for each unit of the eye's distance. */
export const HALF_SPAN_PER_DISTANCE = Math.tan((FIELD_OF_VIEW * RADIANS_PER_DEGREE) / 2);
/** An eye straight above the pivot would not say which way is up, so it stays this many radians off the poles. */
const POLE_GAP = 1e-5;

export const distanceOf = ({ eye, pivot }: Camera): number => distance(eye, pivot);

/** The unit vectors that point right, up, and from the pivot back to the eye. Straight down the z axis, x is right. */
export function axesOf({ eye, pivot }: Camera): { right: Vec3; up: Vec3; back: Vec3 } {
  const back = normalize(subtract(eye, pivot));
  const right: Vec3 = back[0] === 0 && back[1] === 0 ? [1, 0, 0] : normalize([-back[1], back[0], 0]);
  return { right, up: cross(back, right), back };
}

/** The same pivot and distance, seen from the side that this vector points to. */
export function lookingFrom(camera: Camera, side: Vec3): Camera {
  const [x, y, z] = normalize(side);
  const back = normalize(x === 0 && y === 0 ? [0, -POLE_GAP, z] : side);
  return { ...camera, eye: add(camera.pivot, scale(back, distanceOf(camera))) };
}

export function sideOf({ longitude, latitude }: Viewpoint): Vec3 {
  const around = longitude * RADIANS_PER_DEGREE;
  const above = Math.max(POLE_GAP - Math.PI / 2, Math.min(Math.PI / 2 - POLE_GAP, latitude * RADIANS_PER_DEGREE));
  return [Math.cos(above) * Math.cos(around), Math.cos(above) * Math.sin(around), Math.sin(above)];
}

/** The longitude, from 0 to 360, and the latitude that a vector points to. */
export function viewpointOf([x, y, z]: Vec3): Viewpoint {
  return {
    longitude: (Math.atan2(y, x) / RADIANS_PER_DEGREE + 360) % 360,
    latitude: Math.atan2(z, Math.hypot(x, y)) / RADIANS_PER_DEGREE,
  };
}

/** Looks at `pivot` from a longitude and latitude. With a sphere's centre as the pivot, that spot faces the eye. */
export function cameraAt(pivot: Vec3, viewpoint: Viewpoint, away: number, projection: Projection): Camera {
  return { eye: add(pivot, scale(sideOf(viewpoint), away)), pivot, projection };
}
