import { range } from "d3-array";
import type { Pixel } from "../../scene/camera.ts";
import type { Appearance } from "../../store/appearance.ts";
import { polarityColours } from "../../store/colours.ts";
import { usePreferences } from "../../store/preferences.ts";
import { touchedFluxons, useSelection } from "../../store/selection.ts";
import { currentPalette, FONT } from "../../store/theme.ts";
import { useSketch } from "../../store/tool.ts";
import { rounded } from "../../store/wording.ts";
import { type Plot, pixelOf } from "./map-plot.ts";

function drawAxes(context: CanvasRenderingContext2D, { x, y, projection }: Plot): void {
  const { ink, guide } = currentPalette();
  const [[left, right], [bottom, top]] = [x.range(), y.range()];
  const rule = (text: string, line: [number, number, number, number], label: Pixel, align: CanvasTextAlign): void => {
    context.fillStyle = `${guide}30`;
    context.fillRect(...line);
    context.fillStyle = guide;
    context.textAlign = align;
    context.fillText(text, ...label);
  };
  context.font = `11px ${FONT}`;
  context.textBaseline = "middle";
  const isWholeTurn = projection.kind !== "plane" && x.domain()[1] - x.domain()[0] > 180;
  const across = isWholeTurn
    ? range(0, 361, 60).filter((tick) => x(tick) >= left && x(tick) <= right)
    : x.ticks(Math.max(2, (right - left) / 90));
  for (const tick of across)
    rule(rounded(tick, 8), [Math.round(x(tick)), top, 1, bottom - top], [x(tick), bottom + 11], "center");
  for (const tick of y.ticks(4))
    rule(rounded(tick, 8), [left, Math.round(y(tick)), right - left, 1], [left - 6, y(tick)], "right");
  context.fillStyle = ink;
  context.textAlign = "center";
  context.fillText(projection.xLabel, (left + right) / 2, bottom + 25);
  context.save();
  context.rotate(-Math.PI / 2);
  context.fillText(projection.yLabel, -(top + bottom) / 2, 12);
  context.restore();
  context.beginPath();
  context.rect(left - 6, top - 6, right - left + 12, bottom - top + 10);
  context.clip();
}

/** Footpoints by polarity. Those of the selection, and the one under either pointer, are ringed. */
export function paintMap(
  context: CanvasRenderingContext2D,
  plot: Plot,
  { arena, visibility }: Appearance,
  box: [Pixel, Pixel] | null,
): void {
  const palette = currentPalette();
  const { positive, negative } = polarityColours(usePreferences.getState().swapPolarity);
  const radius = plot.points.length > 2000 ? 1.3 : plot.points.length > 200 ? 2.4 : 3.6;
  const endsOf = (fluxons: Iterable<number>): number[] =>
    [...fluxons].flatMap((fluxon) => [arena.fluxons.from[fluxon], arena.fluxons.to[fluxon]]);
  const chosen = new Set([...useSelection.getState().concentration, ...endsOf(touchedFluxons(arena))]);
  const hover = useSketch.getState().hover?.item;
  const hovered = !hover
    ? []
    : hover.kind === "concentration"
      ? [hover.index]
      : endsOf([hover.kind === "fluxon" ? hover.index : arena.vertices.fluxon[hover.index]]);
  const discs = (test: (row: number) => boolean, size: number, colour: string, paint: "fill" | "stroke"): void => {
    Object.assign(context, { fillStyle: colour, strokeStyle: colour, lineWidth: 1.75 });
    for (const { row, at } of plot.points) {
      if (!test(row) || !visibility.showsConcentration(row)) continue;
      context.beginPath();
      context.arc(...pixelOf(plot, at), size, 0, 2 * Math.PI);
      context[paint]();
    }
  };
  drawAxes(context, plot);
  discs((row) => arena.concentrations.flux[row] >= 0, radius, positive, "fill");
  discs((row) => arena.concentrations.flux[row] < 0, radius, negative, "fill");
  discs((row) => chosen.has(row), radius + 2, palette.selection, "stroke");
  discs((row) => hovered.includes(row), radius + 4, palette.hover, "stroke");
  context.strokeStyle = palette.selection;
  if (box) context.strokeRect(...box[0], box[1][0] - box[0][0], box[1][1] - box[0][1]);
}
