import { requireDocument } from "../../arena/arguments.ts";
import { isLive, TABLE_OF } from "../../arena/query.ts";
import { asPart, finishWork, type Stepwise } from "../../arena/stepwise.ts";
import { type FluxDocument, offsetOf } from "../../format/document.ts";
import type { ProblemGroup } from "../../format/problem.ts";
import { LISTED_PROBLEMS, ProblemLog, worstFirst } from "../../format/problems/problem-log.ts";
import { laterFrameConflicts } from "../../format/saving/later-conflicts.ts";
import { reparse } from "../../format/saving/patch.ts";
import { FluxelIndex } from "../../geometry/fluxel-index.ts";
import { CHECKS, search } from "./record-checks.ts";
import { SETTING_CHECKS } from "./setting-checks.ts";

/** All that is wrong with the file's rows and with the arena as it now is, errors first. */
export function checkDocument(document: FluxDocument): ProblemGroup[] {
  requireDocument(document);
  return finishWork(checkInSteps(document, new FluxelIndex(document.arena)));
}

/** The same a step at a time. `index` is that of the document's arena. */
export function* checkInSteps(document: FluxDocument, index: FluxelIndex): Stepwise<ProblemGroup[]> {
  const groups = [...rowProblems(document), ...settingProblems(document)];
  const codes = Object.keys(CHECKS);
  for (const [done, code] of codes.entries()) {
    yield done / codes.length;
    const found = yield* asPart(search(CHECKS[code], index), done / codes.length, (done + 1) / codes.length);
    groups.push(...recordProblems(document, code, found));
  }
  return worstFirst([...groups, ...laterFrameConflicts(document)]);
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
  return Object.entries(SETTING_CHECKS).flatMap(([code, { kind, find }]) => {
    const log = new ProblemLog({ [code]: kind });
    for (const [key, message] of find(arena.settings)) {
      const offset = source.notes.settings.findLast((at) => reparse(source, at).assignment?.keys.includes(key));
      log.add(code, offset ?? -1, message);
    }
    return log.groups(source);
  });
}

function recordProblems({ arena, source }: FluxDocument, code: string, found: number[]): ProblemGroup[] {
  const { kind, of, describe } = CHECKS[code];
  const log = new ProblemLog({ [code]: kind });
  const listed = found.slice(0, LISTED_PROBLEMS);
  for (const index of listed)
    log.add(code, offsetOf(source, TABLE_OF[of], index), describe(arena, index), { kind: of, index });
  log.addUnlisted(code, found.length - listed.length);
  return log.groups(source);
}
