import { describeLines, type ProblemGroup } from "../format/problem.ts";

/** `file:line: severity: message` for each listed problem, in the order of the file. */
export function problemLines(file: string, groups: readonly ProblemGroup[]): string[] {
  const entries = groups.flatMap(({ severity, title, count, problems }) => {
    const listed = problems.map(({ line, message }) => ({ line, severity, message }));
    const more = count - problems.length;
    if (more > 0) listed.push({ line: problems.at(-1)?.line ?? null, severity, message: `${title}: ${more} more.` });
    return listed;
  });
  return entries
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0))
    .map(({ line, severity, message }) => `${file}${line === null ? "" : `:${line}`}: ${severity}: ${message}`);
}

/** One line for each kind of row that saving changed. */
export function repairLines(file: string, repairs: readonly ProblemGroup[]): string[] {
  return repairs.map((group) =>
    `${file}: repaired: ${group.title}${describeLines(group, 10)}. ${group.onSave ?? ""}`.trimEnd(),
  );
}
