import { add, dot, normalize, scale, subtract, type Vec3 } from "../../arena/vector.ts";
import { axesOf, type Camera, distanceOf, HALF_SPAN_PER_DISTANCE } from "./camera.ts";

export interface Size {
  width: number;
  height: number;
}

/** From the picture's top left corner, in the unit of its size. */
export type Pixel = [x: number, y: number];

export interface Ray {
  origin: Vec3;
  direction: Vec3;
}

/** A perspective camera sees nothing nearer than this share of its distance from the pivot. */
export const NEAR = 1 / 200;

/** Maps between the arena and one picture. The pivot is at the picture's centre. */
export class Lens {
  readonly camera: Camera;
  readonly size: Size;
  readonly right: Vec3;
  readonly up: Vec3;
  /** From the pivot to the eye. */
  readonly back: Vec3;
  readonly distance: number;
  readonly isOrthographic: boolean;
  /** How far in front of and behind the pivot things may lie. */
  readonly reach: number;
  private readonly pixelAtPivot: number;

  constructor(camera: Camera, size: Size, reach = 1e4 * distanceOf(camera)) {
    const { right, up, back } = axesOf(camera);
    this.camera = camera;
    this.size = size;
    this.right = right;
    this.up = up;
    this.back = back;
    this.distance = distanceOf(camera);
    this.isOrthographic = camera.projection === "orthographic";
    this.reach = reach;
    this.pixelAtPivot = (2 * HALF_SPAN_PER_DISTANCE * this.distance) / Math.min(size.width, size.height);
  }

  /** How far a point lies in front of the eye, along the view. An orthographic camera also sees negative depths. */
  depthOf(point: Vec3): number {
    return this.distance - this.along(this.back, point);
  }

  /** The length that one pixel covers at this point. */
  pixelLength(point: Vec3): number {
    return this.isOrthographic ? this.pixelAtPivot : (this.pixelAtPivot * this.depthOf(point)) / this.distance;
  }

  /** Null behind the eye, and for a point that is not finite. */
  project(point: Vec3): Pixel | null {
    const length = this.pixelLength(point);
    const x = this.size.width / 2 + this.along(this.right, point) / length;
    const y = this.size.height / 2 - this.along(this.up, point) / length;
    return length > 0 && Number.isFinite(x + y) ? [x, y] : null;
  }

  /** Whether a point falls within the picture. */
  holds(point: Vec3): boolean {
    const pixel = this.project(point);
    return (
      pixel !== null && pixel[0] >= 0 && pixel[0] <= this.size.width && pixel[1] >= 0 && pixel[1] <= this.size.height
    );
  }

  rayAt([x, y]: Pixel): Ray {
    const across = scale(this.right, (x - this.size.width / 2) * this.pixelAtPivot);
    const above = scale(this.up, (this.size.height / 2 - y) * this.pixelAtPivot);
    return this.rayTo(add(this.camera.pivot, add(across, above)));
  }

  /** The line of sight through a point. */
  rayTo(point: Vec3): Ray {
    const { eye } = this.camera;
    if (!this.isOrthographic) return { origin: eye, direction: normalize(subtract(point, eye)) };
    const origin = add(point, scale(this.back, this.reach - this.along(this.back, point)));
    return { origin, direction: scale(this.back, -1) };
  }

  /**
   * From the arena to the eye's frame, column by column. Lengths come out in units of the eye's distance from the
   * pivot, so a shader meets the same numbers whether the arena is in solar radii or in centimetres.
   */
  viewMatrix(): number[] {
    const rows = [this.right, this.up, this.back].map((axis) => scale(axis, 1 / this.distance));
    const column = (axis: number): number[] => [...rows.map((row) => row[axis]), 0];
    return [...column(0), ...column(1), ...column(2), ...rows.map((row) => -dot(row, this.camera.eye)), 1];
  }

  /** From the eye's frame to OpenGL's clip space, column by column. */
  projectionMatrix(): number[] {
    const [x, y] = [this.size.width, this.size.height].map((side) => (2 * this.distance) / (side * this.pixelAtPivot));
    const far = 1 + this.reach / this.distance;
    if (this.isOrthographic) return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, -1 / far, 0, 0, 0, 0, 1];
    const depth = NEAR - far;
    return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, (far + NEAR) / depth, -1, 0, 0, (2 * far * NEAR) / depth, 0];
  }

  /** From the arena to clip space, column by column. */
  get matrix(): number[] {
    const [projection, view] = [this.projectionMatrix(), this.viewMatrix()];
    return view.map((_, i) =>
      [0, 1, 2, 3].reduce((sum, k) => sum + projection[4 * k + (i % 4)] * view[i - (i % 4) + k], 0),
    );
  }

  private along(axis: Vec3, point: Vec3): number {
    const { pivot } = this.camera;
    return axis[0] * (point[0] - pivot[0]) + axis[1] * (point[1] - pivot[1]) + axis[2] * (point[2] - pivot[2]);
  }
}
