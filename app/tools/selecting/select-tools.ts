import type { Pixel } from "../../scene/camera/camera.ts";
import { currentAppearance } from "../../store/appearance.ts";
import { usePreferences } from "../../store/preferences.ts";
import { modeOf, select, selectItem, selectNothing, useSelection } from "../../store/selection.ts";
import { type Hit, useSketch, useTool } from "../../store/tool.ts";
import { type Gesture, type Pointer, pixelsBetween, type Tool } from "../tool.ts";
import { beginTransform } from "../transforming/transform-gesture.ts";
import { hitAt, selectedPointAt, standsClear } from "./pick.ts";
import { rowsInside } from "./region.ts";

function targetAt(pointer: Pointer): Hit | null {
  const { target } = useTool.getState();
  if (target === "fluxon") return hitAt(pointer, true);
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
        const through = usePreferences.getState().selectThrough;
        select(rowsInside(currentAppearance(), outline, useTool.getState().target, through), modeOf(start));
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
