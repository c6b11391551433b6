// In a relaxation a loop or two may swell to many times the size of the others. Framing those would leave every figure
// of the series nearly empty.
import { NONE } from "../../arena/arena.ts";
import { fluxonKind, liveRows } from "../../arena/query.ts";
import { type Box, ballAround, boxAround, emptyBox, includePoint, isEmptyBox } from "../../geometry/extent.ts";
import { HIDDEN, type PaintedArena } from "./painted-arena.ts";
import type { Survey } from "./survey.ts";

/** By label, the box round all the places that each closed fluxon or plasmoid has been. */
export type Reaches = Map<number, Box>;

/** This share of the loops are never runaways. */
const USUAL_SHARE = 0.8;
/** A runaway reaches this many times as far as the largest of those. */
const RUNAWAY_REACH = 2;
/** A picture is much wider than another if it spans this many times as much. */
const MUCH_WIDER = 1.6;

export function reachesOf({ arena, paint }: PaintedArena): Reaches {
  const { fluxons, vertices } = arena;
  const reaches: Reaches = new Map();
  for (const fluxon of liveRows(fluxons)) {
    if (fluxonKind(arena, fluxon).startsWith("open")) continue;
    const box = emptyBox();
    for (let vertex = fluxons.first[fluxon]; vertex !== NONE; vertex = vertices.next[vertex])
      if (paint[vertex] !== HIDDEN) includePoint(box, vertices.position, vertex);
    if (!isEmptyBox(box)) reaches.set(fluxons.label[fluxon], box);
  }
  return reaches;
}

export function addReaches(reaches: Reaches, more: Reaches): void {
  for (const [label, box] of more) {
    const known = reaches.get(label) ?? box;
    reaches.set(label, boxAround([known.min, known.max, box.min, box.max]));
  }
}

/** The labels of the few loops that reach far beyond the others, in order. */
export function runawaysAmong(reaches: Reaches): number[] {
  const sizeOf = (box: Box): number => ballAround(box).radius;
  const sizes = [...reaches.values()].map(sizeOf).sort((a, b) => a - b);
  const usual = sizes[Math.ceil(USUAL_SHARE * sizes.length) - 1];
  return [...reaches]
    .flatMap(([label, box]) => (sizeOf(box) > RUNAWAY_REACH * usual ? [label] : []))
    .sort((a, b) => a - b);
}

export const spanOf = ({ subject }: Survey): number => ballAround(boxAround(subject.points)).radius;

export const isMuchWider = (survey: Survey, other: Survey): boolean => spanOf(survey) > MUCH_WIDER * spanOf(other);
