import { FolderOpen, Save } from "lucide-react";
import { COSTLY_MEASURES, type MeasureName } from "../../src/analysis/measures/measures.ts";
import { EXPORT_FORMATS, type ExportFormat, FORMAT_NAMES } from "../../src/export/formats.ts";
import { FIGURE_COMMANDS } from "../figures/figure-commands.ts";
import { compareWithFile, compareWithSnapshot } from "../files/opening/compare.ts";
import { chooseFiles, chooseFolder } from "../files/opening/intake.ts";
import { closeArena, openNewArena } from "../files/opening/open.ts";
import { exportArena } from "../files/saving/export.ts";
import { save, saveAllFrames, saveAs } from "../files/saving/save.ts";
import { shareAsHtml } from "../files/sharing/share.ts";
import { showGenerateDialog } from "../panels/dialogs/generate.tsx";
import { showRecoveryDialog } from "../panels/dialogs/recovery.tsx";
import type { Command } from "./command.ts";
import { isSeries } from "./series-commands.ts";
import { SUN_COMMANDS } from "./sun-commands.ts";

/** A command for each of these formats, and then another for each that can hold the costly measures. */
function exportCommands(formats: ExportFormat[], submenu?: string): Record<`export:${string}`, Command> {
  const commandFor = (format: ExportFormat, measures: readonly MeasureName[]): [string, Command] => [
    ["export", format, ...measures].join(":"),
    {
      title: `${EXPORT_FORMATS[format].title}${measures.length > 0 ? ", with cell measures" : ""}`,
      words: ["export", ...measures].join(" "),
      submenu,
      divider: submenu !== undefined && format === formats[0] && measures.length === 0,
      run: () => exportArena(format, { measures }),
    },
  ];
  const measured = formats.filter((format) => EXPORT_FORMATS[format].takesMeasures);
  return Object.fromEntries([
    ...formats.map((format) => commandFor(format, [])),
    ...measured.map((format) => commandFor(format, COSTLY_MEASURES)),
  ]);
}

export const EXPORT_COMMANDS = {
  export: { title: EXPORT_FORMATS.flux.title, divider: true, run: () => exportArena() },
  exportPlain: { title: "Export as plain .flux", run: () => exportArena("flux", { gzip: false }) },
  exportGzip: { title: "Export as gzipped .flux.gz", run: () => exportArena("flux", { gzip: true }) },
  ...exportCommands(FORMAT_NAMES.filter((format) => format !== "flux" && EXPORT_FORMATS[format].isForFlux)),
  ...FIGURE_COMMANDS,
  share: { title: "Share as HTML", run: shareAsHtml },
  ...exportCommands(
    FORMAT_NAMES.filter((format) => !EXPORT_FORMATS[format].isForFlux),
    "Export for other programs",
  ),
} satisfies Record<string, Command>;

export const FILE_COMMANDS = {
  open: {
    title: "Open…",
    words: "load import",
    keys: ["$mod+o"],
    icon: FolderOpen,
    run: chooseFiles,
  },
  openFolder: { title: "Open a folder as a series…", run: chooseFolder },
  openMap: SUN_COMMANDS.openMap,
  recover: { title: "Recover work…", run: showRecoveryDialog },
  newArena: { title: "New arena", divider: true, run: openNewArena },
  generate: { title: "Generate an arena…", run: () => showGenerateDialog("rope") },
  buildCorona: SUN_COMMANDS.buildCorona,
  save: { title: "Save", keys: ["$mod+s"], icon: Save, words: "write overwrite", divider: true, run: save },
  saveAs: { title: "Save as…", keys: ["$mod+Shift+s"], words: "copy rename", run: saveAs },
  saveAll: { title: "Save all frames", enabled: isSeries, run: saveAllFrames },
  compare: { title: "Compare with a file…", divider: true, run: compareWithFile },
  snapshot: { title: "Compare with the arena as it is now", run: compareWithSnapshot },
  ...EXPORT_COMMANDS,
  close: { title: "Close", divider: true, run: closeArena },
} satisfies Record<string, Command>;
