import type { Arena } from "../../../src/arena/arena.ts";
import type { Vec3 } from "../../../src/arena/vector.ts";
import { groundOf } from "../../../src/edit/transform/confine.ts";
import { MOTION_VERBS } from "../../../src/edit/transform/motion.ts";
import { type Motion, prepareTransform, type TransformOptions } from "../../../src/edit/transform/transform.ts";
import type { Pixel } from "../../../src/figure/camera/lens.ts";
import { roundLength, sizeOf, usualFalloff } from "../../../src/geometry/extent.ts";
import { currentLens } from "../../scene/camera/camera.ts";
import { currentArena } from "../../store/document.ts";
import { describeCrossings } from "../../store/guard.ts";
import { readyToEdit } from "../../store/history.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { selectedCount, selectionForEdit } from "../../store/selection.ts";
import { useSketch, useTool } from "../../store/tool.ts";
import type { Gesture, Pointer } from "../tool.ts";
import { GuardedMotion } from "./guarded-motion.ts";
import { describeMotion, type Lock, motionOf, type Steering } from "./motion.ts";
import { readTyped, textAfter } from "./typing.ts";

/** A typed value is shown in full, short of the rounding that degrees pick up as radians. */
const TYPED_DIGITS = 14;

export const falloffLength = (arena: Arena): number => useTool.getState().falloff ?? usualFalloff(arena);
export const snapLength = (arena: Arena): number => useTool.getState().snapStep ?? roundLength(arena, 0.02);

export function transformOptions(arena: Arena): TransformOptions {
  const { soft, slide, keepInside } = usePreferences.getState();
  return { falloff: soft ? falloffLength(arena) : 0, slide, keepInside };
}

function turnBetween(center: Pixel, from: Pixel, to: Pixel): number {
  const bearing = ([x, y]: Pixel): number => Math.atan2(center[1] - y, x - center[0]);
  const turn = bearing(to) - bearing(from);
  return turn - 2 * Math.PI * Math.round(turn / (2 * Math.PI));
}

/** Moves, rotates, scales or twists the selection with the pointer. */
export function beginTransform(
  kind: Motion["kind"],
  start: Pointer,
  given: { lock?: Lock; held?: Vec3 } = {},
): Gesture | null {
  if (selectedCount() === 0 || !readyToEdit()) return null;
  const arena = currentArena();
  const selection = selectionForEdit();
  const options = transformOptions(arena);
  const prepared = prepareTransform(arena, selection, options);
  const { pivot } = prepared;
  const held = given.held ?? pivot;
  const slides = options.slide && selection.vertices.length + selection.fluxons.length === 0;
  const steering: Steering = {
    kind,
    pivot,
    held,
    ground: slides ? groundOf(arena.settings, held, sizeOf(arena)) : null,
    boundary: arena.settings.boundary,
    lock: given.lock ?? null,
    from: start.pixel,
    to: start.pixel,
    swept: 0,
    typed: null,
    snap: null,
  };
  let typed = readTyped("", kind, null);
  /** A key that has no meaning here is named until the next one. */
  let strayKey = "";
  const guarded = new GuardedMotion(prepared, selection, options, ({ crossings, blocked }) => {
    const { lock } = steering;
    const values = typed.fault
      ? MOTION_VERBS[kind]
      : describeMotion(motionOf(steering), lock, typed.values ? TYPED_DIGITS : undefined);
    const lines = [
      `${values}${typed.echo}`,
      strayKey && `"${strayKey}" does nothing here.`,
      crossings.length > 0 && describeCrossings(arena, crossings, blocked),
    ];
    useSketch.setState({
      hover: null,
      guide: lock && (!lock.plane || kind === "rotate") ? { through: held, axis: lock.axis } : null,
      readout: lines.filter(Boolean).join("\n"),
    });
  });
  const step = (): void => guarded.step(typed.fault ? null : motionOf(steering), typed.text !== "");

  function end(): void {
    useSketch.setState({ guide: null, readout: "" });
    useTool.setState({ transforming: false });
  }

  useTool.setState({ transforming: true, twisting: kind === "twist" });
  useSketch.setState({ readout: describeMotion(motionOf(steering), steering.lock) });
  return {
    move({ pixel, ctrlKey, metaKey }) {
      const { snap, snapAngle } = usePreferences.getState();
      steering.swept += turnBetween(currentLens().project(pivot) ?? pixel, steering.to, pixel);
      steering.to = pixel;
      steering.snap = snap !== (ctrlKey || metaKey) ? { length: snapLength(arena), degrees: snapAngle } : null;
      if (typed.text === "") step();
    },
    key(key, plane) {
      const axis = kind === "twist" ? -1 : ["x", "y", "z"].indexOf(key.toLowerCase());
      const text = axis < 0 ? textAfter(typed.text, key) : typed.text;
      // Keys such as Shift have names, and type nothing.
      if (text === null && key.length > 1) return;
      strayKey = text === null ? key : "";
      const { lock } = steering;
      if (axis >= 0) steering.lock = lock?.axis === axis && lock.plane === plane ? null : { axis, plane };
      typed = readTyped(text ?? typed.text, kind, steering.lock);
      steering.typed = typed.values;
      step();
    },
    fault: () => typed.fault && `"${typed.text}" was not understood. ${typed.fault}`,
    finish() {
      guarded.finish();
      end();
    },
    cancel() {
      guarded.cancel();
      end();
    },
  };
}
