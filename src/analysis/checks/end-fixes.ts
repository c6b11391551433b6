import { type Arena, LIVE, NONE } from "../../arena/arena.ts";
import { fluxonSums, interiorOf, isOpenCode } from "../../arena/query.ts";
import type { Surface } from "../../arena/settings.ts";
import { pointAtHeight } from "../../arena/surface.ts";
import { distance, isFinitePoint, lerp, pointAt } from "../../arena/vector.ts";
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
  const place =
    landed && distance(landed, beyond) <= distance(beyond, end) && distance(landed, end) > 0 ? landed : beyond;
  if (isFinitePoint(place)) draft.setPosition("vertices", tip, place);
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

export function declareMissing(draft: Draft, fluxons: number[]): void {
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
      if (arena.concentrations.label[end] < 0) draft.set("concentrations", "label", end, newLabel("concentration"));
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
