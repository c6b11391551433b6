import { withPlatformKeys } from "../commands/keys.ts";
import { isTouchScreen } from "../store/page/layout.ts";
import type { ToolName, ToolState } from "../store/tool.ts";

/** For the mouse, and where clicks alone will not do, for fingers. */
type Hint = [mouse: string, touch?: string];

const inTouchWords = (hint: string): string => hint.replaceAll("Click", "Tap").replaceAll("click", "tap");

const TRANSFORMING: Hint = [
  "X, Y or Z locks an axis, with Shift a plane. Type a value. Ctrl snaps. Esc cancels.",
  "A second finger cancels.",
];

const TWISTING: Hint = [
  "Circle the pointer, or type the degrees. Ctrl snaps. Esc cancels.",
  "A second finger cancels.",
];

const DEPTH_KEYS = "↑ and ↓ set the depth.";

const withDepthKeys = (steps: string): Hint => [`${steps} ${DEPTH_KEYS}`, inTouchWords(steps)];

const DRAWING: Record<ToolState["drawing"], Hint> = {
  closed: withDepthKeys("Click the boundary, then each bend. Double-click the boundary to finish."),
  open: withDepthKeys("Click the boundary, then each bend. Double-click the last one to finish."),
  plasmoid: withDepthKeys("Click three points or more, then the first one again."),
};

const TOOLS: Record<Exclude<ToolName, "draw">, Hint> = {
  select: [
    "Click to select, then drag it to move. Drag elsewhere to orbit, right-drag to pan.",
    "Tap to select, then drag it to move. Drag elsewhere to orbit. Two fingers pan and zoom.",
  ],
  box: ["Drag a box. Shift adds, Ctrl removes, Alt+drag orbits.", "Drag a box. Two fingers pan and zoom."],
  lasso: [
    "Draw round things. Shift adds, Ctrl removes, Alt+drag orbits.",
    "Draw round things. Two fingers pan and zoom.",
  ],
  insert: ["Click a fluxon where it should get a vertex."],
  concentration: [
    "Click the boundary. Shift+click gives the opposite sign.",
    "Tap the boundary. A negative flux makes a sink.",
  ],
  reattach: ["Click a fluxon near the end to move, then the concentration to tie it to."],
  reconnect: ["Click a fluxel, then another. The fluxons swap their tails there."],
  link: ["Click a vertex, then the one to add to or remove from its neighbours."],
  measure: ["Click two points."],
};

export function hintFor({ tool, drawing, transforming, twisting }: ToolState): string {
  const [mouse, touch] = transforming
    ? twisting
      ? TWISTING
      : TRANSFORMING
    : tool === "draw"
      ? DRAWING[drawing]
      : TOOLS[tool];
  if (!isTouchScreen()) return withPlatformKeys(mouse);
  return touch ?? inTouchWords(mouse);
}
