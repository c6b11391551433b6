import { create } from "zustand";
import { checkDocument } from "../../src/analysis/checks/check.ts";
import type { ProblemGroup, Severity } from "../../src/format/problem.ts";
import { worstFirst } from "../../src/format/problems/problem-log.ts";
import { nextTask } from "../worker/copy-in-slices.ts";
import { type ArenaEditor, frameSignal, perFrame, useDocument } from "./document.ts";

/** Checking reads the whole arena, so it waits for a pause in the editing. */
const PAUSE_MS = 250;
/** After this much checking, the page gets a turn. */
const SLICE_MS = 8;

export const useProblems = create<{ groups: ProblemGroup[] }>(() => ({ groups: [] }));

export const countProblems = (groups: ProblemGroup[], severity: Severity): number =>
  groups.reduce((sum, group) => sum + (group.severity === severity ? group.count : 0), 0);

/** The check that is waiting or running. Aborting it drops its result. */
const pending = perFrame((): { check: AbortController | null } => ({ check: null }));

/** All that is wrong with an editor's arena, worked out in slices so that the page never pauses. */
export async function checkEditor(editor: ArenaEditor, signal?: AbortSignal): Promise<ProblemGroup[]> {
  const { checkInTurn } = await import("../../src/analysis/checks/check.ts");
  const groups: ProblemGroup[] = [];
  let sliceStart = performance.now();
  for (const found of checkInTurn(editor.document, editor.index)) {
    groups.push(...found);
    if (performance.now() - sliceStart < SLICE_MS) continue;
    await nextTask();
    signal?.throwIfAborted();
    sliceStart = performance.now();
  }
  return worstFirst(groups);
}

/** Checks the open arena after `delay`, in place of any check that is under way. */
export function checkSoon(delay = PAUSE_MS): void {
  const { editor } = useDocument.getState();
  const slot = pending();
  slot.check?.abort();
  if (!editor) return;
  const check = new AbortController();
  const signal = AbortSignal.any([check.signal, frameSignal()]);
  slot.check = check;
  const run = async (): Promise<void> => {
    const groups = await checkEditor(editor, signal);
    signal.throwIfAborted();
    slot.check = null;
    useProblems.setState({ groups });
  };
  const timer = setTimeout(() => run().catch((error) => signal.aborted || reportError(error)), delay);
  signal.addEventListener("abort", () => clearTimeout(timer));
}

export function postponeCheck(): void {
  if (pending().check) checkSoon();
}

/** Shows what the reader found at once, and the full check when it is done. */
export function showProblemsOf(editor: ArenaEditor | null): void {
  useProblems.setState({ groups: editor?.document.problems ?? [] });
  checkSoon();
}

export function checkNow(): ProblemGroup[] {
  const { editor } = useDocument.getState();
  return editor ? checkDocument(editor.document) : [];
}
