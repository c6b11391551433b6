import { create } from "zustand";
import { checkDocument } from "../../src/analysis/checks/check.ts";
import type { ProblemGroup, Severity } from "../../src/format/problem.ts";
import { useDocument } from "./document.ts";
import { arenaChanged } from "./history.ts";

/** Checking reads the whole arena, so it waits for a pause in the editing. */
const PAUSE_MS = 250;

export const useProblems = create<{ groups: ProblemGroup[] }>(() => ({ groups: [] }));

export const countProblems = (groups: ProblemGroup[], severity: Severity): number =>
  groups.reduce((sum, group) => sum + (group.severity === severity ? group.count : 0), 0);

let timer: ReturnType<typeof setTimeout> | undefined;

export function checkNow(): ProblemGroup[] {
  clearTimeout(timer);
  timer = undefined;
  const { editor } = useDocument.getState();
  const groups = editor ? checkDocument(editor.document) : [];
  useProblems.setState({ groups });
  return groups;
}

function checkSoon(): void {
  clearTimeout(timer);
  timer = setTimeout(checkNow, PAUSE_MS);
}

arenaChanged.listen(() => timer !== undefined && checkSoon());
useDocument.subscribe((now, before) => {
  if (now.editor !== before.editor) useProblems.setState({ groups: now.editor?.document.problems ?? [] });
  checkSoon();
});
