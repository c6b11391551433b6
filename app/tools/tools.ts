import { useDocument } from "../store/document.ts";
import { EMPTY_SKETCH, type ToolName, useSketch, useTool } from "../store/tool.ts";
import { concentrationTool, insertTool, linkTool, measureTool, reattachTool, reconnectTool } from "./click-tools.ts";
import { drawTool } from "./draw-tool.ts";
import { boxTool, lassoTool, selectTool } from "./selecting/select-tools.ts";
import type { Tool } from "./tool.ts";

const TOOLS: Record<ToolName, Tool> = {
  select: selectTool,
  box: boxTool,
  lasso: lassoTool,
  draw: drawTool,
  insert: insertTool,
  concentration: concentrationTool,
  reattach: reattachTool,
  reconnect: reconnectTool,
  link: linkTool,
  measure: measureTool,
};

export const currentTool = (): Tool => TOOLS[useTool.getState().tool];
export const isSelecting = (tool: ToolName): boolean => tool === "select" || tool === "box" || tool === "lasso";
export const clearSketch = (): void => useSketch.setState(EMPTY_SKETCH);

useTool.subscribe((now, before) => {
  if (now.tool !== before.tool || now.drawing !== before.drawing) clearSketch();
});

// Half-given input names indices, which an undo or another frame may have taken away.
useDocument.subscribe((now, before) => {
  if (now.structure !== before.structure) clearSketch();
});
