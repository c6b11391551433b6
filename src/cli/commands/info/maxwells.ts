import type { Totals } from "../../../analysis/measures/totals.ts";
import { MAXWELLS_PER_UNIT, unitFluxIn } from "../../../sun/pfss/record.ts";

/** The totals of flux in maxwells, and what a flux of 1 stands for. */
export type Maxwells = Omit<Totals, "kinds" | "length"> & { unitFlux: number };

/** What a flux of 1 is in maxwells, if a text that opens like this was built from a magnetogram. */
export function recordedMaxwells(opening: Uint8Array): number | null {
  const unit = unitFluxIn(opening);
  return unit === null ? null : unit * MAXWELLS_PER_UNIT;
}

export function inMaxwells({ positiveFlux, negativeFlux, closedFlux, openFlux }: Totals, unit: number): Maxwells {
  return {
    unitFlux: unit,
    positiveFlux: unit * positiveFlux,
    negativeFlux: unit * negativeFlux,
    closedFlux: unit * closedFlux,
    openFlux: { out: unit * openFlux.out, in: unit * openFlux.in, unsigned: unit * openFlux.unsigned },
  };
}
