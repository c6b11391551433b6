import type { Arena } from "../arena/arena.ts";
import { type ItemKind, isLive, TABLE_OF, tableOf } from "../arena/query.ts";
import { automaticEndLabels } from "../format/labels.ts";
import type { Change } from "./change.ts";
import { EditError, edit } from "./edit.ts";
import { requireLive, requireWhole } from "./require.ts";
import { named } from "./wording.ts";

/** FLUX gives 0, 1, 2 and the small negative labels meanings of their own. */
const LOWEST_LABEL = 3;
/** Low enough that a fluxon's automatic end labels are still exact. */
const HIGHEST_LABEL = 10 ** 15;
/** New labels count on from the highest in use while that leaves them well within 32 bits; past it they fill gaps. */
const COUNT_ON_BELOW = 10 ** 9;

/** Hands out an unused label each time that it is called. */
export type Labeller = (kind: ItemKind) => number;

/** A labeller for one edit. Deleted rows keep their labels to themselves, so a label never changes its meaning. */
export function labellerOf(arena: Arena): Labeller {
  const sources: Partial<Record<ItemKind, () => number>> = {};
  return (kind) => {
    sources[kind] ??= unusedLabels(arena, kind);
    return sources[kind]();
  };
}

function unusedLabels(arena: Arena, kind: ItemKind): () => number {
  let last = LOWEST_LABEL - 1;
  eachTakenLabel(arena, kind, (label) => {
    if (label > last) last = label;
  });
  const taken = new Set<number>();
  if (last >= COUNT_ON_BELOW) {
    eachTakenLabel(arena, kind, (label) => taken.add(label));
    last = LOWEST_LABEL - 1;
  }
  return () => {
    do last++;
    while (taken.has(last));
    return last;
  };
}

/** A fluxon label is also taken if a vertex has one of its automatic end labels. */
function eachTakenLabel(arena: Arena, kind: ItemKind, visit: (label: number) => void): void {
  const { count, label } = tableOf(arena, kind);
  for (let row = 0; row < count; row++) visit(label[row]);
  if (kind !== "fluxon") return;
  const { vertices } = arena;
  for (let row = 0; row < vertices.count; row++) {
    if (vertices.label[row] < 0) visit(Math.ceil((-vertices.label[row] - 100) / 2));
  }
}

function isInUse(arena: Arena, kind: ItemKind, wanted: number): boolean {
  const { count, label } = tableOf(arena, kind);
  const { fluxons } = arena;
  // A concentration that was never declared still has its label in the LINE rows that name it.
  const isNamed = (row: number): boolean =>
    kind === "concentration" &&
    fluxons.from.some(
      (from, fluxon) => (from === row || fluxons.to[fluxon] === row) && isLive(arena, "fluxon", fluxon),
    );
  for (let row = 0; row < count; row++) {
    if (label[row] === wanted && (isLive(arena, kind, row) || isNamed(row))) return true;
  }
  return false;
}

/** Gives something a new label. A fluxon's automatic end labels follow it, unless other vertices hold the new ones. */
export function relabel(arena: Arena, kind: ItemKind, row: number, label: number): Change {
  requireLive(arena, kind, row);
  const old = tableOf(arena, kind).label[row];
  return edit(arena, `Relabel ${named(arena, kind, row)} as ${label}`, (draft) => {
    if (label === old) return;
    requireWhole(label, LOWEST_LABEL, HIGHEST_LABEL, "A label");
    if (isInUse(arena, kind, label)) throw new EditError(`Another ${kind} already has the label ${label}.`);
    draft.set(TABLE_OF[kind], "label", row, label);
    if (kind !== "fluxon") return;
    const [before, after] = [automaticEndLabels(old), automaticEndLabels(label)];
    [arena.fluxons.first[row], arena.fluxons.last[row]].forEach((end, side) => {
      const follows = arena.vertices.label[end] === before[side] && !isInUse(arena, "vertex", after[side]);
      if (follows) draft.set("vertices", "label", end, after[side]);
    });
  });
}
