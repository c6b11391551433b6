import { checkDocument } from "../../analysis/checks/check.ts";
import type { ProblemGroup, Severity } from "../../format/problem.ts";
import { FAILED } from "../failure.ts";
import { InputError, nameOf, readDocument } from "../input.ts";
import { problemLines } from "../problem-lines.ts";
import { print, printJson } from "../terminal.ts";

const FOUND_ERRORS = 1;
const NO_ARENA = "no-arena";

/** A file that cannot be read is one more problem, so that the files after it are still checked. */
async function problemsOf(file: string): Promise<ProblemGroup[]> {
  try {
    return checkDocument(await readDocument(file));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const problems = [{ line: null, text: "", message: error.reason, item: null }];
    const effect = "FLUX would load nothing.";
    return [{ code: NO_ARENA, severity: "error", title: "No arena", effect, onSave: null, count: 1, problems }];
  }
}

function reportOf(file: string, groups: ProblemGroup[]): object {
  const total = (severity: Severity): number =>
    groups.reduce((sum, group) => sum + (group.severity === severity ? group.count : 0), 0);
  const problems = groups
    .flatMap(({ code, severity, effect, problems }) =>
      problems.map(({ line, message, text }) => ({ line, severity, code, message, text, effect })),
    )
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  return { file, errors: total("error"), warnings: total("warning"), notes: total("note"), problems };
}

export async function check(files: string[], { json }: { json?: boolean }): Promise<void> {
  const reports: object[] = [];
  let exitCode = 0;
  for (const file of files) {
    const groups = await problemsOf(file);
    for (const { code, severity } of groups) {
      if (severity === "error") exitCode = Math.max(exitCode, code === NO_ARENA ? FAILED : FOUND_ERRORS);
    }
    if (json) reports.push(reportOf(nameOf(file), groups));
    else print(problemLines(nameOf(file), groups));
  }
  if (json) printJson(reports);
  process.exitCode = exitCode;
}
