import { Matrix4, PerspectiveCamera, Vector3 } from "three";
import { add, scale, type Vec3 } from "../../../src/arena/vector.ts";
import { usePreferences } from "../../store/preferences.ts";
import { createSignal } from "../../store/signal.ts";

export interface Size {
  width: number;
  height: number;
}

export interface Ray {
  origin: Vec3;
  direction: Vec3;
}

export type Pixel = [x: number, y: number];

const FIELD_OF_VIEW = 35;
export const HALF_HEIGHT_PER_DISTANCE = Math.tan((FIELD_OF_VIEW * Math.PI) / 360);

function uprightCamera(): PerspectiveCamera {
  const camera = new PerspectiveCamera(FIELD_OF_VIEW);
  camera.up.set(0, 0, 1);
  return camera;
}

/**
 * The one camera that all panes share, in the file's own coordinates and in doubles. The controls always steer it as
 * a perspective camera; the orthographic view is derived, with the same scale at the pivot.
 */
export const rig = {
  eye: uprightCamera(),
  pivot: new Vector3(),
  /** A pane's size in CSS pixels. */
  size: { width: 1, height: 1 },
  /** The radius of the data, and of everything drawn. */
  dataRadius: 1,
  sceneRadius: 1,
};

export const cameraMoved = createSignal();

export const isOrthographic = (): boolean => usePreferences.getState().projection === "orthographic";
export const pivotDistance = (): number => rig.eye.position.distanceTo(rig.pivot);
export const viewDirection = (): Vec3 => rig.eye.getWorldDirection(new Vector3()).toArray();

export function aim(): void {
  rig.eye.lookAt(rig.pivot);
  rig.eye.updateMatrixWorld();
  // The controls find the ray under the cursor through the eye's own projection.
  rig.eye.aspect = rig.size.width / rig.size.height;
  rig.eye.updateProjectionMatrix();
  cameraMoved.emit();
}

const orthographicDepth = (): number => 4 * rig.sceneRadius + pivotDistance();

/** The projection for a picture that spans ±`across` and ±`up`, in units of half the pane's height. */
function projectionFor(across: number, up: number): Matrix4 {
  const distance = pivotDistance();
  // Depth precision follows the near plane, so that moves with the zoom: footpoints may be 1e-5 of the scene apart.
  const near = distance / 200;
  const half = HALF_HEIGHT_PER_DISTANCE * (isOrthographic() ? distance : near);
  const [x, y] = [across * half, up * half];
  return isOrthographic()
    ? new Matrix4().makeOrthographic(-x, x, y, -y, -orthographicDepth(), orthographicDepth())
    : new Matrix4().makePerspective(-x, x, y, -y, near, 10 * orthographicDepth());
}

/** Maps between the arena and the pixels of one picture, for the camera as it stood when the lens was made. */
export class Lens {
  readonly size: Size;
  readonly projection: Matrix4;
  /** World to clip space, column by column. */
  readonly matrix: number[];

  /** A picture of another shape than the pane's holds all that the pane shows. */
  constructor(size: Size = rig.size) {
    const aspect = size.width / size.height;
    const up = Math.max(1, rig.size.width / rig.size.height / aspect);
    this.size = size;
    this.projection = projectionFor(aspect * up, up);
    this.matrix = this.projection.clone().multiply(rig.eye.matrixWorldInverse).elements;
  }

  /** Null behind the camera, and for a point that is not finite. */
  project([x, y, z]: Vec3): Pixel | null {
    const m = this.matrix;
    const w = m[3] * x + m[7] * y + m[11] * z + m[15];
    if (!(w > 0 && w < Infinity)) return null;
    return [
      (0.5 + (m[0] * x + m[4] * y + m[8] * z + m[12]) / (2 * w)) * this.size.width,
      (0.5 - (m[1] * x + m[5] * y + m[9] * z + m[13]) / (2 * w)) * this.size.height,
    ];
  }

  /** The length that one pixel covers at this point. */
  pixelLength([x, y, z]: Vec3): number {
    const m = this.matrix;
    return (2 * (m[3] * x + m[7] * y + m[11] * z + m[15])) / (this.projection.elements[5] * this.size.height);
  }

  rayAt([x, y]: Pixel): Ray {
    const p = this.projection.elements;
    const across = ((2 * x) / this.size.width - 1) / p[0];
    const up = (1 - (2 * y) / this.size.height) / p[5];
    if (isOrthographic()) return rayTo(new Vector3(across, up, 0).applyMatrix4(rig.eye.matrixWorld).toArray());
    const direction = new Vector3(across, up, -1).transformDirection(rig.eye.matrixWorld).toArray();
    return { origin: rig.eye.position.toArray(), direction };
  }
}

/** The line of sight through a point. */
export function rayTo(point: Vec3): Ray {
  if (!isOrthographic()) {
    const direction = new Vector3(...point).sub(rig.eye.position).normalize().toArray();
    return { origin: rig.eye.position.toArray(), direction };
  }
  const direction = viewDirection();
  return { origin: add(point, scale(direction, -orthographicDepth())), direction };
}
