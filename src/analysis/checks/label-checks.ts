import { type Arena, LIVE, NONE } from "../../arena/arena.ts";
import { type ItemKind, isLive, TABLE_OF, tableOf } from "../../arena/query.ts";
import type { Stepwise } from "../../arena/stepwise.ts";
import { labellerOf } from "../../edit/operations/labels.ts";
import { isMirrorFluxon, isMirrorVertex, isPlaceholder, LabelIndex } from "../../format/labels.ts";
import type { ProblemKind } from "../../format/problems/problem-log.ts";
import { problemKind } from "../../format/problems/row-problems.ts";
import { type Check, indicesInSteps } from "./check-kind.ts";

/** Labels are tabled up to this many times their count, and hashed beyond it. */
const TABLE_SPREAD = 16;

type Search = (arena: Arena, of: ItemKind) => Stepwise<number[]>;

function repeats(arena: Arena, of: ItemKind): Stepwise<number[]> {
  const table = tableOf(arena, of);
  const { count, label } = table;
  let widest = 0;
  for (let index = 0; index < count; index++) if (Math.abs(label[index]) > widest) widest = Math.abs(label[index]);
  const seen = new LabelIndex(Math.min(widest + 1, TABLE_SPREAD * count));
  return indicesInSteps(count, (index) => {
    const live = "state" in table ? table.state[index] === LIVE : table.fluxon[index] !== NONE;
    return live && !seen.add(label[index], index);
  });
}

/** Every reserved label is below 3, so nearly all labels can skip the test. */
function lowLabels(test: (label: number) => boolean): Search {
  return (arena, of) => {
    const { count, label } = tableOf(arena, of);
    return indicesInSteps(count, (index) => label[index] < 3 && test(label[index]) && isLive(arena, of, index));
  };
}

function labelCheck(of: ItemKind, find: Search, cause: string, kind: ProblemKind): Check {
  return {
    kind,
    of,
    find: (arena) => find(arena, of),
    describe: (arena, index) => `The ${of} label ${tableOf(arena, of).label[index]} ${cause}.`,
    fix: {
      label: "Give them new labels",
      apply: (draft, indices) => {
        const newLabel = labellerOf(draft.arena);
        for (const index of indices) draft.set(TABLE_OF[of], "label", index, newLabel(of));
      },
    },
  };
}

const REPEATED = "is used more than once";

export const LABEL_CHECKS = {
  "repeated-concentration-label": labelCheck(
    "concentration",
    repeats,
    REPEATED,
    problemKind("error", "Repeated concentration label", "FLUX makes a broken duplicate."),
  ),
  "repeated-fluxon-label": labelCheck(
    "fluxon",
    repeats,
    REPEATED,
    problemKind("error", "Repeated fluxon label", "FLUX merges the fluxons, or stops reading."),
  ),
  "repeated-vertex-label": labelCheck(
    "vertex",
    repeats,
    REPEATED,
    problemKind("warning", "Repeated vertex label", "FLUX warns and keeps both, but neighbour rows can name only one."),
  ),
  "reserved-concentration-label": labelCheck(
    "concentration",
    lowLabels((label) => label <= 0),
    "is reserved, as are all below 1",
    problemKind(
      "error",
      "Reserved concentration label",
      "FLUX relabels concentration 0 and ignores a negative one, so it stops at a LINE that names it.",
    ),
  ),
  "reserved-fluxon-label": labelCheck(
    "fluxon",
    lowLabels(isMirrorFluxon),
    "is one of 0 to -10, which are reserved",
    problemKind("error", "Reserved fluxon label", "FLUX skips the fluxon."),
  ),
  "reserved-vertex-label": labelCheck(
    "vertex",
    lowLabels((label) => label === 0 || isMirrorVertex(label)),
    "is one of 0 to -4, which are reserved",
    problemKind("warning", "Reserved vertex label", "FLUX takes it for a mirror vertex, or chooses another."),
  ),
  "placeholder-vertex-label": labelCheck(
    "vertex",
    lowLabels(isPlaceholder),
    "also stands for a mirror in neighbour rows",
    problemKind("note", "Vertex labelled 1 or 2", "FLUX loads the vertex, but skips neighbour rows that lead to it."),
  ),
  "negative-fluxon-label": labelCheck(
    "fluxon",
    lowLabels((label) => label < -10),
    "is negative, and Python readers of the format need positive ones",
    problemKind(
      "note",
      "Negative fluxon label",
      "FLUX reads it, but Python readers of the format need positive labels.",
    ),
  ),
} satisfies Record<string, Check>;
