import type { MeasureName } from "../../analysis/measures/measures.ts";
import type { FluxonKind } from "../../arena/query.ts";
import type { Box } from "../../geometry/extent.ts";

export type Range = [min: number, max: number];

export const scaledRange = ([low, high]: Range, factor: number): Range => [low * factor, high * factor];

/** View settings in one arena's own numbers. Things go by label, so that the settings carry through a series. */
export interface View {
  /** The colour range, or null to fit it to the values. */
  range: Range | null;
  hiddenKinds: FluxonKind[];
  filter: { measure: MeasureName; range: Range } | null;
  clip: Box | null;
  hiddenFluxons: number[];
  hiddenConcentrations: number[];
  /** CSS colours by fluxon label. */
  fluxonColours: Record<string, string>;
}

export const EMPTY_VIEW: View = {
  range: null,
  hiddenKinds: [],
  filter: null,
  clip: null,
  hiddenFluxons: [],
  hiddenConcentrations: [],
  fluxonColours: {},
};
