import { least } from "d3-array";
import type { Pixel } from "../../scene/camera/camera.ts";
import { currentAppearance } from "../../store/appearance.ts";
import { relatedFluxons, type SelectMode, select, useSelection } from "../../store/selection.ts";
import { useTool } from "../../store/tool.ts";
import { pixelsBetween } from "../../tools/tool.ts";
import { middleOf, type Plot, pixelOf } from "./map-plot.ts";

const shownPoints = (plot: Plot): Plot["points"] =>
  plot.points.filter(({ row }) => currentAppearance().visibility.showsConcentration(row));

export function rowsAt(plot: Plot, pixel: Pixel, reach: number): number[] {
  const away = ({ at }: Plot["points"][number]): number => pixelsBetween(pixelOf(plot, at), pixel);
  const nearest = least(shownPoints(plot), away);
  return nearest && away(nearest) <= reach ? [nearest.row] : [];
}

export function rowsBetween(plot: Plot, a: Pixel, b: Pixel): number[] {
  const isWithin = (pixel: Pixel): boolean => pixel.every((value, axis) => (value - a[axis]) * (value - b[axis]) <= 0);
  return shownPoints(plot).flatMap(({ row, at }) => (isWithin(pixelOf(plot, at)) ? [row] : []));
}

/** The footpoint that lies nearest that way from the selected one, or with none selected, nearest the middle. */
export function rowTowards(plot: Plot, [dx, dy]: Pixel): number | undefined {
  const { active } = useSelection.getState();
  const points = shownPoints(plot).map(({ row, at }) => ({ row, pixel: pixelOf(plot, at) }));
  const from = points.find(({ row }) => active?.kind === "concentration" && row === active.index)?.pixel;
  if (!from) return least(points, ({ pixel }) => pixelsBetween(pixel, middleOf(plot)))?.row;
  const ahead = ([x, y]: Pixel): number => (x - from[0]) * dx + (y - from[1]) * dy;
  const candidates = points.filter(({ pixel }) => ahead(pixel) > 0);
  return least(candidates, ({ pixel }) => pixelsBetween(pixel, from) ** 2 / ahead(pixel))?.row;
}

/** While fluxons are being picked, a footpoint stands for its fluxons. */
export function selectFootpoints(rows: number[], mode: SelectMode): void {
  const footpoints = {
    vertex: new Set<number>(),
    fluxon: new Set<number>(),
    concentration: new Set(rows),
    active: null,
  };
  const picksFluxons = useTool.getState().target === "fluxon";
  select(
    picksFluxons ? { fluxon: relatedFluxons(currentAppearance().arena, footpoints) } : { concentration: rows },
    mode,
  );
}
