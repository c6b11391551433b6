import type { Arena } from "../../arena/arena.ts";
import { isRecord, requireArena, requireDocument, wrongType } from "../../arena/arguments.ts";
import { finishWork, type Stepwise } from "../../arena/stepwise.ts";
import type { Change } from "../../edit/change.ts";
import type { Draft } from "../../edit/draft.ts";
import { edit } from "../../edit/edit.ts";
import type { FluxDocument } from "../../format/document.ts";
import type { Fix, ProblemGroup } from "../../format/problem.ts";
import { FluxelIndex } from "../../geometry/fluxel-index.ts";
import { CHECKS, search } from "./record-checks.ts";
import { SETTING_CHECKS } from "./setting-checks.ts";

interface Cure {
  label: string;
  apply: (draft: Draft) => void;
}

/** An undoable cure for a group's problems, or null where none is obvious. */
export function fixFor(document: FluxDocument, group: ProblemGroup): Fix | null {
  requireDocument(document);
  if (!isRecord(group) || typeof group.code !== "string")
    throw wrongType("The group", "one of those that checkDocument returns", group);
  const cure = finishWork(cureInSteps(new FluxelIndex(document.arena), group.code));
  return cure && { label: cure.label, apply: (arena) => applyFix(arena, group.code, cure.label) };
}

/** Searches again, since the arena may have changed after the fix was offered as `offered`. */
export function applyFix(arena: Arena, code: string, offered: string): Change {
  requireArena(arena);
  const cure = finishWork(cureInSteps(new FluxelIndex(arena), code));
  return edit(arena, cure?.label ?? offered, cure?.apply ?? (() => {}));
}

/** What would cure the problems of this code in the index's arena. */
export function* cureInSteps(index: FluxelIndex, code: string): Stepwise<Cure | null> {
  const { arena } = index;
  const settingFix = SETTING_CHECKS[code]?.fix;
  if (settingFix) {
    const cured = SETTING_CHECKS[code].find(arena.settings).length > 0 ? settingFix.cure(arena.settings) : null;
    return cured && { label: settingFix.label, apply: (draft) => draft.setSettings(cured) };
  }
  const fix = CHECKS[code]?.fix;
  if (!fix) return null;
  const found = yield* search(CHECKS[code], index);
  const curable = fix.select?.(arena, found, index) ?? found;
  if (curable.length === 0) return null;
  const label = typeof fix.label === "string" ? fix.label : fix.label(arena, curable);
  return { label, apply: (draft) => fix.apply(draft, curable) };
}
