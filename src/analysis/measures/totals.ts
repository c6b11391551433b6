import type { Arena } from "../../arena/arena.ts";
import { requireArena } from "../../arena/arguments.ts";
import { type FluxonKind, fluxonKind, liveRows } from "../../arena/query.ts";
import { fluxonLength } from "../../geometry/polyline.ts";

export interface Totals {
  /** How many fluxons there are of each kind. */
  kinds: Record<FluxonKind, number>;
  /** Sums over the concentrations of each sign; the second is negative. */
  positiveFlux: number;
  negativeFlux: number;
  closedFlux: number;
  /** Flux that leaves and enters the arena. A fluxon open at both ends counts in each. */
  openFlux: { out: number; in: number; unsigned: number };
  length: number;
}

export function totals(arena: Arena): Totals {
  requireArena(arena);
  const kinds = { closed: 0, "open-out": 0, "open-in": 0, "open-both": 0, plasmoid: 0 };
  const fluxOfKind = { ...kinds };
  let length = 0;
  for (const fluxon of liveRows(arena.fluxons)) {
    const kind = fluxonKind(arena, fluxon);
    const flux = Math.abs(arena.fluxons.flux[fluxon]);
    kinds[kind]++;
    if (Number.isFinite(flux)) fluxOfKind[kind] += flux;
    length += fluxonLength(arena, fluxon);
  }
  let positiveFlux = 0;
  let negativeFlux = 0;
  for (const concentration of liveRows(arena.concentrations)) {
    const flux = arena.concentrations.flux[concentration];
    if (!Number.isFinite(flux)) continue;
    if (flux > 0) positiveFlux += flux;
    else negativeFlux += flux;
  }
  const out = fluxOfKind["open-out"] + fluxOfKind["open-both"];
  const inward = fluxOfKind["open-in"] + fluxOfKind["open-both"];
  const openFlux = { out, in: inward, unsigned: out + inward };
  return { kinds, positiveFlux, negativeFlux, closedFlux: fluxOfKind.closed, openFlux, length };
}
