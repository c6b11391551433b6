import { expect } from "vitest";
import { arenaToJson } from "../../src/export/json.ts";
import { currentLens, resizePane, setCamera } from "../scene/camera/camera.ts";
import { currentArena, currentEditor } from "../store/document.ts";
import { select, useSelection } from "../store/selection.ts";
import { useSketch } from "../store/tool.ts";
import { latest } from "../tools/tool.ts";
import { currentTool } from "../tools/tools.ts";
import {
  activeGesture,
  endGesture,
  startGesture,
  steerGesture,
  transformFromKeyboard,
} from "../tools/transforming/gesture.ts";
import { indexOf, openTexts } from "./app-without-browser.ts";

const EYES = { front: [0, -12, 1], top: [0, -1e-9, 13], slanted: [4, -9, 7] };

/** Opens an arena in a view where one unit is about 80 pixels. The views along an axis are flat. */
export async function openInView(text: string, side: keyof typeof EYES = "front") {
  await openTexts({ "test.flux": text });
  resizePane({ width: 800, height: 600 });
  setCamera({ eye: EYES[side], pivot: [0, 0, 1], projection: side === "slanted" ? "perspective" : "orthographic" });
}

const clock = { time: 0 };

/** The pointer over a point of the arena, a second after its last event. */
export function pointerAt(point, held = {}) {
  clock.time += 1000;
  const keys = { shiftKey: false, ctrlKey: false, metaKey: false, ...held };
  latest().pointer = { pixel: currentLens().project(point), isTouch: false, time: clock.time, ...keys };
  return latest().pointer;
}

export function click(...points) {
  for (const point of points) currentTool().click(pointerAt(point));
}

/** Presses at the first point and moves through the rest, leaving the button down. */
export function pull([first, ...rest], held = {}) {
  startGesture(currentTool().grab(pointerAt(first, held))());
  for (const point of rest) activeGesture().move(pointerAt(point, held));
}

export function drag(points, held = {}) {
  pull(points, held);
  endGesture("finish");
}

/** Keys of a US keyboard, during a gesture. */
export function press(...keys) {
  for (const key of keys) {
    const event = { key, code: "", shiftKey: /^[A-Z]$/.test(key), getModifierState: () => false };
    steerGesture({ ...event, preventDefault() {}, stopPropagation() {} });
  }
}

/** Begins a transform by key, and types. */
export function typeMotion(kind, keys) {
  transformFromKeyboard(kind);
  press(...keys);
}

export const selectLabels = (kind, ...labels) => select({ [kind]: labels.map((label) => indexOf(kind, label)) });

export function selectedLabels(kind) {
  const { label } = currentArena()[kind === "vertex" ? "vertices" : `${kind}s`];
  return [...useSelection.getState()[kind]].map((index) => label[index]).sort((a, b) => a - b);
}

export function positionOf(kind, label) {
  const at = 3 * indexOf(kind, label);
  return [...currentArena()[kind === "vertex" ? "vertices" : "concentrations"].position.subarray(at, at + 3)];
}

export const fluxonsNow = () => arenaToJson(currentArena()).fluxons;
export const stepNames = () =>
  currentEditor()
    .history.steps.slice(0, currentEditor().history.position)
    .map(({ name }) => name);
export const readout = () => useSketch.getState().readout;

/** Matches a point to within half a unit of that decimal place. */
export const near = (point, digits = 9) => point.map((value) => expect.closeTo(value, digits));
