import { Box, Expand, Focus, Maximize, PanelLeft, PanelRight } from "lucide-react";
import type { Vec3 } from "../../src/arena/vector.ts";
import { seriesSubject } from "../files/frames/series-subject.ts";
import { showDialog } from "../panels/dialogs/show-dialog.tsx";
import { isOrthographic } from "../scene/camera/camera.ts";
import {
  frameAll,
  frameEverything,
  frameOpenSphere,
  frameSelection,
  frameSubject,
  lookFrom,
} from "../scene/camera/framing.ts";
import { currentArena, fileSignal } from "../store/document.ts";
import { type DrawerTab, showSideTab } from "../store/page/layout.ts";
import { notify, runTask } from "../store/page/notices.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { useView } from "../store/view.ts";
import { type Command, choiceOf, drawerSwitch, switchFor } from "./command.ts";
import { isSeries, SERIES_COMMANDS } from "./series-commands.ts";
import { SUN_COMMANDS } from "./sun-commands.ts";

const from = (title: string, key: string, side: Vec3): Command => ({
  title,
  submenu: "Look",
  keys: [key],
  run: () => lookFrom(side),
});

async function frameSeries(): Promise<void> {
  const found = await runTask(
    "Reading the series",
    async (control) => ({ subject: await seriesSubject(control, useView.getState().clip) }),
    fileSignal(),
  );
  if (found?.subject) frameSubject(found.subject);
  else if (found) notify("info", "No frame has anything inside the clip box.");
}

const drawer = (title: string, tab: DrawerTab): Command => ({ title, submenu: "Panels", ...drawerSwitch(tab) });

export const VIEW_COMMANDS = {
  frameSelection: { title: "Frame the selection", keys: ["f"], icon: Focus, run: frameSelection },
  frameAll: { title: "Frame the fluxons", keys: ["Shift+f", "Home"], icon: Maximize, run: frameAll },
  frameEverything: {
    title: "Frame everything",
    keys: ["Shift+Home"],
    words: "all open ends zoom out fit",
    run: frameEverything,
  },
  frameSeries: { title: "Frame the whole series", icon: Expand, enabled: isSeries, run: frameSeries },
  frameOpenSphere: {
    title: "Frame the open sphere",
    enabled: () => currentArena().settings.openSphere !== null,
    run: frameOpenSphere,
  },
  front: { ...from("From the front (−y)", "1", [0, -1, 0]), divider: true },
  side: from("From the side (+x)", "3", [1, 0, 0]),
  top: from("From above (+z)", "7", [0, 0, 1]),
  lookFrom: {
    title: "From a longitude and latitude…",
    submenu: "Look",
    words: "look viewpoint carrington earth",
    run: () => showDialog(async () => (await import("../scene/camera/look-from-dialog.tsx")).LookFromDialog, {}),
  },
  orthographic: {
    title: "Orthographic",
    keys: ["5"],
    icon: Box,
    checked: isOrthographic,
    run: () => usePreferences.setState({ projection: isOrthographic() ? "perspective" : "orthographic" }),
  },
  showMap: SUN_COMMANDS.showMap,
  swapPolarity: { title: "Swap red and blue, as in FLUX's plots", ...switchFor("swapPolarity") },
  appearance: { title: "Colours and filters", divider: true, run: () => showSideTab("view") },
  settings: { title: "Arena settings", run: () => showSideTab("settings") },
  outline: { title: "Outline", submenu: "Panels", icon: PanelLeft, ...switchFor("outlineOpen") },
  inspector: { title: "Side panel", submenu: "Panels", icon: PanelRight, ...switchFor("inspectorOpen") },
  history: { title: "History", submenu: "Panels", run: () => showSideTab("history") },
  problems: drawer("Problems", "problems"),
  source: drawer("Source rows", "source"),
  map: drawer("Footpoint map", "map"),
  ...SERIES_COMMANDS,
  systemTheme: { title: "Theme: follow the system", divider: true, submenu: "Theme", ...choiceOf("theme", "system") },
  darkTheme: { title: "Theme: dark", submenu: "Theme", ...choiceOf("theme", "dark") },
  lightTheme: { title: "Theme: light", submenu: "Theme", ...choiceOf("theme", "light") },
} satisfies Record<string, Command>;
