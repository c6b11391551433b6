import { checkDocument } from "../../../src/analysis/checks/check.ts";
import { counted } from "../../../src/edit/wording.ts";
import type { ExportFormat } from "../../../src/export/formats.ts";
import type { ProblemGroup } from "../../../src/format/problem.ts";
import { type ArenaEditor, fileSignal, useDocument } from "../../store/document.ts";
import { useLayout } from "../../store/layout.ts";
import { notify } from "../../store/notices.ts";
import { checkNow, countProblems } from "../../store/problems.ts";
import { nextTask } from "../../worker/copy-in-slices.ts";

/** What the user should know about a written arena file, in sentences. */
export interface Findings {
  name: string;
  sentences: string[];
  hasErrors: boolean;
}

const MOST_LINES_NAMED = 5;

function describeRepair({ title, onSave, count, problems }: ProblemGroup): string {
  const lines = problems.flatMap(({ line }) => (line === null ? [] : [line])).slice(0, MOST_LINES_NAMED);
  const more = count > lines.length ? ` and ${count - lines.length} more` : "";
  const where = lines.length > 0 ? ` (line${count > 1 ? "s" : ""} ${lines.join(", ")}${more})` : "";
  return `${title}${where}: ${onSave}`;
}

const checkEditor = async (editor: ArenaEditor): Promise<ProblemGroup[]> =>
  useDocument.getState().editor === editor ? checkNow() : checkDocument(editor.document);

/** Whether Save would change the file for FLUX's sake, even with no edit. */
export async function needsRepair(editor: ArenaEditor): Promise<boolean> {
  return (await checkEditor(editor)).some(({ onSave }) => onSave !== null);
}

export async function findingsOf(
  editor: ArenaEditor,
  format: ExportFormat,
  repairs: ProblemGroup[],
): Promise<Findings> {
  const groups = await checkEditor(editor);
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
  return {
    name: editor.name,
    sentences: [...repairs.map(describeRepair), ...risks, ...remaining],
    hasErrors: errors > 0,
  };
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
    const tone = findings.some(({ hasErrors }) => hasErrors) ? "error" : "warning";
    // The file may have been saved on the way to closing it. Its errors must then outlast it.
    await nextTask();
    const show = { label: "Show problems", run: () => useLayout.setState({ drawer: "problems" }) };
    const whileOpen = until.aborted ? {} : { action: show, until };
    notify(tone, [text, ...paragraphs].join("\n\n"), { topic: "export", lasting: true, ...whileOpen });
  }, reportError);
}
