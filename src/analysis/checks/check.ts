import type { Arena } from "../../arena/arena.ts";
import { isLive, TABLE_OF } from "../../arena/query.ts";
import { edit } from "../../edit/edit.ts";
import { type FluxDocument, offsetOf } from "../../format/document.ts";
import type { Fix, ProblemGroup } from "../../format/problem.ts";
import { LISTED_PROBLEMS, ProblemLog, worstFirst } from "../../format/problems/problem-log.ts";
import { laterFrameConflicts } from "../../format/saving/later-conflicts.ts";
import { reparse } from "../../format/saving/patch.ts";
import type { Check } from "./check-kind.ts";
import { CONCENTRATION_CHECKS } from "./concentration-checks.ts";
import { FLUXON_CHECKS } from "./fluxon-checks.ts";
import { LABEL_CHECKS } from "./label-checks.ts";
import { SETTING_PROBLEMS, settingFindings } from "./setting-checks.ts";
import { VERTEX_CHECKS } from "./vertex-checks.ts";
import { WALL_CHECKS } from "./wall-checks.ts";

const CHECKS: Record<string, Check> = {
  ...FLUXON_CHECKS,
  ...VERTEX_CHECKS,
  ...WALL_CHECKS,
  ...LABEL_CHECKS,
  ...CONCENTRATION_CHECKS,
};
const KINDS = Object.fromEntries(Object.entries(CHECKS).map(([code, { kind }]) => [code, kind]));

/** All that is wrong with the file's rows and with the arena as it now is, errors first. */
export function checkDocument(document: FluxDocument): ProblemGroup[] {
  return worstFirst([
    ...rowProblems(document),
    ...settingProblems(document),
    ...arenaProblems(document),
    ...laterFrameConflicts(document),
  ]);
}

/** An undoable cure for a group's problems, or null where none is obvious. */
export function fixFor({ arena }: FluxDocument, { code }: ProblemGroup): Fix | null {
  const check: Check | undefined = CHECKS[code];
  const fix = check?.fix;
  if (!fix) return null;
  const curable = (current: Arena): number[] => {
    const indices = check.find(current);
    return fix.select?.(current, indices) ?? indices;
  };
  if (curable(arena).length === 0) return null;
  return {
    label: fix.label,
    apply: (current) => edit(current, fix.label, (draft) => fix.apply(draft, curable(current))),
  };
}

/** The reader's problems, less those of things that have since been deleted. */
function rowProblems({ arena, problems }: FluxDocument): ProblemGroup[] {
  return problems
    .map((group) => {
      const left = group.problems.filter(({ item }) => !item || isLive(arena, item.kind, item.index));
      return { ...group, count: group.count - group.problems.length + left.length, problems: left };
    })
    .filter((group) => group.problems.length > 0);
}

function settingProblems({ arena, source }: FluxDocument): ProblemGroup[] {
  const log = new ProblemLog(SETTING_PROBLEMS);
  for (const [code, key, message] of settingFindings(arena.settings)) {
    const offset = source.notes.settings.findLast((at) => reparse(source, at).assignment?.keys.includes(key));
    log.add(code, offset ?? -1, message);
  }
  return log.groups(source);
}

function arenaProblems({ arena, source }: FluxDocument): ProblemGroup[] {
  const log = new ProblemLog(KINDS);
  for (const [code, { of, find, describe }] of Object.entries(CHECKS)) {
    const indices = find(arena);
    const listed = indices.slice(0, LISTED_PROBLEMS);
    for (const index of listed)
      log.add(code, offsetOf(source, TABLE_OF[of], index), describe(arena, index), { kind: of, index: index });
    log.addUnlisted(code, indices.length - listed.length);
  }
  return log.groups(source);
}
