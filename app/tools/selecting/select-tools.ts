import { finishWork } from "../../../src/arena/stepwise.ts";
import type { Pixel } from "../../../src/figure/camera/lens.ts";
import { currentAppearance } from "../../store/appearance.ts";
import { untilEdited } from "../../store/between-edits.ts";
import { frameSignal } from "../../store/document.ts";
import { runTask } from "../../store/page/notices.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { modeOf, type SelectMode, select, selectItem, selectNothing, useSelection } from "../../store/selection.ts";
import { type Hit, useSketch, useTool } from "../../store/tool.ts";
import { workInSlices } from "../../worker/work-in-slices.ts";
import { type Gesture, type Pointer, pixelsBetween, type Tool } from "../tool.ts";
import { beginTransform } from "../transforming/transform-gesture.ts";
import { fluxonAt, hitAt, selectedPointAt, standsClear } from "./pick.ts";
import { itemsInside } from "./region.ts";

function targetAt(pointer: Pointer): Hit | null {
  const { target } = useTool.getState();
  if (target === "fluxon") return fluxonAt(pointer);
  const hit = selectedPointAt(pointer) ?? hitAt(pointer);
  return target === "concentration" && hit?.item.kind !== "concentration" ? null : hit;
}

const isSelected = ({ item }: Hit): boolean => useSelection.getState()[item.kind].has(item.index);

/** In a crowd, a drag would nearly always start on some vertex. There it orbits, unless that vertex is selected. */
function isDraggable(pointer: Pointer, hit: Hit | null): hit is Hit {
  if (!hit || modeOf(pointer) !== "replace") return false;
  return isSelected(hit) || (hit.item.kind !== "fluxon" && standsClear(pointer, hit));
}

export function showHover(hover: Hit | null): void {
  if (hover || useSketch.getState().hover) useSketch.setState({ hover });
}

function click(pointer: Pointer): void {
  const hit = targetAt(pointer);
  if (hit) selectItem(hit.item, modeOf(pointer));
  else if (modeOf(pointer) === "replace") selectNothing();
}

export const selectTool: Tool = {
  click,
  hover(pointer) {
    const hit = targetAt(pointer);
    showHover(hit);
    return isDraggable(pointer, hit) ? "move" : hit ? "pointer" : "default";
  },
  grab(pointer) {
    const hit = targetAt(pointer);
    if (!isDraggable(pointer, hit)) return null;
    return () => {
      if (!isSelected(hit)) selectItem(hit.item);
      return beginTransform("move", pointer, { held: hit.point });
    };
  },
};

/** Up to this many vertices are searched at once, so that the next key finds the selection made. */
const MOST_SEARCHED_AT_ONCE = 50_000;

async function selectInside(outline: Pixel[], mode: SelectMode): Promise<void> {
  const appearance = currentAppearance();
  const search = itemsInside(appearance, outline, useTool.getState().target, usePreferences.getState().selectThrough);
  if (appearance.arena.vertices.count <= MOST_SEARCHED_AT_ONCE) return select(finishWork(search), mode);

  const reselected = new AbortController();
  const unsubscribe = useSelection.subscribe(() => reselected.abort());
  const found = await untilEdited((edited) => {
    const until = AbortSignal.any([edited, reselected.signal, frameSignal()]);
    return runTask("Selecting", (task) => workInSlices(search, task), until);
  });
  unsubscribe();
  if (found) select(found, mode);
}

function regionTool(extend: (outline: Pixel[], pixel: Pixel) => Pixel[]): Tool {
  const begin = (start: Pointer): Gesture => {
    let outline = [start.pixel];
    const cancel = (): void => useSketch.setState({ outline: [] });
    return {
      cancel,
      move({ pixel }) {
        outline = extend(outline, pixel);
        useSketch.setState({ outline, hover: null });
      },
      finish() {
        cancel();
        void selectInside(outline, modeOf(start));
      },
    };
  };
  const hover = (pointer: Pointer): string => {
    showHover(targetAt(pointer));
    return "crosshair";
  };
  return { click, hover, grab: (pointer) => () => begin(pointer) };
}

export const boxTool = regionTool(([start], end) => [start, [end[0], start[1]], end, [start[0], end[1]]]);

export const lassoTool = regionTool((outline, pixel) =>
  pixelsBetween(outline[outline.length - 1], pixel) < 5 ? outline : [...outline, pixel],
);
