import { counted } from "../../../src/edit/wording.ts";
import { fileSignal } from "../../store/document.ts";
import { notify, useNotices } from "../../store/page/notices.ts";
import { SHOW_PROBLEMS } from "../../store/problems.ts";
import { nextTurn } from "../../worker/next-turn.ts";
import type { Findings } from "./findings.ts";

const MOST_SENTENCES = 5;

export interface CheckedFile {
  name: string;
  findings: Promise<Findings>;
}

/** Says at once that files were written, and adds what was repaired or is still wrong when their check is done. */
export async function tellWritten(text: string, files: CheckedFile[], { isCaution = false } = {}): Promise<void> {
  const until = fileSignal();
  notify(isCaution ? "warning" : "info", text, { topic: "export" });
  const all = await Promise.all(files.map(({ findings }) => findings));
  const paragraphs = all.flatMap(({ sentences }, i) =>
    files.length > 1 ? sentences.map((sentence) => `${files[i].name}: ${sentence}`) : sentences,
  );
  if (paragraphs.length === 0) return;
  const more = paragraphs.splice(MOST_SENTENCES).length;
  if (more > 0) paragraphs.push(`Problems lists ${counted(more, "more kind")}.`);
  // The file may have been saved on the way to closing it. Its errors must then outlast it.
  await nextTurn();
  // News of a later save, such as its failure, must not be replaced by this.
  if (useNotices.getState().notices.some((notice) => notice.topic === "export" && notice.text !== text)) return;
  const whileOpen = until.aborted ? {} : { action: SHOW_PROBLEMS, until };
  const tone = all.some(({ hasErrors }) => hasErrors) ? "error" : "warning";
  notify(tone, [text, ...paragraphs].join("\n\n"), { topic: "export", lasting: true, ...whileOpen });
}
