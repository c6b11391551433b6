import { least, min } from "d3-array";
import { type Arena, LIVE, NONE } from "../../arena/arena.ts";
import { endLabel, fluxonSums, interiorOf, isOpenCode, liveRows, verticesOf } from "../../arena/query.ts";
import type { Surface } from "../../arena/settings.ts";
import { pointAtHeight } from "../../arena/surface.ts";
import { distance, isFinitePoint, lerp, pointAt, type Vec3 } from "../../arena/vector.ts";
import { setInterior } from "../../edit/chain.ts";
import type { Draft } from "../../edit/draft.ts";
import { labellerOf } from "../../edit/operations/labels.ts";

export const endsOf = ({ fluxons }: Arena, fluxon: number): number[] => [fluxons.from[fluxon], fluxons.to[fluxon]];
const tipsOf = ({ fluxons }: Arena, fluxon: number): number[] => [fluxons.first[fluxon], fluxons.last[fluxon]];
export const isMissing = ({ concentrations }: Arena, end: number): boolean =>
  end >= 0 && concentrations.state[end] !== LIVE;

/**
 * Puts an end that lies on its neighbour one fluxel further on, so that the last fluxel has a length.
 * If that is within a fluxel of `ground`, it lands there.
 */
function extendEnd(draft: Draft, tip: number, inward: Int32Array, ground: Surface | null): void {
  const { position } = draft.arena.vertices;
  const end = pointAt(position, tip);
  let distinct = inward[tip];
  while (distinct !== NONE && distance(pointAt(position, distinct), end) === 0) distinct = inward[distinct];
  if (distinct === NONE || distinct === inward[tip]) return;
  const beyond = lerp(pointAt(position, distinct), end, 2);
  const landed = ground && pointAtHeight(ground, beyond, 0);
  const target =
    landed && distance(landed, beyond) <= distance(beyond, end) && distance(landed, end) > 0 ? landed : beyond;
  if (isFinitePoint(target)) draft.setPosition("vertices", tip, target);
}

/** Extends each end for which `test` holds, and runs `body` on it. */
function placeEnds(
  draft: Draft,
  fluxons: number[],
  test: (end: number) => boolean,
  body?: (end: number, tip: number) => void,
): void {
  const { arena } = draft;
  for (const fluxon of fluxons) {
    const tips = tipsOf(arena, fluxon);
    for (const [side, end] of endsOf(arena, fluxon).entries()) {
      if (!test(end)) continue;
      const ground = isOpenCode(end) ? null : arena.settings.boundary;
      extendEnd(draft, tips[side], side === 0 ? arena.vertices.next : arena.vertices.previous, ground);
      body?.(end, tips[side]);
    }
  }
}

interface LooseEnd {
  /** Of the missing concentration. */
  missing: number;
  sign: number;
  /** The label of the fluxon's other end. */
  otherLabel: number;
  /** The last known point of the fluxon on this side, and the length of the fluxon's longest fluxel. */
  point: Vec3;
  step: number;
}

function looseEndsOf(arena: Arena, fluxon: number): LooseEnd[] {
  const path = verticesOf(arena, fluxon).map((vertex) => pointAt(arena.vertices.position, vertex));
  return endsOf(arena, fluxon).flatMap((missing, side) => {
    if (!isMissing(arena, missing)) return [];
    const inward = side === 0 ? path : path.toReversed();
    const steps = inward.slice(1).map((point, i) => distance(point, inward[i]));
    // A fluxon with no interior vertex tells nothing of where it was meant to end.
    const step =
      path.length > 2 || arena.fluxons.storesEnds[fluxon] ? steps.reduce((a, b) => Math.max(a, b)) : Infinity;
    return {
      missing,
      sign: side === 0 ? 1 : -1,
      otherLabel: endLabel(arena, endsOf(arena, fluxon)[1 - side]),
      point: inward[0],
      step,
    };
  });
}

/** A footpoint may lie this many of its fluxon's longest fluxels from the last vertex. */
const REACH_IN_FLUXELS = 3;
/** A concentration up to this many times as far away as the nearest is as likely to be meant. */
const DOUBT = 1.2;

/**
 * For each missing concentration, the declared one that a slip of the label may have been meant for: it has
 * the right sign, no fluxon, and lies near the loose end.
 */
function likelyConcentrations(arena: Arena, fluxons: number[]): Map<number, number> {
  const { flux, label, position } = arena.concentrations;
  const used = new Set(liveRows(arena.fluxons).flatMap((fluxon) => endsOf(arena, fluxon)));
  const unused = new Set(liveRows(arena.concentrations).filter((index) => !used.has(index)));
  const likely = new Map<number, number>();
  for (const { missing, sign, otherLabel, point, step } of unused.size > 0
    ? fluxons.flatMap((fluxon) => looseEndsOf(arena, fluxon))
    : []) {
    if (likely.has(missing)) continue;
    const apart = (index: number): number => distance(pointAt(position, index), point);
    const fitting = [...unused].filter(
      (index) => Math.sign(flux[index]) === sign && apart(index) <= REACH_IN_FLUXELS * step,
    );
    // In a dense bundle the position cannot decide, but a sink's label usually follows its source's.
    const closest = min(fitting, apart) ?? 0;
    const rivals = fitting.filter((index) => apart(index) <= DOUBT * closest);
    const nearest = least(rivals, (index) => Math.abs(label[index] - (otherLabel - sign)));
    if (nearest === undefined) continue;
    likely.set(missing, nearest);
    unused.delete(nearest);
  }
  return likely;
}

export function nameMissingFix(arena: Arena, fluxons: number[]): string {
  const { label } = arena.concentrations;
  const likely = [...likelyConcentrations(arena, fluxons)];
  if (likely.length === 0) return "Add concentrations at guessed positions";
  if (likely.length > 1) return "Use the unused concentrations that fit";
  return `Use the unused concentration ${label[likely[0][1]]} in place of ${label[likely[0][0]]}`;
}

/** Ties loose ends to unused concentrations. Only once none fits does it invent any. */
export function supplyMissing(draft: Draft, fluxons: number[]): void {
  const likely = likelyConcentrations(draft.arena, fluxons);
  if (likely.size === 0) declareMissing(draft, fluxons);
  for (const fluxon of fluxons) {
    for (const column of ["from", "to"] as const) {
      const concentration = likely.get(draft.arena.fluxons[column][fluxon]);
      if (concentration !== undefined) draft.set("fluxons", column, fluxon, concentration);
    }
  }
}

function declareMissing(draft: Draft, fluxons: number[]): void {
  const { arena } = draft;
  const sums = fluxonSums(arena);
  const newLabel = labellerOf(arena);
  placeEnds(
    draft,
    fluxons,
    (end) => isMissing(arena, end),
    (end, tip) => {
      draft.set("concentrations", "state", end, LIVE);
      draft.set("concentrations", "flux", end, sums[end]);
      draft.setPosition("concentrations", end, pointAt(arena.vertices.position, tip));
      if (arena.concentrations.label[end] <= 0) draft.set("concentrations", "label", end, newLabel("concentration"));
    },
  );
}

export function placeOpenEnds(draft: Draft, fluxons: number[]): void {
  placeEnds(draft, fluxons, isOpenCode);
  for (const fluxon of fluxons) draft.set("fluxons", "storesEnds", fluxon, 1);
}

export function turnRound(draft: Draft, indices: number[]): void {
  for (const index of indices) {
    const [from, to] = endsOf(draft.arena, index);
    const [first, last] = tipsOf(draft.arena, index);
    const [start, end] = [first, last].map((tip) => pointAt(draft.arena.vertices.position, tip));
    draft.set("fluxons", "from", index, to);
    draft.set("fluxons", "to", index, from);
    draft.setPosition("vertices", first, end);
    draft.setPosition("vertices", last, start);
    setInterior(draft, index, interiorOf(draft.arena, index).reverse());
  }
}
