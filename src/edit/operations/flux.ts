import { type Arena, LIVE } from "../../arena/arena.ts";
import { fluxonSums } from "../../arena/query.ts";
import type { Change } from "../change.ts";
import type { Draft } from "../draft.ts";
import { edit } from "../edit.ts";
import { liveSet, requirePositive } from "../require.ts";
import { describeSelection } from "../wording.ts";

/** Equal but for the rounding of a sum. */
export function isSameFlux(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-9 * Math.min(Math.abs(a), Math.abs(b));
}

/**
 * Runs `body`, then brings up to date each concentration whose flux was that of its fluxons. One that is left with
 * none keeps its flux, and so its polarity.
 */
export function keepingFluxInStep<T>(draft: Draft, body: () => T): T {
  const before = fluxonSums(draft.arena);
  const result = body();
  const after = fluxonSums(draft.arena);
  const { state, flux } = draft.arena.concentrations;
  before.forEach((sum, index) => {
    const wasInStep = state[index] === LIVE && isSameFlux(flux[index], sum);
    const keepsSign = Number.isFinite(after[index]) && Math.sign(after[index]) === Math.sign(sum);
    if (after[index] !== sum && wasInStep && keepsSign) draft.set("concentrations", "flux", index, after[index]);
  });
  return result;
}

/** The flux for a new fluxon: that of the newest, since FLUX's forces assume that all carry the same. */
export function usualFlux({ fluxons }: Arena): number {
  for (let fluxon = fluxons.count - 1; fluxon >= 0; fluxon--) {
    const flux = fluxons.flux[fluxon];
    if (fluxons.state[fluxon] === LIVE && flux > 0 && Number.isFinite(flux)) return flux;
  }
  return 1;
}

export function setFluxonFlux(arena: Arena, fluxons: readonly number[], flux: number): Change {
  const indices = liveSet(arena, "fluxon", fluxons);
  requirePositive(flux, "A fluxon's flux");
  return edit(arena, `Set the flux of ${describeSelection(arena, { fluxons })}`, (draft) =>
    keepingFluxInStep(draft, () => {
      for (const fluxon of indices) draft.set("fluxons", "flux", fluxon, flux);
    }),
  );
}
