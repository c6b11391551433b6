import { create } from "zustand";
import type { MeasureName } from "../../src/analysis/measures.ts";
import type { FluxonKind } from "../../src/arena/query.ts";
import type { Vec3 } from "../../src/arena/vector.ts";
import { useDocument } from "./document.ts";

export type Range = [min: number, max: number];

export interface Box {
  min: Vec3;
  max: Vec3;
}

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

const EMPTY_VIEW: View = {
  range: null,
  hiddenKinds: [],
  filter: null,
  clip: null,
  hiddenFluxons: [],
  hiddenConcentrations: [],
  fluxonColours: {},
};

export const useView = create<View>(() => EMPTY_VIEW);

export function hidesAnything(view: View): boolean {
  const hidden = view.hiddenKinds.length + view.hiddenFluxons.length + view.hiddenConcentrations.length;
  return hidden > 0 || view.filter !== null || view.clip !== null;
}

export function showEverything(): void {
  useView.setState(({ range, fluxonColours }) => ({ ...EMPTY_VIEW, range, fluxonColours }));
}

useDocument.subscribe((now, before) => {
  if (now.opening !== before.opening) useView.setState(EMPTY_VIEW);
});
