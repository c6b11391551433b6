import type { Motion } from "../../../src/edit/transform/transform.ts";
import { rig } from "../../scene/camera/camera.ts";
import { editorLeaving } from "../../store/document.ts";
import type { Gesture, Pointer } from "../tool.ts";
import { beginTransform } from "./transform-gesture.ts";

let active: Gesture | null = null;
let lastPointer: Pointer | null = null;

export const activeGesture = (): Gesture | null => active;

export function startGesture(gesture: Gesture | null): void {
  endGesture("cancel");
  active = gesture;
}

export function endGesture(how: "finish" | "cancel"): void {
  const gesture = active;
  active = null;
  gesture?.[how]();
}

export function notePointer(pointer: Pointer): void {
  lastPointer = pointer;
}

/** Starts a transform that follows the pointer with no button held, until a click or Enter. */
export function transformFromKeyboard(kind: Motion["kind"]): void {
  const pixel: Pointer["pixel"] = [0.75 * rig.size.width, 0.5 * rig.size.height];
  const pointer = lastPointer ?? { pixel, shiftKey: false, ctrlKey: false, metaKey: false, isTouch: false, time: 0 };
  endGesture("cancel");
  active = beginTransform(kind, pointer);
}

/** While a gesture lasts, every key is its own: no shortcut may change the arena under it. */
export function steerGesture(event: KeyboardEvent): void {
  if (!active) return;
  event.preventDefault();
  event.stopPropagation();
  if (event.key === "Escape") endGesture("cancel");
  else if (event.key === "Enter") endGesture("finish");
  else if (!event.ctrlKey && !event.metaKey) active.key?.(event);
}

editorLeaving.listen(() => endGesture("cancel"));
