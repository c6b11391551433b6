import { create } from "zustand";
import type { Arena } from "../../src/arena/arena.ts";
import type { ColourBy } from "../../src/figure/colouring/choices.ts";
import { usePreferences } from "./page/preferences.ts";

interface Comparison {
  /** The arena that the open one is compared with, what to call it, and the file that it came from. */
  reference: { name: string; file: string; arena: Arena } | null;
  layout: "overlaid" | "side-by-side";
  /** The fluxon that colours by linking refer to. */
  linking: { label: number } | null;
  /** The user's own colour scheme, to return to. */
  usualColours: ColourBy;
}

export const useComparison = create<Comparison>(() => ({
  reference: null,
  layout: "overlaid",
  linking: null,
  usualColours: "along",
}));

export function colourForNow(colourBy: "displacement" | "linking"): void {
  const former = usePreferences.getState().colourBy;
  if (former !== "displacement" && former !== "linking") useComparison.setState({ usualColours: former });
  usePreferences.setState({ colourBy });
}

export function colourByLinking(label: number): void {
  useComparison.setState({ linking: { label } });
  colourForNow("linking");
}

function stopColouringBy(colourBy: "displacement" | "linking"): void {
  if (usePreferences.getState().colourBy === colourBy)
    usePreferences.setState({ colourBy: useComparison.getState().usualColours });
}

export function stopComparing(): void {
  useComparison.setState({ reference: null });
  stopColouringBy("displacement");
}

export function forgetComparisons(): void {
  stopComparing();
  useComparison.setState({ linking: null });
  stopColouringBy("linking");
}
