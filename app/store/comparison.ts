import { create } from "zustand";
import type { Arena } from "../../src/arena/arena.ts";
import type { ColourBy } from "../../src/figure/colouring/choices.ts";
import { useDocument } from "./document.ts";
import { usePreferences } from "./preferences.ts";

interface Comparison {
  /** The arena that the open one is compared with. */
  reference: { name: string; arena: Arena } | null;
  layout: "overlaid" | "side-by-side";
  /** Each fluxon's linking with a chosen one, by label, as it was when worked out. */
  linking: { label: number; values: Map<number, number> } | null;
}

export const useComparison = create<Comparison>(() => ({ reference: null, layout: "overlaid", linking: null }));

/** The user's own colour scheme, to return to. */
let usualColours: ColourBy = "along";

export function colourForNow(colourBy: "displacement" | "linking"): void {
  const former = usePreferences.getState().colourBy;
  if (former !== "displacement" && former !== "linking") usualColours = former;
  usePreferences.setState({ colourBy });
}

export function stopComparing(): void {
  useComparison.setState({ reference: null });
  if (usePreferences.getState().colourBy === "displacement") usePreferences.setState({ colourBy: usualColours });
}

function forgetOthers(): void {
  stopComparing();
  useComparison.setState({ linking: null });
  if (usePreferences.getState().colourBy === "linking") usePreferences.setState({ colourBy: usualColours });
}

// A stored colour scheme may depend on a comparison that is over.
forgetOthers();
useDocument.subscribe((now, before) => now.opening !== before.opening && forgetOthers());
