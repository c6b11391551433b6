import { create } from "zustand";
import { counted } from "../../src/edit/wording.ts";
import type { ProblemGroup, Severity } from "../../src/format/problem.ts";
import { workInSlices } from "../worker/work-in-slices.ts";
import { betweenEdits } from "./between-edits.ts";
import { type ArenaEditor, frameSignal, perFrame, useDocument } from "./document.ts";
import { useLayout } from "./page/layout.ts";
import { dismiss, notify, useNotices } from "./page/notices.ts";
import { useSeries } from "./series.ts";

/** Checking reads the whole arena, so it waits for a pause in the editing. */
const PAUSE_MS = 250;
const ERRORS_TOPIC = "file errors";

export const SHOW_PROBLEMS = { label: "Show problems", run: (): void => useLayout.setState({ drawer: "problems" }) };

export const useProblems = create<{ groups: ProblemGroup[] }>(() => ({ groups: [] }));

export const countProblems = (groups: ProblemGroup[], severity: Severity): number =>
  groups.reduce((sum, group) => sum + (group.severity === severity ? group.count : 0), 0);

/** The check that is waiting or running. Aborting it drops its result. */
const pending = perFrame((): { check: AbortController | null; isFirst: boolean } => ({ check: null, isFirst: true }));

/** All that is wrong with an editor's arena, worked out in slices so that the page never pauses. */
export async function checkEditor(editor: ArenaEditor, signal?: AbortSignal): Promise<ProblemGroup[]> {
  const { checkInSteps } = await import("../../src/analysis/checks/check.ts");
  return betweenEdits((until) => workInSlices(checkInSteps(editor.document, editor.index), { signal: until }), signal);
}

/** Only the message that leads to Problems goes. One that says that a save failed still holds. */
function dismissFindingsOfSave(): void {
  const stale = useNotices
    .getState()
    .notices.find(({ topic, action }) => topic === "export" && action === SHOW_PROBLEMS);
  if (stale) dismiss(stale.id);
}

function tellOfErrors({ name }: ArenaEditor, groups: ProblemGroup[]): void {
  const errors = groups.filter(({ severity }) => severity === "error");
  const [{ line, message }] = errors[0].problems;
  const loss = errors.some(({ onSave }) => onSave) ? " Part of it could not be read, and is not shown." : "";
  const first = line === null ? message : `Line ${line}: ${message}`;
  const text = `${name} has ${counted(countProblems(errors, "error"), "error")}.${loss}\n\n${first}`;
  notify("error", text, { topic: ERRORS_TOPIC, action: SHOW_PROBLEMS, until: frameSignal() });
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
    // Frames that only pass by are not worth checking.
    if (useSeries.getState().playing) return checkSoon();
    // The same pause serves to index the arena for picking.
    await workInSlices(editor.index.complete(), { signal });
    const groups = await checkEditor(editor, signal);
    signal.throwIfAborted();
    slot.check = null;
    const [before, errors] = [useProblems.getState().groups, groups].map((each) => countProblems(each, "error"));
    useProblems.setState({ groups });
    // Messages that count or list the errors are out of date once one is mended.
    if (errors === 0 || (errors !== before && !slot.isFirst)) dismiss(ERRORS_TOPIC);
    else if (slot.isFirst) tellOfErrors(editor, groups);
    if (errors < before && !slot.isFirst) dismissFindingsOfSave();
    slot.isFirst = false;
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
