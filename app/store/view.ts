import { create } from "zustand";
import { type Change, patchOf } from "../../src/edit/change.ts";
import { EMPTY_VIEW, type View } from "../../src/figure/view/arena-view.ts";
import { useComparison } from "./comparison.ts";
import { useSeries } from "./series.ts";

export const useView = create<View>(() => EMPTY_VIEW);

export function hidesAnything(view: View): boolean {
  const hidden = view.hiddenKinds.length + view.hiddenFluxons.length + view.hiddenConcentrations.length;
  return hidden > 0 || view.filter !== null || view.clip !== null;
}

export function showEverything(): void {
  useView.setState(({ range, fluxonColours }) => ({ ...EMPTY_VIEW, range, fluxonColours }));
}

export const resetView = (): void => useView.setState(EMPTY_VIEW);

/** The old and new labels of the things that a change relabels, without those that it makes or takes away. */
function relabellings(change: Change, table: "fluxons" | "concentrations"): [from: number, to: number][] {
  const patch = patchOf(change, table, "label");
  const counts = change.counts.find((count) => count.table === table);
  const existing = counts ? Math.min(counts.before, counts.after) : Infinity;
  if (!patch) return [];
  return [...patch.rows.keys()].filter((i) => patch.rows[i] < existing).map((i) => [patch.before[i], patch.after[i]]);
}

/** The view names things by label, so a thing's colour and hiding move to its new label. */
export function followRelabelling(change: Change): void {
  const [fluxons, concentrations] = [relabellings(change, "fluxons"), relabellings(change, "concentrations")];
  if (fluxons.length + concentrations.length === 0) return;
  // The other frames of a series still know the thing by its old label.
  const keepsOld = useSeries.getState().frames.length > 1;
  const moved = <T>(entries: [number, T][], pairs: [number, number][]): [number, T][] => {
    const before = new Map(entries);
    const replaced = new Set(pairs.flatMap(([from, to]) => (keepsOld ? [to] : [from, to])));
    const carried = pairs.flatMap(([from, to]): [number, T][] =>
      before.has(from) ? [[to, before.get(from) as T]] : [],
    );
    return [...entries.filter(([label]) => !replaced.has(label)), ...carried];
  };
  const movedLabels = (labels: number[], pairs: [number, number][]): number[] =>
    moved(
      labels.map((label): [number, true] => [label, true]),
      pairs,
    ).map(([label]) => label);
  const linked = fluxons.find(([from]) => from === useComparison.getState().linking?.label);
  if (linked) useComparison.setState({ linking: { label: linked[1] } });
  useView.setState(({ fluxonColours, hiddenFluxons, hiddenConcentrations }) => ({
    fluxonColours: Object.fromEntries(
      moved(
        Object.entries(fluxonColours).map(([label, colour]) => [Number(label), colour]),
        fluxons,
      ),
    ),
    hiddenFluxons: movedLabels(hiddenFluxons, fluxons),
    hiddenConcentrations: movedLabels(hiddenConcentrations, concentrations),
  }));
}
