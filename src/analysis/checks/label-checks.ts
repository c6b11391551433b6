import { type Arena, LIVE, NONE } from "../../arena/arena.ts";
import { type ItemKind, isLive, TABLE_OF, tableOf } from "../../arena/query.ts";
import { labellerOf } from "../../edit/operations/labels.ts";
import { isMirrorFluxon, isMirrorVertex, isPlaceholder, LabelIndex } from "../../format/labels.ts";
import type { ProblemKind } from "../../format/problem-log.ts";
import { problemKind } from "../../format/row-problems.ts";
import type { Check } from "./check-kind.ts";

/** Labels are tabled up to this many times their count, and hashed beyond it. */
const TABLE_SPREAD = 16;

function repeats(arena: Arena, of: ItemKind): number[] {
  const table = tableOf(arena, of);
  const { count, label } = table;
  let widest = 0;
  for (let row = 0; row < count; row++) if (Math.abs(label[row]) > widest) widest = Math.abs(label[row]);
  const index = new LabelIndex(Math.min(widest + 1, TABLE_SPREAD * count));
  const rows: number[] = [];
  for (let row = 0; row < count; row++) {
    const live = "state" in table ? table.state[row] === LIVE : table.fluxon[row] !== NONE;
    if (live && !index.add(label[row], row)) rows.push(row);
  }
  return rows;
}

/** Every reserved label is below 3, so the test is spared nearly every row. */
function lowLabels(test: (label: number) => boolean): (arena: Arena, of: ItemKind) => number[] {
  return (arena, of) => {
    const { count, label } = tableOf(arena, of);
    const rows: number[] = [];
    for (let row = 0; row < count; row++)
      if (label[row] < 3 && test(label[row]) && isLive(arena, of, row)) rows.push(row);
    return rows;
  };
}

function labelCheck(
  of: ItemKind,
  find: (arena: Arena, of: ItemKind) => number[],
  cause: string,
  kind: ProblemKind,
): Check {
  return {
    kind,
    of,
    find: (arena) => find(arena, of),
    describe: (arena, row) => `The ${of} label ${tableOf(arena, of).label[row]} ${cause}.`,
    fix: {
      label: "Give them new labels",
      apply: (draft, rows) => {
        const newLabel = labellerOf(draft.arena);
        for (const row of rows) draft.set(TABLE_OF[of], "label", row, newLabel(of));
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
    lowLabels((label) => label < 0),
    "is negative, and those are reserved",
    problemKind("error", "Reserved concentration label", "FLUX ignores the concentration."),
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
