import { distance } from "../../src/arena/vector.ts";
import type { Motion } from "../../src/edit/transform/transform.ts";
import { pivotDistance, rig } from "../scene/camera/camera.ts";
import { focusDepthOn, setPivot } from "../scene/camera/framing.ts";
import { useTool } from "../store/tool.ts";
import { pointOnGround } from "./point-under-pointer.ts";
import { hitAt, isIndexing } from "./selecting/pick.ts";
import { showHover } from "./selecting/select-tools.ts";
import { type Gesture, latest, type Pointer, pixelsBetween } from "./tool.ts";
import { currentTool, isSelecting } from "./tools.ts";
import { activeGesture, endGesture, startGesture, steerGesture } from "./transforming/gesture.ts";
import { beginTransform } from "./transforming/transform-gesture.ts";

interface Press {
  start: Pointer;
  /** Null leaves a drag to the camera. */
  begin: (() => Gesture | null) | null;
  moved: boolean;
  /** The pointer's latest event. */
  event: PointerEvent;
}

const dragThreshold = ({ isTouch }: Pointer): number => (isTouch ? 10 : 4);

function gizmoGrab(event: PointerEvent, pointer: Pointer): Press["begin"] {
  const handle = event.target instanceof Element ? event.target.closest<SVGElement>("[data-motion]") : null;
  if (!handle) return null;
  const { motion, axis, plane } = handle.dataset;
  const lock = axis === undefined ? undefined : { axis: Number(axis), plane: plane === "true" };
  return () => beginTransform(motion as Motion["kind"], pointer, { lock });
}

/** Near the data, the pivot takes the depth of what is under the cursor, lest the zoom stall short of it or pass it. */
function zoomTowards(pointer: Pointer): void {
  const point = hitAt(pointer)?.point ?? pointOnGround(pointer);
  if (!point) return;
  const away = distance(point, rig.eye.position.toArray());
  if (Math.min(away, pivotDistance()) < rig.dataRadius && away < 10 * pivotDistance()) focusDepthOn(point);
}

/** Sends an element's pointer events to the current tool; what no tool claims goes on to the camera controls. */
export function attachPointer(element: HTMLElement): () => void {
  const listening = new AbortController();
  const early = { signal: listening.signal, capture: true };
  let press: Press | null = null;

  const pointerOf = (event: MouseEvent): Pointer => {
    const { left, top } = element.getBoundingClientRect();
    const { shiftKey, ctrlKey, metaKey } = event;
    const { tool, touchMode, transforming } = useTool.getState();
    const isTouch = event instanceof PointerEvent && event.pointerType === "touch";
    const mode = isTouch && isSelecting(tool) && !transforming ? touchMode : "replace";
    return {
      pixel: [event.clientX - left, event.clientY - top],
      shiftKey: shiftKey || mode === "add",
      ctrlKey: ctrlKey || mode === "remove",
      metaKey,
      isTouch,
      time: event.timeStamp,
    };
  };
  const isOver = ({ target }: Event): boolean => target instanceof Node && element.contains(target);

  function down(event: PointerEvent): void {
    if (!event.isTrusted) return;
    const former = press;
    press = null;
    if (former?.begin && event.pointerType === "touch") {
      // Two fingers always steer the camera, which has not yet heard of the first.
      endGesture("cancel");
      element.dispatchEvent(new PointerEvent("pointerdown", former.event));
      return;
    }
    if (activeGesture()) {
      // A click ends a transform begun by key; another button calls it off.
      endGesture(event.button === 0 && !former ? "finish" : "cancel");
      event.stopPropagation();
      return;
    }
    if (!isOver(event) || event.button !== 0 || !event.isPrimary) return;
    element.focus({ preventScroll: true });
    const start = pointerOf(event);
    const begin = event.altKey ? null : (gizmoGrab(event, start) ?? currentTool().grab?.(start) ?? null);
    press = { start, begin, moved: false, event };
    if (!begin) return;
    event.stopPropagation();
    element.setPointerCapture(event.pointerId);
  }

  function move(event: PointerEvent): void {
    if (!event.isPrimary) return;
    const pointer = pointerOf(event);
    latest().pointer = pointer;
    if (press) press.event = event;
    // A second mouse button pressed during a drag comes as a move.
    if (press?.begin && event.button > 0) abandon();
    if (press && !press.moved && pixelsBetween(press.start.pixel, pointer.pixel) > dragThreshold(pointer)) {
      press.moved = true;
      showHover(null);
      startGesture(press.begin?.() ?? null);
    }
    const gesture = activeGesture();
    if (gesture) gesture.move(pointer);
    else if (event.buttons === 0 && isOver(event) && !isIndexing()) element.style.cursor = currentTool().hover(pointer);
  }

  function up(): void {
    const ended = press;
    press = null;
    if (ended?.moved) endGesture("finish");
    else if (ended) currentTool().click(ended.start);
  }

  function abandon(): void {
    press = null;
    endGesture("cancel");
  }

  function pivotAt(event: MouseEvent): void {
    if (!isSelecting(useTool.getState().tool)) return;
    const point = hitAt(pointerOf(event))?.point ?? pointOnGround(pointerOf(event));
    if (point) setPivot(point);
  }

  function wheel(event: WheelEvent): void {
    const roll = event.shiftKey ? currentTool().roll : undefined;
    // With Shift, some systems turn the wheel sideways.
    roll?.(-Math.sign(event.deltaY || event.deltaX));
    if (roll || activeGesture()) event.stopImmediatePropagation();
    else if (event.deltaY < 0 && !isIndexing()) zoomTowards(pointerOf(event));
    showHover(null);
  }

  window.addEventListener("pointerdown", down, early);
  window.addEventListener("pointermove", move, early);
  window.addEventListener("pointerup", up, early);
  window.addEventListener("pointercancel", abandon, early);
  window.addEventListener("keydown", steerGesture, early);
  window.addEventListener("blur", abandon, { signal: listening.signal });
  element.addEventListener("pointerleave", () => showHover(null), { signal: listening.signal });
  element.addEventListener("dblclick", pivotAt, early);
  element.addEventListener("wheel", wheel, { ...early, passive: true });
  return () => {
    abandon();
    listening.abort();
  };
}
