import { EXPORT_FORMATS, type ExportFormat } from "../../../src/export/formats.ts";
import { currentEditor } from "../../store/document.ts";
import { runTask } from "../../store/page/notices.ts";
import { shownFrame } from "../../store/series.ts";
import { isSavedThroughServer } from "../server-link.ts";
import { download, stemOf } from "./download.ts";
import type { Writing } from "./export-worker.ts";
import { tellWritten } from "./save-notice.ts";
import { markWritten } from "./saved-state.ts";
import { writeArena } from "./write-arena.ts";

/** Downloads the open arena, and says whether that worked. A file that came gzipped goes back gzipped. */
export async function exportArena(
  format: ExportFormat = "flux",
  options: Partial<Omit<Writing, "format">> = {},
): Promise<boolean> {
  const [editor, frame] = [currentEditor(), shownFrame()];
  const { gzip = format === "flux" && editor.document.source.gzipped, measures } = options;
  const { ending, isForFlux } = EXPORT_FORMATS[format];
  const name = `${stemOf(editor.name)}${ending}${gzip ? ".gz" : ""}`;
  const written = await runTask(`Exporting ${name}`, (control) =>
    writeArena(editor, { format, gzip, measures, isChecked: isForFlux }, control),
  );
  if (!written) return false;
  download(name, written.content);
  if (!isForFlux) return true;
  // A download may be on another machine than a served file, which is the one that FLUX will read.
  if (written.point && !isSavedThroughServer(frame)) markWritten(frame, written.point);
  void tellWritten(`Exported ${name}.`, [{ name, findings: written.findings }]);
  return true;
}
