import { create } from "zustand";
import type { Item, ItemKind } from "../../src/arena/query.ts";
import type { Vec3 } from "../../src/arena/vector.ts";
import type { Motion } from "../../src/edit/transform/transform.ts";
import type { SelectMode } from "./selection.ts";

export type ToolName =
  "select" | "box" | "lasso" | "draw" | "insert" | "concentration" | "reattach" | "reconnect" | "link" | "measure";

export interface ToolState {
  tool: ToolName;
  /** What box, lasso, all and invert choose; with "fluxon", a click does too. */
  target: ItemKind;
  /** What a finger's selecting does, since it has no Shift or Ctrl. */
  touchMode: SelectMode;
  gizmo: Motion["kind"];
  /** Arc length over which a soft transform fades, and the grid of a snapped move; null fits them to the arena. */
  falloff: number | null;
  snapStep: number | null;
  drawing: "closed" | "open" | "plasmoid";
  /** The height above the boundary at which points are drawn; null places them by depth. */
  drawingHeight: number | null;
  newFlux: number;
  /** A transform is under way. */
  transforming: boolean;
  /** Whether that is a twist, which takes no lock to an axis. */
  twisting: boolean;
}

export const useTool = create<ToolState>(() => ({
  tool: "select",
  target: "vertex",
  touchMode: "replace",
  gizmo: "move",
  falloff: null,
  snapStep: null,
  drawing: "closed",
  drawingHeight: null,
  newFlux: 1,
  transforming: false,
  twisting: false,
}));

/** What lies under the pointer. */
export interface Hit {
  item: Item;
  point: Vec3;
  /** The nearest fluxel, and how far along it. */
  fluxel: { index: number; t: number } | null;
  /** The vertex there, also when it is a footpoint and `item` is its concentration. */
  vertex: number | null;
}

/** A large drag, drawn without changing the arena: a marked point p shows at pivot + linear (p − pivot) + offset. */
export interface MotionPreview {
  /** 1 at each index that moves. They are the same arrays throughout a gesture. */
  vertices: Uint8Array;
  concentrations: Uint8Array;
  /** A 3×3 matrix, row by row. */
  linear: number[];
  pivot: Vec3;
  offset: Vec3;
}

/** What a gesture shows while it lasts. It changes with each pointer event, so React does not subscribe to it. */
interface Sketch {
  hover: Hit | null;
  /** Points clicked so far, and where the next one would go. */
  path: Vec3[];
  cursor: Vec3 | null;
  /** The label of the concentration that a fluxon is being drawn from. A label holds in every frame; an index does not. */
  startLabel: number | null;
  /** The point of the boundary that lay under each click of the path. */
  grounds: (Vec3 | null)[];
  /** How far behind the last point of the path the next one goes, or behind the pivot if there is none. */
  depthStep: number;
  /** A box or lasso, in pixels. */
  outline: [number, number][];
  /** The line that a transform is locked to. */
  guide: { through: Vec3; axis: number } | null;
  preview: MotionPreview | null;
  readout: string;
}

const EMPTY_SKETCH: Sketch = {
  hover: null,
  path: [],
  cursor: null,
  startLabel: null,
  grounds: [],
  depthStep: 0,
  outline: [],
  guide: null,
  preview: null,
  readout: "",
};
export const useSketch = create<Sketch>(() => EMPTY_SKETCH);

export const clearSketch = (): void => useSketch.setState(EMPTY_SKETCH);
export const isDrawing = (): boolean => useTool.getState().tool === "draw" && useSketch.getState().path.length > 0;

/** Other half-given input names indices, which an undo or another frame may have taken away. A drawing names none. */
export function keepOnlyDrawing(): void {
  if (isDrawing()) useSketch.setState({ hover: null });
  else clearSketch();
}

export function resetTool(): void {
  useTool.setState({ tool: "select", falloff: null, snapStep: null, drawingHeight: null });
  clearSketch();
}
