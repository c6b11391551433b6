import type { Arena } from "../../arena/arena.ts";
import { requireChoice } from "../../arena/arguments.ts";
import { type ItemKind, isLive, TABLE_OF, tableOf } from "../../arena/query.ts";
import { automaticEndLabels } from "../../format/labels.ts";
import type { Change } from "../change.ts";
import { EditError, edit } from "../edit.ts";
import { requireLive, requireWhole } from "../require.ts";
import { named } from "../wording.ts";

/** FLUX gives 0, 1, 2 and the small negative labels meanings of their own. */
const LOWEST_LABEL = 3;
/** Low enough that a fluxon's automatic end labels are still exact. */
const HIGHEST_LABEL = 10 ** 15;
/** New labels count on from the highest in use while that leaves them well within 32 bits; past it they fill gaps. */
const COUNT_ON_BELOW = 10 ** 9;

/** Hands out an unused label each time that it is called. */
export type Labeller = (kind: ItemKind) => number;

/** A labeller for one edit. The labels of deleted things are not used again, so a label never changes its meaning. */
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
  for (let index = 0; index < count; index++) visit(label[index]);
  if (kind !== "fluxon") return;
  const { vertices } = arena;
  for (let index = 0; index < vertices.count; index++) {
    if (vertices.label[index] < 0) visit(Math.ceil((-vertices.label[index] - 100) / 2));
  }
}

function isInUse(arena: Arena, kind: ItemKind, wanted: number): boolean {
  const { count, label } = tableOf(arena, kind);
  const { fluxons } = arena;
  // A concentration that was never declared still has its label in the LINE rows that name it.
  const isNamed = (index: number): boolean =>
    kind === "concentration" &&
    fluxons.from.some(
      (from, fluxon) => (from === index || fluxons.to[fluxon] === index) && isLive(arena, "fluxon", fluxon),
    );
  for (let index = 0; index < count; index++) {
    if (label[index] === wanted && (isLive(arena, kind, index) || isNamed(index))) return true;
  }
  return false;
}

/** Gives something a new label. A fluxon's automatic end labels follow it, unless other vertices hold the new ones. */
export function relabel(arena: Arena, kind: ItemKind, index: number, label: number): Change {
  requireChoice(kind, Object.keys(TABLE_OF), "kind of item");
  requireLive(arena, kind, index);
  const old = tableOf(arena, kind).label[index];
  return edit(arena, `Relabel ${named(arena, kind, index)} as ${label}`, (draft) => {
    if (label === old) return;
    requireWhole(label, LOWEST_LABEL, HIGHEST_LABEL, "A label");
    if (isInUse(arena, kind, label)) throw new EditError(`Another ${kind} already has the label ${label}.`);
    draft.set(TABLE_OF[kind], "label", index, label);
    if (kind !== "fluxon") return;
    const [before, after] = [automaticEndLabels(old), automaticEndLabels(label)];
    [arena.fluxons.first[index], arena.fluxons.last[index]].forEach((end, side) => {
      const follows = arena.vertices.label[end] === before[side] && !isInUse(arena, "vertex", after[side]);
      if (follows) draft.set("vertices", "label", end, after[side]);
    });
  });
}
