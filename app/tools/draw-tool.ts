import { NONE } from "../../src/arena/arena.ts";
import { findByLabel } from "../../src/arena/query.ts";
import { heightAbove } from "../../src/arena/surface.ts";
import type { Vec3 } from "../../src/arena/vector.ts";
import type { Anchor, Creation } from "../../src/edit/operations.ts";
import type { Pixel } from "../../src/figure/camera/lens.ts";
import { roundLength, sizeOf, snapped } from "../../src/geometry/extent.ts";
import { operate } from "../operations/operate.ts";
import { currentLens } from "../scene/camera/camera.ts";
import { currentArena, perFile } from "../store/document.ts";
import { notify } from "../store/page/notices.ts";
import { rounded } from "../store/page/wording.ts";
import { select } from "../store/selection.ts";
import { type Hit, useSketch, useTool } from "../store/tool.ts";
import { pointAtLevel, pointInAir, pointOnGround } from "./point-under-pointer.ts";
import { concentrationUnder, reachOf } from "./selecting/pick.ts";
import { latest, type Pointer, pixelsBetween, type Tool } from "./tool.ts";

const lastClick = perFile(() => ({ pixel: [0, 0] as Pixel, time: -Infinity }));

const DOUBLE_CLICK_MS = 500;
/** What an arrow key or the wheel adds to the depth, as a share of the arena's size. */
const NOTCH = 0.02;

const pathSoFar = (): Vec3[] => useSketch.getState().path;

function anchorAt(pointer: Pointer): Hit | null {
  const { drawing } = useTool.getState();
  if (drawing === "plasmoid" || (drawing === "open" && pathSoFar().length > 0)) return null;
  return concentrationUnder(pointer);
}

function nextPoint(pointer: Pointer): Vec3 | null {
  const path = pathSoFar();
  const isFoot = path.length === 0 && useTool.getState().drawing !== "plasmoid";
  if (isFoot) return pointOnGround(pointer);
  const { drawingHeight } = useTool.getState();
  if (drawingHeight !== null) return pointAtLevel(pointer, drawingHeight, path.at(-1));
  return pointInAir(pointer, path.at(-1), useSketch.getState().depthStep);
}

function describePoint(point: Vec3): string {
  const { path, depthStep } = useSketch.getState();
  const arena = currentArena();
  const height = heightAbove(arena.settings.boundary)(...point);
  const told = Math.abs(height) < 1e-9 * sizeOf(arena) ? "" : `Height ${rounded(height)}`;
  if (depthStep === 0) return told;
  const side = depthStep > 0 ? "behind" : "in front of";
  const reference = path.length > 0 ? "last point" : "centre of the view";
  return [told, `${rounded(Math.abs(depthStep))} ${side} the ${reference}`].filter(Boolean).join(", ");
}

function showNextPoint(pointer: Pointer): void {
  const hover = anchorAt(pointer);
  const cursor = hover?.point ?? nextPoint(pointer);
  useSketch.setState({ hover, cursor, readout: cursor ? describePoint(cursor) : "" });
}

/** Sets the height of the points to come, or with null, how far behind the last point the next one goes. */
export function placeNextPoint(drawingHeight: number | null, depthStep = 0): void {
  useTool.setState({ drawingHeight });
  useSketch.setState({ depthStep });
  const { pointer } = latest();
  if (pointer && useSketch.getState().cursor) showNextPoint(pointer);
}

/** Takes the next point further away or higher, by some notches. */
function nudge(notches: number): void {
  const step = roundLength(currentArena(), NOTCH);
  const { drawingHeight } = useTool.getState();
  const nudged = (value: number): number => snapped(value + notches * step, step);
  if (drawingHeight === null) placeNextPoint(null, nudged(useSketch.getState().depthStep));
  else placeNextPoint(Math.max(step, nudged(drawingHeight)));
}

function isOn(pointer: Pointer, point: Vec3 | undefined): boolean {
  const pixel = point && currentLens().project(point);
  return !!pixel && pixelsBetween(pixel, pointer.pixel) <= reachOf(pointer);
}

function showAdded(added: Creation | null): void {
  if (!added) return;
  select({ fluxon: added.created });
  useSketch.setState({ path: [], cursor: null, depthStep: 0, readout: "" });
}

function addTo(to: Anchor, points: Vec3[]): void {
  const { path, startLabel } = useSketch.getState();
  const start = startLabel === null ? NONE : findByLabel(currentArena(), "concentration", startLabel);
  void operate("addFluxon", { from: start === NONE ? { position: path[0] } : start, to, points }).then(showAdded);
}

/** The last click is the end: for a closed fluxon, the position of a new concentration on the boundary. */
export function finishDrawing(): void {
  const path = pathSoFar();
  const { drawing } = useTool.getState();
  if (drawing === "plasmoid") void operate("addPlasmoid", path).then(showAdded);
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
    showNextPoint(pointer);
    return "crosshair";
  },
  click(pointer) {
    const path = pathSoFar();
    const isRepeat = isOn(pointer, path.at(-1));
    // The first half of a double-click may have finished a fluxon. Its second half must not start another.
    const isSecondClick =
      pointer.time - lastClick().time < DOUBLE_CLICK_MS &&
      pixelsBetween(lastClick().pixel, pointer.pixel) <= reachOf(pointer);
    const closesRing = useTool.getState().drawing === "plasmoid" && path.length > 2 && isOn(pointer, path[0]);
    const hit = anchorAt(pointer);
    Object.assign(lastClick(), { pixel: pointer.pixel, time: pointer.time });
    if (path.length === 0 && isSecondClick) return;
    if (isRepeat || (isSecondClick && !hit) || closesRing) return finishDrawing();
    if (hit && path.length > 0) return addTo(hit.item.index, path.slice(1));
    const point = hit?.point ?? nextPoint(pointer);
    if (!point) return notify("info", "Start on the boundary, or on a concentration.", { topic: "edit" });
    if (path.length === 0)
      useSketch.setState({ startLabel: hit && currentArena().concentrations.label[hit.item.index] });
    const grounds = [...useSketch.getState().grounds.slice(0, path.length), pointOnGround(pointer)];
    useSketch.setState({ path: [...path, point], grounds, depthStep: 0 });
    useSketch.setState({ readout: describePoint(point) });
  },
  roll: nudge,
  key(key) {
    if (key === "ArrowUp" || key === "ArrowDown") {
      nudge(key === "ArrowUp" ? 1 : -1);
      return true;
    }
    const path = pathSoFar();
    // One Backspace too many must not go on to delete the last fluxon drawn.
    if (path.length === 0) return key === "Backspace";
    if (key === "Enter") finishDrawing();
    else if (key === "Backspace") takeBackPoint();
    return key === "Enter" || key === "Backspace";
  },
};
