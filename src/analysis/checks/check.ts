import type { Arena } from "../../arena/arena.ts";
import { isRecord, requireArena, requireDocument, wrongType } from "../../arena/arguments.ts";
import { isLive, TABLE_OF } from "../../arena/query.ts";
import type { Draft } from "../../edit/draft.ts";
import { edit } from "../../edit/edit.ts";
import { type FluxDocument, offsetOf } from "../../format/document.ts";
import type { Fix, ProblemGroup } from "../../format/problem.ts";
import { LISTED_PROBLEMS, ProblemLog, worstFirst } from "../../format/problems/problem-log.ts";
import { laterFrameConflicts } from "../../format/saving/later-conflicts.ts";
import { reparse } from "../../format/saving/patch.ts";
import { FluxelIndex } from "../../geometry/fluxel-index.ts";
import type { Check, Search } from "./check-kind.ts";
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
  return worstFirst([...checkInTurn(document)].flat());
}

/** Checks a little more each time that it is asked, so that a page can draw in between. `index` saves building one. */
export function* checkInTurn(document: FluxDocument, index: FluxelIndex | null = null): Generator<ProblemGroup[]> {
  const indexOf = indexOnDemand(document.arena, index);
  yield rowProblems(document);
  yield settingProblems(document);
  for (const code of Object.keys(CHECKS)) yield yield* recordProblems(document, code, indexOf);
  yield laterFrameConflicts(document);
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
  const indexOf = indexOnDemand(arena);
  const found = finished(CHECKS[code].find(arena, indexOf));
  const curable = fix.select?.(arena, found, indexOf) ?? found;
  if (curable.length === 0) return null;
  const label = typeof fix.label === "string" ? fix.label : fix.label(arena, curable);
  return { label, apply: (draft) => fix.apply(draft, curable) };
}

function finished(search: number[] | Search): number[] {
  if (Array.isArray(search)) return search;
  for (;;) {
    const step = search.next();
    if (step.done) return step.value;
  }
}

function indexOnDemand(arena: Arena, built: FluxelIndex | null = null): () => FluxelIndex {
  let index = built;
  return () => {
    index ??= new FluxelIndex(arena);
    return index;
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
  return Object.entries(SETTING_CHECKS).flatMap(([code, { kind, find }]) => {
    const log = new ProblemLog({ [code]: kind });
    for (const [key, message] of find(arena.settings)) {
      const offset = source.notes.settings.findLast((at) => reparse(source, at).assignment?.keys.includes(key));
      log.add(code, offset ?? -1, message);
    }
    return log.groups(source);
  });
}

function* recordProblems(
  { arena, source }: FluxDocument,
  code: string,
  indexOf: () => FluxelIndex,
): Generator<never[], ProblemGroup[]> {
  const { kind, of, find, describe } = CHECKS[code];
  const log = new ProblemLog({ [code]: kind });
  const search = find(arena, indexOf);
  const found = Array.isArray(search) ? search : yield* search;
  const listed = found.slice(0, LISTED_PROBLEMS);
  for (const index of listed)
    log.add(code, offsetOf(source, TABLE_OF[of], index), describe(arena, index), { kind: of, index });
  log.addUnlisted(code, found.length - listed.length);
  return log.groups(source);
}
