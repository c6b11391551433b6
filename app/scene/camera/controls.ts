import { MOUSE, Vector3 } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { cameraMoved, rig } from "./camera.ts";

/** three's own change event ignores moves under 0.001, which is all there is when zoomed in on footpoints. */
class WatchedControls extends OrbitControls {
  override update(deltaTime?: number | null): boolean {
    if (this.target !== rig.pivot) return false;
    const [before, distanceBefore] = [this.object.position.clone(), this.getDistance()];
    const changed = super.update(deltaTime);
    const step = this.object.position.clone().sub(before);
    const zoom = distanceBefore - this.getDistance();
    const forwards = step.dot(this.object.getWorldDirection(new Vector3()));
    // three steps by the zoom along the cursor's slanting ray. That falls short of the pivot's plane, where the
    // orthographic view takes its scale, and the point under the cursor would drift.
    if (Math.abs(zoom) > 1e-6 * distanceBefore && zoom / forwards > 1) {
      for (const point of [this.object.position, this.target]) point.addScaledVector(step, zoom / forwards - 1);
    }
    this.object.updateMatrixWorld();
    if (step.length() > 1e-9 * distanceBefore) cameraMoved.emit();
    return changed;
  }
}

/** Lets the pointer, wheel and fingers steer the shared camera over an element. Returns the undoing of that. */
export function attachControls(element: HTMLElement): () => void {
  const controls = new WatchedControls(rig.eye, element);
  controls.target = rig.pivot;
  controls.zoomToCursor = true;
  controls.rotateSpeed = 0.7;
  controls.mouseButtons.MIDDLE = MOUSE.ROTATE;
  // three's wheel is slow for arenas of this depth, but a pinch must follow the fingers exactly.
  const setSpeed = (event: Event): void => {
    controls.zoomSpeed = event instanceof WheelEvent && !event.ctrlKey ? 2 : 1;
  };
  const listening = new AbortController();
  for (const type of ["wheel", "pointerdown"]) {
    element.addEventListener(type, setSpeed, { capture: true, passive: true, signal: listening.signal });
  }
  return () => {
    listening.abort();
    controls.dispose();
  };
}
