import { checkDocument } from "../../../src/analysis/checks/check.ts";
import { counted } from "../../../src/edit/wording.ts";
import { type ExportFormat, exportDocument } from "../../../src/export/formats.ts";
import type { ProblemGroup } from "../../../src/format/problem.ts";
import { type ArenaEditor, currentEditor, fileSignal, useDocument } from "../../store/document.ts";
import { markSaved } from "../../store/history.ts";
import { useLayout } from "../../store/layout.ts";
import { messageOf, notify, runTask } from "../../store/notices.ts";
import { checkNow, countProblems } from "../../store/problems.ts";
import { useTool } from "../../store/tool.ts";
import { asBlob, download, gzipped, stemOf } from "./download.ts";

const ENDINGS: Record<ExportFormat, string> = {
  flux: ".flux",
  normal: ".normal.flux",
  json: ".json",
  csv: ".vertices.csv",
  "fluxon-csv": ".fluxons.csv",
  vtk: ".vtk",
};

const MOST_LINES_NAMED = 5;

function describeRepair({ title, onSave, count, problems }: ProblemGroup): string {
  const lines = problems.flatMap(({ line }) => (line === null ? [] : [line])).slice(0, MOST_LINES_NAMED);
  const more = count > lines.length ? ` and ${count - lines.length} more` : "";
  const where = lines.length > 0 ? ` (line${count > 1 ? "s" : ""} ${lines.join(", ")}${more})` : "";
  return `${title}${where}: ${onSave}`;
}

function report(name: string, format: ExportFormat, editor: ArenaEditor, repairs: ProblemGroup[]): void {
  const isOpen = useDocument.getState().editor === editor;
  const groups = isOpen ? checkNow() : checkDocument(editor.document);
  const errors = countProblems(
    groups.filter(({ onSave }) => onSave === null),
    "error",
  );
  const remaining = errors > 0 ? [`It still has ${counted(errors, "error")} for you to decide on.`] : [];
  // These are no errors, but may stop the program that the file is meant for.
  const risky = format === "normal" ? ["unknown-force", "negative-fluxon-label"] : ["unknown-force"];
  const risks = groups.flatMap(({ code, problems, effect }) =>
    risky.includes(code) ? [`${problems[0].message} ${effect}`] : [],
  );
  const notes = [...repairs.map(describeRepair), ...risks, ...remaining];
  const action = isOpen ? { label: "Show problems", run: () => useLayout.setState({ drawer: "problems" }) } : undefined;
  if (notes.length === 0) notify("info", `Exported ${name}.`, { topic: "export" });
  else
    notify("warning", [`Exported ${name}.`, ...notes].join("\n\n"), {
      topic: "export",
      action,
      lasting: true,
      until: isOpen ? fileSignal() : undefined,
    });
}

/** Downloads the open arena, and says whether that worked. A file that came gzipped goes back gzipped. */
export async function exportArena(format: ExportFormat = "flux", gzip?: boolean): Promise<boolean> {
  const editor = currentEditor();
  const isArena = format === "flux" || format === "normal";
  const zipped = gzip ?? (format === "flux" && editor.document.source.gzipped);
  const name = `${stemOf(editor.name)}${ENDINGS[format]}${zipped ? ".gz" : ""}`;
  try {
    const { chunks, repairs } = exportDocument(editor.document, format);
    // In the middle of a drag, what is exported is no step of the history.
    const revision = useTool.getState().transforming ? null : useDocument.getState().revision;
    const content = zipped
      ? await runTask(`Compressing ${name}`, ({ signal }) => gzipped(chunks, signal))
      : asBlob(chunks);
    if (!content) return false;
    download(name, content);
    if (isArena && revision === useDocument.getState().revision) markSaved(editor);
    // The download starts first; checking a large arena takes a moment.
    if (isArena) setTimeout(() => report(name, format, editor, repairs));
    return true;
  } catch (error) {
    notify("error", `Could not export ${name}. ${messageOf(error)}`, { topic: "export" });
    return false;
  }
}
