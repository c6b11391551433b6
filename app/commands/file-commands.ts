import { FolderOpen } from "lucide-react";
import { compareWithFile, compareWithSnapshot } from "../files/opening/compare.ts";
import { chooseFiles, chooseFolder } from "../files/opening/intake.ts";
import { closeArena, openNewArena } from "../files/opening/open.ts";
import { exportArena } from "../files/saving/export.ts";
import { shareAsHtml } from "../files/saving/share.ts";
import { openDialog } from "../store/layout.ts";
import type { Command } from "./command.ts";

export const EXPORT_COMMANDS = {
  export: { title: "Export, keeping the file's layout", keys: ["$mod+s"], divider: true, run: () => exportArena() },
  exportPlain: { title: "Export as plain .flux", run: () => exportArena("flux", false) },
  exportGzip: { title: "Export as gzipped .flux.gz", run: () => exportArena("flux", true) },
  exportNormal: { title: "Export normalised, as FLUX saves", run: () => exportArena("normal") },
  figure: { title: "Figure (PNG)…", keys: ["p"], divider: true, run: () => openDialog({ kind: "figure" }) },
  video: { title: "Video…", run: () => openDialog({ kind: "video" }) },
  share: { title: "Share as HTML", run: shareAsHtml },
  exportVtk: { title: "VTK for ParaView", divider: true, run: () => exportArena("vtk") },
  exportCsv: { title: "CSV of vertices", run: () => exportArena("csv") },
  exportFluxonCsv: { title: "CSV of fluxons", run: () => exportArena("fluxon-csv") },
  exportJson: { title: "JSON", run: () => exportArena("json") },
} satisfies Record<string, Command>;

export const FILE_COMMANDS = {
  open: { title: "Open…", keys: ["$mod+o"], icon: FolderOpen, run: chooseFiles },
  openFolder: { title: "Open a folder as a series…", run: chooseFolder },
  newArena: { title: "New arena", run: openNewArena },
  generate: { title: "Generate an arena…", run: () => openDialog({ kind: "generate", generator: "rope" }) },
  recover: { title: "Recover work…", run: () => openDialog({ kind: "recovery" }) },
  compare: { title: "Compare with a file…", divider: true, run: compareWithFile },
  snapshot: { title: "Compare with the arena as it is now", run: compareWithSnapshot },
  ...EXPORT_COMMANDS,
  close: { title: "Close", divider: true, run: closeArena },
} satisfies Record<string, Command>;
