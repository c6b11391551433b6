import { type ToolName, useTool } from "../store/tool.ts";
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
