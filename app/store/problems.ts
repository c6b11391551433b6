import { create } from "zustand";
import { checkDocument } from "../../src/analysis/checks/check.ts";
import type { ProblemGroup, Severity } from "../../src/format/problem.ts";
import { type ArenaEditor, frameSignal, perFrame, useDocument } from "./document.ts";

/** Checking reads the whole arena, so it waits for a pause in the editing. */
const PAUSE_MS = 250;

export const useProblems = create<{ groups: ProblemGroup[] }>(() => ({ groups: [] }));

export const countProblems = (groups: ProblemGroup[], severity: Severity): number =>
  groups.reduce((sum, group) => sum + (group.severity === severity ? group.count : 0), 0);

const pending = perFrame(() => {
  const check: { timer?: ReturnType<typeof setTimeout> } = {};
  frameSignal().addEventListener("abort", () => clearTimeout(check.timer));
  return check;
});

export function checkNow(): ProblemGroup[] {
  clearTimeout(pending().timer);
  pending().timer = undefined;
  const { editor } = useDocument.getState();
  const groups = editor ? checkDocument(editor.document) : [];
  useProblems.setState({ groups });
  return groups;
}

export function checkSoon(): void {
  clearTimeout(pending().timer);
  pending().timer = setTimeout(checkNow, PAUSE_MS);
}

export function postponeCheck(): void {
  if (pending().timer !== undefined) checkSoon();
}

/** Shows what the reader found at once, and the full check when it is done. */
export function showProblemsOf(editor: ArenaEditor | null): void {
  useProblems.setState({ groups: editor?.document.problems ?? [] });
  if (editor) checkSoon();
}
