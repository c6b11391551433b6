import type { Command } from "../commands/command.ts";
import { showDialog } from "../panels/dialogs/show-dialog.tsx";

const screenDialogs = () => import("./screen/screen-dialogs.tsx");

export const FIGURE_COMMANDS = {
  figure: {
    title: "Figure (PDF, SVG, PNG)…",
    keys: ["p"],
    words: "paper plot vector print render",
    divider: true,
    run: () => showDialog(async () => (await import("./dialogs/figure-dialog.tsx")).FigureDialog, {}),
  },
  screenshot: { title: "Screenshot…", run: () => showDialog(async () => (await screenDialogs()).ScreenshotDialog, {}) },
  video: { title: "Video…", run: () => showDialog(async () => (await screenDialogs()).VideoDialog, {}) },
} satisfies Record<string, Command>;
