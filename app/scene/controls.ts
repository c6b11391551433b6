import { MOUSE } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { cameraMoved, rig } from "./camera.ts";

/** three's own change event ignores moves under 0.001, which is all there is when zoomed in on footpoints. */
class WatchedControls extends OrbitControls {
  override update(deltaTime?: number | null): boolean {
    if (this.target !== rig.pivot) return false;
    const before = this.object.position.clone();
    const changed = super.update(deltaTime);
    this.object.updateMatrixWorld();
    if (this.object.position.distanceTo(before) > 1e-9 * this.getDistance()) cameraMoved.emit();
    return changed;
  }
}

/** Lets the pointer, wheel and fingers steer the shared camera over an element. Returns the undoing of that. */
export function attachControls(element: HTMLElement): () => void {
  const controls = new WatchedControls(rig.eye, element);
  controls.target = rig.pivot;
  controls.zoomToCursor = true;
  controls.zoomSpeed = 2;
  controls.rotateSpeed = 0.7;
  controls.mouseButtons.MIDDLE = MOUSE.ROTATE;
  return () => controls.dispose();
}
