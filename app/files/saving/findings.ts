import { describeRepair, describeUnsettled, saveReport } from "../../../src/analysis/checks/save-report.ts";
import type { ExportFormat } from "../../../src/export/formats.ts";
import type { ProblemGroup } from "../../../src/format/problem.ts";

/** What the user should know about a written arena file, in sentences, errors first. */
export interface Findings {
  sentences: string[];
  hasErrors: boolean;
}

export function findingsOf(problems: ProblemGroup[], repairs: ProblemGroup[], format: ExportFormat): Findings {
  const { repaired, unsettled } = saveReport(problems, repairs, format === "normal" ? format : "flux");
  const errors = unsettled.filter(({ severity }) => severity === "error");
  const sentences = [
    ...errors.map((group) => `Error: ${describeUnsettled(group)}`),
    ...repaired.map(describeRepair),
    ...unsettled.slice(errors.length).map(describeUnsettled),
  ];
  return { sentences, hasErrors: errors.length > 0 };
}
