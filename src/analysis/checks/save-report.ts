import { describeLines, type ProblemGroup } from "../../format/problem.ts";

export interface SaveReport {
  /** What was changed in the file for FLUX's sake. */
  repaired: ProblemGroup[];
  /** The errors, then the warnings, that the saved file still has. */
  unsettled: ProblemGroup[];
}

/** What to tell a user who has saved: `problems` are from the check, and `repairs` from the writer. */
export function saveReport(problems: ProblemGroup[], repairs: ProblemGroup[], format: "flux" | "normal"): SaveReport {
  const matters = ({ code, severity, onSave }: ProblemGroup): boolean =>
    (onSave === null && severity !== "note") || (format === "normal" && code === "negative-fluxon-label");
  return { repaired: repairs.filter(({ onSave }) => onSave !== null), unsettled: problems.filter(matters) };
}

export const describeRepair = (group: ProblemGroup): string => `${group.title}${describeLines(group)}. ${group.onSave}`;

export function describeUnsettled(group: ProblemGroup): string {
  const { title, effect, count, problems } = group;
  return `${title}${describeLines(group)}. ${count === 1 ? `${problems[0].message} ` : ""}${effect}`;
}
