import { create } from "zustand";
import { EMPTY_VIEW, type View } from "../../src/figure/view/arena-view.ts";
import { useDocument } from "./document.ts";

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
