import { PerspectiveCamera, Vector3 } from "three";
import type { Vec3 } from "../../../src/arena/vector.ts";
import {
  type Camera,
  FIELD_OF_VIEW,
  HALF_SPAN_PER_DISTANCE,
  RADIANS_PER_DEGREE,
} from "../../../src/figure/camera/camera.ts";
import { Lens, type Size } from "../../../src/figure/camera/lens.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { createSignal } from "../../store/signal.ts";

/** A camera without its projection, which is a preference. */
export type Pose = Pick<Camera, "eye" | "pivot">;

function uprightCamera(): PerspectiveCamera {
  const camera = new PerspectiveCamera(FIELD_OF_VIEW);
  camera.up.set(0, 0, 1);
  return camera;
}

/**
 * The one camera that all panes share, in the form that three's controls steer. They always steer a perspective
 * camera; the orthographic view has the same scale at the pivot.
 */
export const rig = {
  eye: uprightCamera(),
  pivot: new Vector3(),
  /** A pane's size in CSS pixels. */
  size: { width: 1, height: 1 },
  /** The radius of the arena's main part, and of everything drawn. */
  dataRadius: 1,
  sceneRadius: 1,
  /** The radius of the main part of a corona whose open fluxons reach far beyond it; otherwise 0. */
  coronaRadius: 0,
};

export const cameraMoved = createSignal();

export const isOrthographic = (): boolean => usePreferences.getState().projection === "orthographic";
export const pivotDistance = (): number => rig.eye.position.distanceTo(rig.pivot);
export const viewDirection = (): Vec3 => rig.eye.getWorldDirection(new Vector3()).toArray();
export const currentPose = (): Pose => ({ eye: rig.eye.position.toArray(), pivot: rig.pivot.toArray() });
export const currentCamera = (): Camera => ({ ...currentPose(), projection: usePreferences.getState().projection });

/** Brings the eye into line with its position, the pivot and the pane, and tells everyone. */
export function aim(): void {
  const { eye, pivot, size } = rig;
  eye.lookAt(pivot);
  eye.updateMatrixWorld();
  // The controls pan, and find the ray under the cursor, through the eye's own projection.
  eye.aspect = size.width / size.height;
  eye.fov = (2 * Math.atan(HALF_SPAN_PER_DISTANCE / Math.min(1, eye.aspect))) / RADIANS_PER_DEGREE;
  eye.updateProjectionMatrix();
  cameraMoved.emit();
}

export function setPose({ eye, pivot }: Pose): void {
  rig.eye.position.fromArray(eye);
  rig.pivot.fromArray(pivot);
  aim();
}

export function setCamera(camera: Camera): void {
  usePreferences.setState({ projection: camera.projection });
  setPose(camera);
}

export function resizePane(size: Size): void {
  rig.size = size;
  aim();
}

/** An orthographic view's depth is less precise the further it reaches, and a perspective view's hardly so. */
const depthReach = (): number => (isOrthographic() ? 1 : 10) * (4 * rig.sceneRadius + pivotDistance());

/** Maps between the arena and a picture, for the camera as it stands now. */
export const currentLens = (size: Size = rig.size): Lens => new Lens(currentCamera(), size, depthReach());
