import type { Arena } from "../../src/arena/arena.ts";
import { NONE } from "../../src/arena/arena.ts";
import { findByLabel } from "../../src/arena/query.ts";
import type { Vec3 } from "../../src/arena/vector.ts";
import { type Anchor, addFluxon, addPlasmoid, type Creation } from "../../src/edit/operations.ts";
import { Lens, type Pixel } from "../scene/camera/camera.ts";
import { currentArena, perFile } from "../store/document.ts";
import { perform } from "../store/history.ts";
import { notify } from "../store/notices.ts";
import { select } from "../store/selection.ts";
import { type Hit, useSketch, useTool } from "../store/tool.ts";
import { pointInAir, pointOnGround } from "./point-under-pointer.ts";
import { concentrationUnder, reachOf } from "./selecting/pick.ts";
import { type Pointer, pixelsBetween, type Tool } from "./tool.ts";

const lastClick = perFile(() => ({ pixel: [0, 0] as Pixel, time: -Infinity }));

const DOUBLE_CLICK_MS = 500;

const pathSoFar = (): Vec3[] => useSketch.getState().path;

function anchorAt(pointer: Pointer): Hit | null {
  const { drawing } = useTool.getState();
  if (drawing === "plasmoid" || (drawing === "open" && pathSoFar().length > 0)) return null;
  return concentrationUnder(pointer);
}

function nextPoint(pointer: Pointer): Vec3 | null {
  const path = pathSoFar();
  const isFoot = path.length === 0 && useTool.getState().drawing !== "plasmoid";
  return isFoot ? pointOnGround(pointer) : pointInAir(pointer, path.at(-1));
}

function isOn(pointer: Pointer, point: Vec3 | undefined): boolean {
  const pixel = point && new Lens().project(point);
  return !!pixel && pixelsBetween(pixel, pointer.pixel) <= reachOf(pointer);
}

function add(operation: (arena: Arena) => Creation): void {
  const added = perform(operation);
  if (!added) return;
  select({ fluxon: added.created });
  useSketch.setState({ path: [], cursor: null });
}

function addTo(to: Anchor, points: Vec3[]): void {
  const { path, startLabel } = useSketch.getState();
  const start = startLabel === null ? NONE : findByLabel(currentArena(), "concentration", startLabel);
  add((arena) => addFluxon(arena, { from: start === NONE ? { position: path[0] } : start, to, points }));
}

/** The last click is the end: for a closed fluxon, the place of a new concentration on the boundary. */
export function finishDrawing(): void {
  const path = pathSoFar();
  const { drawing } = useTool.getState();
  if (drawing === "plasmoid") add((arena) => addPlasmoid(arena, path));
  else if (drawing === "open") addTo("open", path.slice(1));
  else if (path.length > 1) {
    const position = useSketch.getState().grounds[path.length - 1];
    if (position) addTo({ position }, path.slice(1, -1));
    else notify("warning", "End the fluxon on the boundary, or on a concentration.", { topic: "edit" });
  }
}

export const takeBackPoint = (): void => useSketch.setState({ path: pathSoFar().slice(0, -1) });

export const drawTool: Tool = {
  hover(pointer) {
    const hover = anchorAt(pointer);
    useSketch.setState({ hover, cursor: hover?.point ?? nextPoint(pointer) });
    return "crosshair";
  },
  click(pointer) {
    const path = pathSoFar();
    const isRepeat = isOn(pointer, path.at(-1));
    // The first half of a double-click may have finished a fluxon. Its second half must not start another.
    const isEcho =
      pointer.time - lastClick().time < DOUBLE_CLICK_MS &&
      pixelsBetween(lastClick().pixel, pointer.pixel) <= reachOf(pointer);
    const closesRing = useTool.getState().drawing === "plasmoid" && path.length > 2 && isOn(pointer, path[0]);
    const hit = anchorAt(pointer);
    Object.assign(lastClick(), { pixel: pointer.pixel, time: pointer.time });
    if (path.length === 0 && isEcho) return;
    if (isRepeat || (isEcho && !hit) || closesRing) return finishDrawing();
    if (hit && path.length > 0) return addTo(hit.item.index, path.slice(1));
    const point = hit?.point ?? nextPoint(pointer);
    if (!point) return notify("info", "Start on the boundary, or on a concentration.", { topic: "edit" });
    if (path.length === 0)
      useSketch.setState({ startLabel: hit && currentArena().concentrations.label[hit.item.index] });
    const grounds = [...useSketch.getState().grounds.slice(0, path.length), pointOnGround(pointer)];
    useSketch.setState({ path: [...path, point], grounds });
  },
  key(key) {
    const path = pathSoFar();
    // One Backspace too many must not go on to delete the last fluxon drawn.
    if (path.length === 0) return key === "Backspace";
    if (key === "Enter") finishDrawing();
    else if (key === "Backspace") takeBackPoint();
    return key === "Enter" || key === "Backspace";
  },
};
