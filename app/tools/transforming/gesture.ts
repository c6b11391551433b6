import type { Motion } from "../../../src/edit/transform/transform.ts";
import { rig } from "../../scene/camera/camera.ts";
import { frameSignal, perFile, perFrame } from "../../store/document.ts";
import type { Gesture, Pointer } from "../tool.ts";
import { beginTransform } from "./transform-gesture.ts";

/** A gesture works on the arena on screen, so it is called off before that one leaves. */
const inProgress = perFrame((): { gesture: Gesture | null } => {
  frameSignal().addEventListener("abort", () => endGesture("cancel"));
  return { gesture: null };
});
const latest = perFile((): { pointer: Pointer | null } => ({ pointer: null }));

export const activeGesture = (): Gesture | null => inProgress().gesture;

export function startGesture(gesture: Gesture | null): void {
  endGesture("cancel");
  inProgress().gesture = gesture;
}

export function endGesture(how: "finish" | "cancel"): void {
  const gesture = activeGesture();
  inProgress().gesture = null;
  gesture?.[how]();
}

export function notePointer(pointer: Pointer): void {
  latest().pointer = pointer;
}

/** Starts a transform that follows the pointer with no button held, until a click or Enter. */
export function transformFromKeyboard(kind: Motion["kind"]): void {
  const pixel: Pointer["pixel"] = [0.75 * rig.size.width, 0.5 * rig.size.height];
  const pointer = latest().pointer ?? {
    pixel,
    shiftKey: false,
    ctrlKey: false,
    metaKey: false,
    isTouch: false,
    time: 0,
  };
  endGesture("cancel");
  inProgress().gesture = beginTransform(kind, pointer);
}

/** While a gesture lasts, every key is its own: no shortcut may change the arena under it. */
export function steerGesture(event: KeyboardEvent): void {
  const active = activeGesture();
  if (!active) return;
  event.preventDefault();
  event.stopPropagation();
  if (event.key === "Escape") endGesture("cancel");
  else if (event.key === "Enter") endGesture("finish");
  else if (!event.ctrlKey && !event.metaKey) active.key?.(event);
}
