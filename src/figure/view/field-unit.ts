// Field strength is shown in gauss where an arena's unit flux is known, and otherwise as flux over area. A view may
// pass from one kind of arena to the other, so it says which its ranges are in.
import { isFieldStrength } from "../../analysis/measures/measures.ts";
import { scaledRange } from "./arena-view.ts";
import type { FigureView } from "./figure-view.ts";

export const usesFieldStrength = ({ colouring, filters }: FigureView): boolean =>
  isFieldStrength(colouring.by) || isFieldStrength(filters.only?.measure);

const hasFieldRange = ({ colouring, filters }: FigureView): boolean =>
  (isFieldStrength(colouring.by) && colouring.range !== null) || isFieldStrength(filters.only?.measure);

/** For a view whose ranges are as an arena with this `gaussPerUnit` shows them. */
export const withFieldUnit = (view: FigureView, gaussPerUnit: number | null): FigureView => ({
  ...view,
  fieldUnit: !hasFieldRange(view) ? null : gaussPerUnit ? "gauss" : "arena",
});

/** Whether the view has a range in gauss, which means nothing in an arena whose unit flux is not known. */
export const needsUnitFlux = (view: FigureView): boolean => view.fieldUnit === "gauss" && hasFieldRange(view);

/** The view with its ranges as an arena with this `gaussPerUnit` shows them. Those that it cannot show are left out. */
export function inFieldUnit(view: FigureView, gaussPerUnit: number | null): FigureView {
  if (view.fieldUnit !== (gaussPerUnit ? "arena" : "gauss")) return view;
  const [colouring, filters] = [{ ...view.colouring }, { ...view.filters }];
  if (colouring.range && isFieldStrength(colouring.by))
    colouring.range = gaussPerUnit ? scaledRange(colouring.range, gaussPerUnit) : null;
  if (filters.only && isFieldStrength(filters.only.measure))
    filters.only = gaussPerUnit ? { ...filters.only, range: scaledRange(filters.only.range, gaussPerUnit) } : null;
  return withFieldUnit({ ...view, colouring, filters }, gaussPerUnit);
}
