import { isMeasureName, MEASURES } from "../../src/analysis/measures/measures.ts";
import type { Range } from "../../src/figure/view/arena-view.ts";
import { gaussPerUnit } from "../../src/sun/pfss/record.ts";
import { type ArenaEditor, fileSignal, perFile } from "../store/document.ts";
import { notify } from "../store/page/notices.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { useView } from "../store/view.ts";

/** FLUX drops comments, so of a run's files only the one that it started from records the real flux of a fluxon. */
const series = perFile(() => ({ recorded: null as { name: string; gauss: number } | null, isTold: false }));

const isFieldStrength = (name = ""): boolean => isMeasureName(name) && Boolean(MEASURES[name].isFieldStrength);

/** What turns flux over area into gauss: by the editor's own file, or else by another frame of its series. */
export function gaussPerUnitOf({ document }: ArenaEditor): number | null {
  return gaussPerUnit(document) ?? series().recorded?.gauss ?? null;
}

/** Keeps field strength in one unit through a series, so that a colour or a typed range never changes its meaning. */
export function followUnitFlux({ name, document }: ArenaEditor): void {
  const gauss = gaussPerUnit(document);
  const known = series();
  const { colourBy } = usePreferences.getState();
  if (gauss === null) {
    if (!known.recorded || known.isTold || !isFieldStrength(colourBy)) return;
    known.isTold = true;
    const text = `${name} does not record the flux of a fluxon, so field strength is in gauss by that of ${known.recorded.name}.`;
    notify("info", text, { until: fileSignal() });
    return;
  }
  const wasInGauss = known.recorded !== null;
  known.recorded = { name, gauss };
  if (wasInGauss) return;
  const inGauss = ([low, high]: Range): Range => [low * gauss, high * gauss];
  const { range, filter } = useView.getState();
  useView.setState({
    range: range && isFieldStrength(colourBy) ? inGauss(range) : range,
    filter: filter && isFieldStrength(filter.measure) ? { ...filter, range: inGauss(filter.range) } : filter,
  });
}
