import type { Arena } from "../../../src/arena/arena.ts";
import type { Vec3 } from "../../../src/arena/vector.ts";
import { groundOf } from "../../../src/edit/transform/confine.ts";
import { type Motion, prepareTransform, type TransformOptions } from "../../../src/edit/transform/transform.ts";
import { roundLength, sizeOf, usualFalloff } from "../../../src/geometry/extent.ts";
import { Lens, type Pixel } from "../../scene/camera/camera.ts";
import { currentArena } from "../../store/document.ts";
import { describeCrossings } from "../../store/guard.ts";
import { usePreferences } from "../../store/preferences.ts";
import { selectedCount, selectionForEdit } from "../../store/selection.ts";
import { useSketch, useTool } from "../../store/tool.ts";
import type { Gesture, Pointer } from "../tool.ts";
import { GuardedMotion } from "./guarded-motion.ts";
import { describeMotion, type Lock, motionOf, type Steering } from "./motion.ts";

export const falloffLength = (arena: Arena): number => useTool.getState().falloff ?? usualFalloff(arena);
export const snapLength = (arena: Arena): number => useTool.getState().snapStep ?? roundLength(arena, 0.02);

export function transformOptions(arena: Arena): TransformOptions {
  const { soft, slide, keepInside } = usePreferences.getState();
  return { falloff: soft ? falloffLength(arena) : 0, slide, keepInside };
}

/** "1.5" or "1,0,-2" as numbers, while it is still being typed. */
function typedNumbers(text: string): number[] | null {
  return /\d/.test(text) ? text.split(",").map((part) => Number.parseFloat(part) || 0) : null;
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
  if (selectedCount() === 0) return null;
  const arena = currentArena();
  const indices = selectionForEdit();
  const options = transformOptions(arena);
  const { pivot, apply } = prepareTransform(arena, indices, options);
  const held = given.held ?? pivot;
  const slides = options.slide && indices.vertices.length + indices.fluxons.length === 0;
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
  let typing = "";
  const guarded = new GuardedMotion(apply, ({ crossings, blocked }) => {
    const { lock } = steering;
    const warning = crossings.length > 0 ? `\n${describeCrossings(arena, crossings, blocked)}` : "";
    useSketch.setState({
      hover: null,
      guide: lock && (!lock.plane || kind === "rotate") ? { through: held, axis: lock.axis } : null,
      readout: `${describeMotion(motionOf(steering), lock)}${typing && `   [ ${typing} ]`}${warning}`,
    });
  });
  const step = (): void => guarded.step(motionOf(steering), steering.typed !== null);

  function end(): void {
    useSketch.setState({ guide: null, readout: "" });
    useTool.setState({ transforming: false });
  }

  useTool.setState({ transforming: true });
  useSketch.setState({ readout: describeMotion(motionOf(steering), steering.lock) });
  return {
    move({ pixel, ctrlKey, metaKey }) {
      const { snap, snapAngle } = usePreferences.getState();
      steering.swept += turnBetween(new Lens().project(pivot) ?? pixel, steering.to, pixel);
      steering.to = pixel;
      steering.snap = snap !== (ctrlKey || metaKey) ? { length: snapLength(arena), degrees: snapAngle } : null;
      step();
    },
    key({ key, shiftKey: plane }) {
      const axis = ["x", "y", "z"].indexOf(key.toLowerCase());
      const { lock } = steering;
      if (axis >= 0 && kind !== "twist")
        steering.lock = lock?.axis === axis && lock.plane === plane ? null : { axis, plane };
      else if (key === "Backspace") typing = typing.slice(0, -1);
      else if (/^[-\d.,e]$/.test(key)) typing += key;
      else return;
      steering.typed = typedNumbers(typing);
      step();
    },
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
