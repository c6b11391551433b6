import { type Arena, PLASMOID_END, PLASMOID_START } from "../../arena/arena.ts";
import { fluxonKind, interiorOf } from "../../arena/query.ts";
import {
  appendFluxon,
  ensureInterior,
  MIN_PLASMOID_VERTICES,
  removeFluxon,
  requireEnoughVertices,
  requireFluxel,
  requireSound,
  setInterior,
} from "../chain.ts";
import type { Draft } from "../draft.ts";
import { EditError } from "../edit.ts";
import { requirePositive } from "../require.ts";
import { named } from "../wording.ts";
import { type Creation, create } from "./create.ts";
import { isSameFlux } from "./flux.ts";
import type { Labeller } from "./labels.ts";

/** A fluxon cut at one fluxel: its interior vertices before the cut, and after. */
interface Cut {
  fluxon: number;
  isRing: boolean;
  head: number[];
  tail: number[];
}

/**
 * Cuts two fluxels and joins the start of each to the end of the other. Two fluxons swap tails, a plasmoid merges
 * into the other fluxon, and two fluxels of one fluxon pinch off a plasmoid, whose index is then in `created`.
 */
export function reconnect(arena: Arena, fluxelA: number, fluxelB: number): Creation {
  const [a, b] = [cutAt(arena, fluxelA), cutAt(arena, fluxelB)];
  const [nameA, nameB] = [named(arena, "fluxon", a.fluxon), named(arena, "fluxon", b.fluxon)];
  if (a.fluxon === b.fluxon) {
    return create(arena, `Pinch a plasmoid off ${nameA}`, (draft, newLabel) => [pinchOff(draft, newLabel, a, b)]);
  }
  const [fluxA, fluxB] = [arena.fluxons.flux[a.fluxon], arena.fluxons.flux[b.fluxon]];
  if (!isSameFlux(fluxA, fluxB)) {
    throw new EditError(
      `Only equal fluxes can reconnect, but ${nameA} carries ${fluxA} and ${nameB} carries ${fluxB}.`,
    );
  }
  return create(arena, `Reconnect ${nameA} with ${nameB}`, (draft, newLabel) => {
    if (b.isRing) merge(draft, a, b);
    else if (a.isRing) merge(draft, b, a);
    else swapTails(draft, newLabel, a, b);
    return [];
  });
}

function cutAt(arena: Arena, fluxel: number): Cut {
  requireFluxel(arena, fluxel);
  const fluxon = arena.vertices.fluxon[fluxel];
  requireSound(arena, fluxon);
  const interior = interiorOf(arena, fluxon);
  const at = interior.indexOf(fluxel) + 1;
  const isRing = fluxonKind(arena, fluxon) === "plasmoid";
  // A plasmoid's last fluxel is its first over again.
  const place = isRing && at === interior.length ? 0 : at;
  return { fluxon, isRing, head: interior.slice(0, place), tail: interior.slice(place) };
}

function swapTails(draft: Draft, newLabel: Labeller, a: Cut, b: Cut): void {
  const { fluxons } = draft.arena;
  const storesEnds = fluxons.storesEnds[a.fluxon] | fluxons.storesEnds[b.fluxon];
  const [endA, endB] = [a, b].map(({ fluxon, tail }) => ({ tail, to: fluxons.to[fluxon], last: fluxons.last[fluxon] }));
  for (const [{ fluxon, head }, { tail, to, last }] of [
    [a, endB],
    [b, endA],
  ] as const) {
    draft.set("fluxons", "to", fluxon, to);
    draft.set("fluxons", "last", fluxon, last);
    draft.set("fluxons", "storesEnds", fluxon, storesEnds);
    setInterior(draft, fluxon, [...head, ...tail]);
    ensureInterior(draft, fluxon, newLabel);
  }
}

function merge(draft: Draft, host: Cut, ring: Cut): void {
  setInterior(draft, ring.fluxon, []);
  removeFluxon(draft, ring.fluxon);
  setInterior(draft, host.fluxon, [...host.head, ...ring.tail, ...ring.head, ...host.tail]);
}

function pinchOff(draft: Draft, newLabel: Labeller, a: Cut, b: Cut): number {
  const { arena } = draft;
  const [early, late] = a.head.length < b.head.length ? [a, b] : [b, a];
  const loop = late.head.slice(early.head.length);
  if (loop.length === 0) throw new EditError("Choose two different fluxels.");
  if (loop.length < MIN_PLASMOID_VERTICES) {
    throw new EditError(`A plasmoid needs ${MIN_PLASMOID_VERTICES} vertices. Choose fluxels that are further apart.`);
  }
  const rest = [...early.head, ...late.tail];
  if (a.isRing) requireEnoughVertices(arena, a.fluxon, rest.length);
  const flux = arena.fluxons.flux[a.fluxon];
  requirePositive(flux, `The flux of ${named(arena, "fluxon", a.fluxon)}`);
  const plasmoid = appendFluxon(draft, newLabel, { from: PLASMOID_START, to: PLASMOID_END, flux, points: [] });
  setInterior(draft, plasmoid, loop);
  setInterior(draft, a.fluxon, rest);
  ensureInterior(draft, a.fluxon, newLabel);
  return plasmoid;
}
