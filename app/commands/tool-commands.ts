import {
  Anchor,
  BoxSelect,
  CirclePlus,
  GitCommitHorizontal,
  Lasso,
  Link2,
  type LucideIcon,
  MousePointer2,
  PenTool,
  Ruler,
  Shuffle,
} from "lucide-react";
import { type ToolName, useTool } from "../store/tool.ts";
import type { Command } from "./command.ts";

function tool(name: ToolName, title: string, key: string, icon: LucideIcon): Command {
  return {
    title,
    keys: [key],
    icon,
    run: () => useTool.setState({ tool: name }),
    checked: () => useTool.getState().tool === name,
  };
}

export const TOOL_COMMANDS: Record<`${ToolName}Tool`, Command> = {
  selectTool: tool("select", "Select and move", "v", MousePointer2),
  boxTool: tool("box", "Box select", "b", BoxSelect),
  lassoTool: tool("lasso", "Lasso select", "q", Lasso),
  drawTool: { ...tool("draw", "Draw a fluxon", "d", PenTool), divider: true },
  insertTool: tool("insert", "Insert a vertex", "i", GitCommitHorizontal),
  concentrationTool: tool("concentration", "Add a concentration", "c", CirclePlus),
  reattachTool: tool("reattach", "Reattach an end", "e", Anchor),
  reconnectTool: tool("reconnect", "Reconnect two fluxons", "j", Shuffle),
  linkTool: tool("link", "Link neighbours", "k", Link2),
  measureTool: { ...tool("measure", "Measure a distance", "m", Ruler), divider: true },
};
