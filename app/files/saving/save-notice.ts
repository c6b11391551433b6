import { describeRepair, describeUnsettled, saveReport } from "../../../src/analysis/checks/save-report.ts";
import { counted } from "../../../src/edit/wording.ts";
import type { ExportFormat } from "../../../src/export/formats.ts";
import type { ProblemGroup } from "../../../src/format/problem.ts";
import { type ArenaEditor, fileSignal } from "../../store/document.ts";
import { useLayout } from "../../store/layout.ts";
import { notify } from "../../store/notices.ts";
import { checkEditor } from "../../store/problems.ts";
import { nextTask } from "../../worker/copy-in-slices.ts";

/** What the user should know about a written arena file, in sentences. */
export interface Findings {
  name: string;
  sentences: string[];
  hasErrors: boolean;
}

const MOST_SENTENCES = 5;

/** Whether Save would change the file for FLUX's sake, even with no edit. */
export async function needsRepair(editor: ArenaEditor): Promise<boolean> {
  return (await checkEditor(editor)).some(({ onSave }) => onSave !== null);
}

export async function findingsOf(
  editor: ArenaEditor,
  format: ExportFormat,
  repairs: ProblemGroup[],
): Promise<Findings> {
  const { repaired, unsettled } = saveReport(await checkEditor(editor), repairs, format === "normal" ? format : "flux");
  const errors = unsettled.filter(({ severity }) => severity === "error");
  const sentences = [
    ...errors.map((group) => `Error: ${describeUnsettled(group)}`),
    ...repaired.map(describeRepair),
    ...unsettled.slice(errors.length).map(describeUnsettled),
  ];
  return { name: editor.name, sentences, hasErrors: errors.length > 0 };
}

/** Says at once that files were written, and adds what was repaired or is still wrong when their check is done. */
export function tellWritten(text: string, checks: Promise<Findings>[], { isCaution = false } = {}): void {
  const until = fileSignal();
  notify(isCaution ? "warning" : "info", text, { topic: "export" });
  void Promise.all(checks).then(async (all) => {
    const findings = all.filter(({ sentences }) => sentences.length > 0);
    if (findings.length === 0) return;
    const paragraphs = findings.flatMap(({ name, sentences }) =>
      all.length > 1 ? sentences.map((sentence) => `${name}: ${sentence}`) : sentences,
    );
    const more = paragraphs.splice(MOST_SENTENCES).length;
    if (more > 0) paragraphs.push(`Problems lists ${counted(more, "more kind")}.`);
    const tone = findings.some(({ hasErrors }) => hasErrors) ? "error" : "warning";
    // The file may have been saved on the way to closing it. Its errors must then outlast it.
    await nextTask();
    const show = { label: "Show problems", run: () => useLayout.setState({ drawer: "problems" }) };
    const whileOpen = until.aborted ? {} : { action: show, until };
    notify(tone, [text, ...paragraphs].join("\n\n"), { topic: "export", lasting: true, ...whileOpen });
  }, reportError);
}
