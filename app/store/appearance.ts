import { create } from "zustand";
import { shallow } from "zustand/shallow";
import type { Arena } from "../../src/arena/arena.ts";
import { type Change, onlyMoves, patchOf } from "../../src/edit/change.ts";
import { type Colouring, createColouring } from "../../src/figure/colouring/colouring.ts";
import type { Range, View } from "../../src/figure/view/arena-view.ts";
import { createVisibility, showsOf, type Visibility } from "../../src/figure/view/visibility.ts";
import { useComparison } from "./comparison.ts";
import { perFile, useDocument } from "./document.ts";
import { usePreferences } from "./preferences.ts";
import { ITEM_KINDS, select, selectedCount, useSelection } from "./selection.ts";
import { createSignal } from "./signal.ts";
import { useView } from "./view.ts";

/** An arena with its colours and what of it shows. Replaced when any of them must be drawn anew. */
export interface Appearance {
  arena: Arena;
  colouring: Colouring;
  visibility: Visibility;
}

export const useAppearance = create<{ appearance: Appearance | null }>(() => ({ appearance: null }));

/** These fluxons' colours changed within the same appearance. */
export const fluxonsRecoloured = createSignal<Set<number>>();

export function currentAppearance(): Appearance {
  const { appearance } = useAppearance.getState();
  if (!appearance) throw new Error("No arena is open.");
  return appearance;
}

/** What the appearance was last made from, so that only the part whose inputs changed is made again. */
const lastInputs = perFile(() => ({
  colour: [] as unknown[],
  visibility: [] as unknown[],
  range: [] as unknown[],
  /** The fitted range holds through edits and from frame to frame, so that a colour keeps its meaning. */
  heldRange: null as Range | null,
}));

export function updateAppearance(): void {
  const last = lastInputs();
  const { editor, structure } = useDocument.getState();
  const former = useAppearance.getState().appearance;
  if (!editor) {
    useAppearance.setState({ appearance: null });
    return;
  }
  const { arena } = editor;
  const { colourBy, colourMap, swapPolarity, dips } = usePreferences.getState();
  const { reference, linking } = useComparison.getState();
  const view = useView.getState();
  const { range, fluxonColours, hiddenKinds, hiddenFluxons, hiddenConcentrations, filter } = view;

  const nextRangeKey = [colourBy, reference, linking, range];
  const nextColourKey = [...nextRangeKey, structure, colourMap, swapPolarity, dips, fluxonColours];
  const nextVisibilityKey = [structure, hiddenKinds, hiddenFluxons, hiddenConcentrations, filter];
  const sameColours = shallow(last.colour, nextColourKey);
  const sameVisibility = shallow(last.visibility, nextVisibilityKey);
  if (sameColours && sameVisibility) return;
  if (!shallow(last.range, nextRangeKey)) last.heldRange = range;
  [last.colour, last.visibility, last.range] = [nextColourKey, nextVisibilityKey, nextRangeKey];

  const inputs = { arena, colourBy, colourMap, swapPolarity, dips, fluxonColours, linking, range: last.heldRange };
  const colouring =
    former && sameColours ? former.colouring : createColouring({ ...inputs, reference: reference?.arena ?? null });
  const fitted = colouring.legend.ramp?.range;
  if (fitted && fitted[0] !== fitted[1]) last.heldRange = fitted;
  const visibility = former && sameVisibility ? former.visibility : createVisibility(arena, view);
  useAppearance.setState({ appearance: { arena, colouring, visibility } });
}

/** So that Delete or a drag never acts on what has just gone out of sight. */
export function deselectHidden(now: View, before: View): void {
  const hiding = ["hiddenKinds", "hiddenFluxons", "hiddenConcentrations", "filter"] as const;
  if (hiding.every((key) => now[key] === before[key])) return;
  const visibility = useAppearance.getState().appearance?.visibility;
  if (!visibility || selectedCount() === 0) return;
  const selected = useSelection.getState();
  const hidden = ITEM_KINDS.map((kind) => {
    const shows = showsOf(visibility, kind);
    return [kind, [...selected[kind]].filter((index) => !shows(index))] as const;
  });
  if (hidden.some(([, indices]) => indices.length > 0)) select(Object.fromEntries(hidden), "remove");
}

export function refitRange(): void {
  Object.assign(lastInputs(), { colour: [], range: [] });
  useView.setState({ range: null });
}

/** A move keeps the appearance, and only the fluxons that moved are coloured and filtered again. */
export function recolourMoved(change: Change): void {
  const moved = patchOf(change, "vertices", "position");
  if (!moved || !onlyMoves(change)) return;
  const { arena, colouring, visibility } = currentAppearance();
  const fluxons = new Set<number>();
  for (const vertex of moved.rows) {
    // After a jump through several steps, a vertex that one of them moved may be gone.
    if (vertex < arena.vertices.count && arena.vertices.fluxon[vertex] >= 0) fluxons.add(arena.vertices.fluxon[vertex]);
  }
  colouring.refresh(fluxons);
  fluxonsRecoloured.emit(fluxons);
  // Against a snapshot all is zero at first, so the first move sets the range.
  if (!lastInputs().heldRange && usePreferences.getState().colourBy === "displacement") refitRange();
  if (visibility.refresh(fluxons))
    useAppearance.setState({ appearance: { arena, colouring, visibility: { ...visibility } } });
}
