import { create } from "zustand";
import { shallow } from "zustand/shallow";
import type { Arena } from "../../src/arena/arena.ts";
import { onlyMoves, patchOf } from "../../src/edit/change.ts";
import { type Colouring, createColouring } from "../../src/figure/colouring/colouring.ts";
import type { Range } from "../../src/figure/view/arena-view.ts";
import { createVisibility, showsOf, type Visibility } from "../../src/figure/view/visibility.ts";
import { useComparison } from "./comparison.ts";
import { useDocument } from "./document.ts";
import { changeSettled } from "./history.ts";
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

let colourKey: unknown[] = [];
let visibilityKey: unknown[] = [];
let rangeKey: unknown[] = [];
/** The fitted range holds through edits and from frame to frame, so that a colour keeps its meaning. */
let heldRange: Range | null = null;

function derive(): void {
  const { editor, opening, structure } = useDocument.getState();
  const former = useAppearance.getState().appearance;
  if (!editor) {
    [colourKey, visibilityKey, rangeKey] = [[], [], []];
    useAppearance.setState({ appearance: null });
    return;
  }
  const { arena } = editor;
  const { colourBy, colourMap, swapPolarity, dips } = usePreferences.getState();
  const { reference, linking } = useComparison.getState();
  const view = useView.getState();
  const { range, fluxonColours, hiddenKinds, hiddenFluxons, hiddenConcentrations, filter } = view;

  const nextRangeKey = [opening, colourBy, reference, linking, range];
  const nextColourKey = [...nextRangeKey, structure, colourMap, swapPolarity, dips, fluxonColours];
  const nextVisibilityKey = [structure, hiddenKinds, hiddenFluxons, hiddenConcentrations, filter];
  const sameColours = shallow(colourKey, nextColourKey);
  const sameVisibility = shallow(visibilityKey, nextVisibilityKey);
  if (sameColours && sameVisibility) return;
  if (!shallow(rangeKey, nextRangeKey)) heldRange = range;
  [colourKey, visibilityKey, rangeKey] = [nextColourKey, nextVisibilityKey, nextRangeKey];

  const inputs = { arena, colourBy, colourMap, swapPolarity, dips, fluxonColours, linking, range: heldRange };
  const colouring =
    former && sameColours ? former.colouring : createColouring({ ...inputs, reference: reference?.arena ?? null });
  const fitted = colouring.legend.ramp?.range;
  if (fitted && fitted[0] !== fitted[1]) heldRange = fitted;
  const visibility = former && sameVisibility ? former.visibility : createVisibility(arena, view);
  useAppearance.setState({ appearance: { arena, colouring, visibility } });
}

/** So that Delete or a drag never acts on what has just gone out of sight. */
function deselectHidden(): void {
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
  [colourKey, rangeKey] = [[], []];
  useView.setState({ range: null });
}

// This module loads with the workspace, when an arena may already be open.
derive();
useDocument.subscribe(derive);
useView.subscribe((now, before) => {
  derive();
  const hiding = ["hiddenKinds", "hiddenFluxons", "hiddenConcentrations", "filter"] as const;
  if (hiding.some((key) => now[key] !== before[key])) deselectHidden();
});
useComparison.subscribe(derive);
usePreferences.subscribe((now, before) => {
  if (now.colourBy === before.colourBy) derive();
  else useView.setState({ range: null });
});

changeSettled.listen((change) => {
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
  if (!heldRange && usePreferences.getState().colourBy === "displacement") refitRange();
  if (visibility.refresh(fluxons))
    useAppearance.setState({ appearance: { arena, colouring, visibility: { ...visibility } } });
});
