import type { Totals } from "../../../analysis/measures/totals.ts";
import { rawText } from "../../../format/bytes.ts";

/** The totals of flux in maxwells, and what a flux of 1 stands for. */
export type Maxwells = Omit<Totals, "kinds" | "length"> & { unitFlux: number };

const UNIT_IN_MAXWELLS = /^#\s*Unit flux: \S+ G Rsun\^2 = (\S+) Mx/m;

/** What a flux of 1 is in maxwells, if a text that opens like this was built from a magnetogram. */
export function recordedMaxwells(opening: Uint8Array): number | null {
  const unit = Number(UNIT_IN_MAXWELLS.exec(rawText(opening))?.[1]);
  return unit > 0 && unit < Infinity ? unit : null;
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
