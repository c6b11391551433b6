import { Magnet, Move3d, Redo2, Rotate3d, Scale3d, Spline, Tornado, Undo2 } from "lucide-react";
import type { Motion } from "../../src/edit/transform/transform.ts";
import { currentEditor } from "../store/document.ts";
import { redo, undo } from "../store/history.ts";
import { pendingEdit } from "../store/pending-edit.ts";
import { selectedCount } from "../store/selection.ts";
import { isDrawing, useTool } from "../store/tool.ts";
import { takeBackPoint } from "../tools/draw-tool.ts";
import { transformFromKeyboard } from "../tools/transforming/gesture.ts";
import { type Command, choiceOf, switchFor } from "./command.ts";

export const hasSelection = (): boolean => selectedCount() > 0;

function transformBy(kind: Motion["kind"]): Pick<Command, "run" | "enabled"> {
  return { enabled: hasSelection, run: () => transformFromKeyboard(kind) };
}

function gizmoFor(gizmo: Motion["kind"]): Pick<Command, "run" | "checked"> {
  return { run: () => useTool.setState({ gizmo }), checked: () => useTool.getState().gizmo === gizmo };
}

export const EDIT_COMMANDS = {
  undo: {
    title: "Undo",
    keys: ["$mod+z"],
    icon: Undo2,
    run: () => (isDrawing() && !pendingEdit() ? takeBackPoint() : undo()),
    enabled: () => isDrawing() || pendingEdit() !== null || currentEditor().history.position > 0,
  },
  redo: {
    title: "Redo",
    keys: ["$mod+Shift+z", "$mod+y"],
    icon: Redo2,
    run: redo,
    enabled: () => currentEditor().history.position < currentEditor().history.steps.length,
  },
  move: { title: "Move", keys: ["g"], divider: true, ...transformBy("move") },
  rotate: { title: "Rotate", keys: ["r"], ...transformBy("rotate") },
  scale: { title: "Scale", keys: ["s"], ...transformBy("scale") },
  twist: { title: "Twist about the local vertical", keys: ["t"], ...transformBy("twist") },
  moveGizmo: { title: "Move handles", keys: ["Shift+g"], icon: Move3d, divider: true, ...gizmoFor("move") },
  rotateGizmo: { title: "Rotate handles", keys: ["Shift+r"], icon: Rotate3d, ...gizmoFor("rotate") },
  scaleGizmo: { title: "Scale handles", keys: ["Shift+s"], icon: Scale3d, ...gizmoFor("scale") },
  twistGizmo: { title: "Twist handle", keys: ["Shift+t"], icon: Tornado, ...gizmoFor("twist") },
  soft: { title: "Soft falloff along the fluxon", keys: ["o"], icon: Spline, divider: true, ...switchFor("soft") },
  snap: { title: "Snap", keys: ["n"], icon: Magnet, ...switchFor("snap") },
  slide: { title: "Footpoints slide on their boundary", ...switchFor("slide") },
  keepInside: { title: "Keep vertices on the legal side", ...switchFor("keepInside") },
  guardWarn: { title: "Crossings: warn", divider: true, ...choiceOf("guard", "warn") },
  guardBlock: { title: "Crossings: block", ...choiceOf("guard", "block") },
  guardOff: { title: "Crossings: ignore", ...choiceOf("guard", "off") },
} satisfies Record<string, Command>;
