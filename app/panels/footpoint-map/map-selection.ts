import { least } from "d3-array";
import type { Pixel } from "../../../src/figure/camera/lens.ts";
import { showsOf } from "../../../src/figure/view/visibility.ts";
import type { Mark } from "../../../src/sun/footpoints/marks.ts";
import { middleOf, type Plot, pixelOf } from "../../../src/sun/footpoints/plot.ts";
import { currentAppearance } from "../../store/appearance.ts";
import { relatedFluxons, type SelectMode, select, useSelection } from "../../store/selection.ts";
import { useTool } from "../../store/tool.ts";
import { pixelsBetween } from "../../tools/tool.ts";

function shownMarks({ kind, marks }: Plot): Mark[] {
  const shows = showsOf(currentAppearance().visibility, kind);
  return marks.filter(({ index }) => shows(index));
}

const nearestTo = (plot: Plot, pixel: Pixel): Mark | undefined =>
  least(shownMarks(plot), ({ at }) => pixelsBetween(pixelOf(plot, at), pixel));

export function marksAt(plot: Plot, pixel: Pixel, reach: number): Mark[] {
  const nearest = nearestTo(plot, pixel);
  return nearest && pixelsBetween(pixelOf(plot, nearest.at), pixel) <= reach ? [nearest] : [];
}

export function marksBetween(plot: Plot, a: Pixel, b: Pixel): Mark[] {
  const isWithin = (pixel: Pixel): boolean => pixel.every((value, axis) => (value - a[axis]) * (value - b[axis]) <= 0);
  return shownMarks(plot).filter(({ at }) => isWithin(pixelOf(plot, at)));
}

/** The mark of what was selected last. */
export function activeMark(plot: Plot): Mark | undefined {
  const { active } = useSelection.getState();
  return active?.kind === plot.kind ? shownMarks(plot).find(({ index }) => index === active.index) : undefined;
}

/** The mark that lies nearest that way from the active one, or with none, nearest the middle. */
export function markTowards(plot: Plot, [dx, dy]: Pixel): Mark | undefined {
  const active = activeMark(plot);
  if (!active) return nearestTo(plot, middleOf(plot));
  const from = pixelOf(plot, active.at);
  const ahead = ([x, y]: Pixel): number => (x - from[0]) * dx + (y - from[1]) * dy;
  const candidates = shownMarks(plot).filter(({ at }) => ahead(pixelOf(plot, at)) > 0);
  return least(candidates, ({ at }) => pixelsBetween(pixelOf(plot, at), from) ** 2 / ahead(pixelOf(plot, at)));
}

/** While fluxons are being picked, a footpoint stands for its fluxons. */
export function selectMarks({ kind }: Plot, marks: Mark[], mode: SelectMode): void {
  const indices = marks.map(({ index }) => index);
  if (kind === "concentration" && useTool.getState().target === "fluxon") {
    const footpoints = {
      vertex: new Set<number>(),
      fluxon: new Set<number>(),
      concentration: new Set(indices),
      active: null,
    };
    select({ fluxon: relatedFluxons(currentAppearance().arena, footpoints) }, mode);
  } else select({ [kind]: indices }, mode);
}
