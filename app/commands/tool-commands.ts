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

function tool(name: ToolName, title: string, key: string, icon: LucideIcon, hint: string): Command {
  return {
    title,
    keys: [key],
    icon,
    hint,
    run: () => useTool.setState({ tool: name }),
    checked: () => useTool.getState().tool === name,
  };
}

export const TOOL_COMMANDS: Record<`${ToolName}Tool`, Command> = {
  selectTool: tool(
    "select",
    "Select and move",
    "v",
    MousePointer2,
    "Click to select, then drag it to move. Drag elsewhere to orbit, right-drag to pan.",
  ),
  boxTool: tool("box", "Box select", "b", BoxSelect, "Drag a box. Shift adds, Ctrl removes, Alt+drag orbits."),
  lassoTool: tool("lasso", "Lasso select", "q", Lasso, "Draw round things. Shift adds, Ctrl removes, Alt+drag orbits."),
  drawTool: {
    ...tool(
      "draw",
      "Draw a fluxon",
      "d",
      PenTool,
      "Click the start, then each bend. Double-click the last point, or click a concentration, to finish.",
    ),
    divider: true,
  },
  insertTool: tool(
    "insert",
    "Insert a vertex",
    "i",
    GitCommitHorizontal,
    "Click a fluxon where it should get a vertex.",
  ),
  concentrationTool: tool(
    "concentration",
    "Add a concentration",
    "c",
    CirclePlus,
    "Click the boundary. Shift+click gives the opposite sign.",
  ),
  reattachTool: tool(
    "reattach",
    "Reattach an end",
    "e",
    Anchor,
    "Click a fluxon near the end to move, then the concentration to tie it to.",
  ),
  reconnectTool: tool(
    "reconnect",
    "Reconnect two fluxons",
    "j",
    Shuffle,
    "Click a fluxel, then another. The fluxons swap their tails there.",
  ),
  linkTool: tool(
    "link",
    "Link neighbours",
    "k",
    Link2,
    "Click a vertex, then the one to add to or remove from its neighbours.",
  ),
  measureTool: { ...tool("measure", "Measure a distance", "m", Ruler, "Click two points."), divider: true },
};
