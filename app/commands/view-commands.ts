import { Box, CircleHelp, Focus, Maximize, PanelLeft, PanelRight, Search } from "lucide-react";
import type { Vec3 } from "../../src/arena/vector.ts";
import { showFrame, togglePlaying } from "../files/frames/show-frame.ts";
import { isOrthographic } from "../scene/camera/camera.ts";
import { frameAll, frameOpenSphere, frameSelection, lookFrom } from "../scene/camera/framing.ts";
import { currentArena } from "../store/document.ts";
import { type DrawerTab, openDialog, showSideTab, toggleDrawer, useLayout } from "../store/layout.ts";
import { usePreferences } from "../store/preferences.ts";
import { useSeries } from "../store/series.ts";
import { type Command, choiceOf, switchFor } from "./command.ts";

const from = (title: string, key: string, side: Vec3): Command => ({ title, keys: [key], run: () => lookFrom(side) });
const isSeries = (): boolean => useSeries.getState().frames.length > 1;

function drawer(title: string, tab: DrawerTab): Command {
  return { title, run: () => toggleDrawer(tab), checked: () => useLayout.getState().drawer === tab };
}

export const VIEW_COMMANDS = {
  frameSelection: { title: "Frame the selection", keys: ["f"], icon: Focus, run: frameSelection },
  frameAll: { title: "Frame the fluxons", keys: ["Shift+f", "Home"], icon: Maximize, run: frameAll },
  frameOpenSphere: {
    title: "Frame the open sphere",
    enabled: () => currentArena().settings.openSphere !== null,
    run: frameOpenSphere,
  },
  front: from("From the front (−y)", "1", [0, -1, 0]),
  side: from("From the side (+x)", "3", [1, 0, 0]),
  top: from("From above (+z)", "7", [0, 0, 1]),
  orthographic: {
    title: "Orthographic",
    keys: ["5"],
    icon: Box,
    checked: isOrthographic,
    run: () => usePreferences.setState({ projection: isOrthographic() ? "perspective" : "orthographic" }),
  },
  swapPolarity: { title: "Swap red and blue, as in FLUX's plots", ...switchFor("swapPolarity") },
  outline: { title: "Outline", icon: PanelLeft, divider: true, ...switchFor("outlineOpen") },
  inspector: { title: "Side panel", icon: PanelRight, ...switchFor("inspectorOpen") },
  appearance: { title: "Colours and filters", run: () => showSideTab("view") },
  settings: { title: "Arena settings", run: () => showSideTab("settings") },
  history: { title: "History", run: () => showSideTab("history") },
  problems: drawer("Problems", "problems"),
  source: drawer("Source rows", "source"),
  map: drawer("Footpoint map", "map"),
  play: { title: "Play or pause", keys: ["Space"], divider: true, enabled: isSeries, run: togglePlaying },
  nextFrame: {
    title: "Next frame",
    keys: ["."],
    enabled: isSeries,
    run: () => showFrame(useSeries.getState().wanted + 1),
  },
  previousFrame: {
    title: "Previous frame",
    keys: [","],
    enabled: isSeries,
    run: () => showFrame(useSeries.getState().wanted - 1),
  },
  systemTheme: { title: "Theme: follow the system", divider: true, ...choiceOf("theme", "system") },
  darkTheme: { title: "Theme: dark", ...choiceOf("theme", "dark") },
  lightTheme: { title: "Theme: light", ...choiceOf("theme", "light") },
} satisfies Record<string, Command>;

export const HELP_COMMANDS = {
  palette: { title: "Find a command…", keys: ["$mod+k"], icon: Search, run: () => openDialog({ kind: "palette" }) },
  help: {
    title: "Shortcuts and gestures",
    keys: ["Shift+?"],
    icon: CircleHelp,
    run: () => openDialog({ kind: "help" }),
  },
} satisfies Record<string, Command>;
