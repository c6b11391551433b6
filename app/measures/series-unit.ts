import { isFieldStrength } from "../../src/analysis/measures/measures.ts";
import { scaledRange } from "../../src/figure/view/arena-view.ts";
import { gaussPerUnit, type UnitLender } from "../../src/sun/pfss/record.ts";
import { type ArenaEditor, fileSignal, perFile } from "../store/document.ts";
import { notify } from "../store/page/notices.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { type Frame, shownFrame, useSeries } from "../store/series.ts";
import { useView } from "../store/view.ts";

/** Only the frames that have been shown are known to record a unit flux or not. */
const series = perFile(() => ({ lender: null as (UnitLender & { frame: Frame }) | null, isTold: false }));

/** What turns flux over area into gauss: by the editor's own file, or else by another frame of its series. */
export const gaussPerUnitOf = ({ document }: ArenaEditor): number | null => gaussPerUnit(document, series().lender);

function turnRangesIntoGauss(gauss: number): void {
  const { range, filter } = useView.getState();
  useView.setState({
    range: range && isFieldStrength(usePreferences.getState().colourBy) ? scaledRange(range, gauss) : range,
    filter: filter && isFieldStrength(filter.measure) ? { ...filter, range: scaledRange(filter.range, gauss) } : filter,
  });
}

function tellOfBorrowing(borrower: string): void {
  const known = series();
  const shown = [usePreferences.getState().colourBy, useView.getState().filter?.measure];
  if (!known.lender || known.isTold || !shown.some(isFieldStrength)) return;
  known.isTold = true;
  const text = `${borrower} records no unit flux, so field strength is in gauss by that of ${known.lender.name}.`;
  notify("info", text, { until: fileSignal() });
}

/** The frame on screen becomes the lender, unless an earlier one is. */
function offerToLend(offer: UnitLender): void {
  const { lender } = series();
  const { frames, shown } = useSeries.getState();
  if (lender && frames.indexOf(lender.frame) < shown) return;
  series().lender = { ...offer, frame: shownFrame() };
  if (!lender) turnRangesIntoGauss(offer.gaussPerUnit);
}

/** Keeps field strength in one unit through a series, so that a colour or a typed range never changes its meaning. */
export function followUnitFlux({ name, document }: ArenaEditor): void {
  const gauss = gaussPerUnit(document);
  if (gauss === null) tellOfBorrowing(name);
  else offerToLend({ name, gaussPerUnit: gauss });
}
