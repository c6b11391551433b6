import type { Motion } from "../../../src/edit/transform/transform.ts";
import { gestureKey, spellingOf, spellingsOf } from "../../commands/keys.ts";
import { rig } from "../../scene/camera/camera.ts";
import { frameSignal, perFrame } from "../../store/document.ts";
import { notify } from "../../store/page/notices.ts";
import { type Gesture, latest, type Pointer } from "../tool.ts";
import { beginTransform } from "./transform-gesture.ts";

/** A gesture works on the arena on screen, so it is called off before that one leaves. */
const inProgress = perFrame((): { gesture: Gesture | null } => {
  frameSignal().addEventListener("abort", () => endGesture("cancel"));
  return { gesture: null };
});

export const activeGesture = (): Gesture | null => inProgress().gesture;

export function startGesture(gesture: Gesture | null): void {
  endGesture("cancel");
  inProgress().gesture = gesture;
}

export function endGesture(how: "finish" | "cancel"): void {
  const gesture = activeGesture();
  inProgress().gesture = null;
  const fault = how === "finish" && gesture?.fault?.();
  gesture?.[fault ? "cancel" : how]();
  if (fault) notify("warning", `${fault} Nothing was changed.`, { topic: "edit" });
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

/** A slip in typing can be mended, so Enter leaves the gesture going. */
function finishUnlessFaulty(gesture: Gesture): void {
  const fault = gesture.fault?.();
  if (fault) notify("warning", fault, { topic: "edit" });
  else endGesture("finish");
}

/** While a gesture lasts, every key but Save is its own: no shortcut may change the arena under it. */
export function steerGesture(event: KeyboardEvent): void {
  const active = activeGesture();
  if (!active) return;
  // Saving takes what is on screen, as it takes what is typed in a field.
  if (spellingsOf(event).includes(spellingOf("$mod+s"))) finishUnlessFaulty(active);
  if (!activeGesture()) return;
  event.preventDefault();
  event.stopPropagation();
  const key = gestureKey(event);
  if (event.key === "Escape") endGesture("cancel");
  else if (event.key === "Enter") finishUnlessFaulty(active);
  else if (key !== null) active.key?.(key, event.shiftKey);
}
