import type { Arena } from "../../arena/arena.ts";
import { isRecord, requireArena, requireDocument, wrongType } from "../../arena/arguments.ts";
import { isLive, TABLE_OF } from "../../arena/query.ts";
import { asPart, finishWork, type Stepwise } from "../../arena/stepwise.ts";
import type { Draft } from "../../edit/draft.ts";
import { edit } from "../../edit/edit.ts";
import { type FluxDocument, offsetOf } from "../../format/document.ts";
import type { Fix, ProblemGroup } from "../../format/problem.ts";
import { LISTED_PROBLEMS, ProblemLog, worstFirst } from "../../format/problems/problem-log.ts";
import { laterFrameConflicts } from "../../format/saving/later-conflicts.ts";
import { reparse } from "../../format/saving/patch.ts";
import { FluxelIndex } from "../../geometry/fluxel-index.ts";
import type { Check } from "./check-kind.ts";
import { CONCENTRATION_CHECKS } from "./concentration-checks.ts";
import { FLUXON_CHECKS } from "./fluxon-checks.ts";
import { LABEL_CHECKS } from "./label-checks.ts";
import { LOOP_CHECKS } from "./loop-checks.ts";
import { OVERLAP_CHECKS } from "./overlap-checks.ts";
import { SETTING_CHECKS } from "./setting-checks.ts";
import { VERTEX_CHECKS } from "./vertex-checks.ts";
import { WALL_CHECKS } from "./wall-checks.ts";

export const CHECKS: Record<string, Check> = {
  ...FLUXON_CHECKS,
  ...LOOP_CHECKS,
  ...VERTEX_CHECKS,
  ...OVERLAP_CHECKS,
  ...WALL_CHECKS,
  ...LABEL_CHECKS,
  ...CONCENTRATION_CHECKS,
};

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

/** An undoable cure for a group's problems, or null where none is obvious. */
export function fixFor(document: FluxDocument, group: ProblemGroup): Fix | null {
  requireDocument(document);
  if (!isRecord(group) || typeof group.code !== "string")
    throw wrongType("The group", "one of those that checkDocument returns", group);
  const cure = cureOf(document.arena, group.code);
  if (!cure) return null;
  return {
    label: cure.label,
    apply: (arena) => {
      requireArena(arena);
      // The arena may have changed since the fix was offered.
      const { label, apply } = cureOf(arena, group.code) ?? { label: cure.label, apply: () => {} };
      return edit(arena, label, apply);
    },
  };
}

function cureOf(arena: Arena, code: string): { label: string; apply: (draft: Draft) => void } | null {
  const { settings } = arena;
  const settingFix = SETTING_CHECKS[code]?.fix;
  if (settingFix) {
    const cured = SETTING_CHECKS[code].find(settings).length > 0 ? settingFix.cure(settings) : null;
    return cured && { label: settingFix.label, apply: (draft) => draft.setSettings(cured) };
  }
  const fix = CHECKS[code]?.fix;
  if (!fix) return null;
  const index = new FluxelIndex(arena);
  const found = finishWork(search(CHECKS[code], index));
  const curable = fix.select?.(arena, found, index) ?? found;
  if (curable.length === 0) return null;
  const label = typeof fix.label === "string" ? fix.label : fix.label(arena, curable);
  return { label, apply: (draft) => fix.apply(draft, curable) };
}

function* search({ find }: Check, index: FluxelIndex): Stepwise<number[]> {
  const found = find(index.arena, index);
  return Array.isArray(found) ? found : yield* found;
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
