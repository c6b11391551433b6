import { range } from "d3-array";
import { pointAt } from "../../../src/arena/vector.ts";
import { polarityColours } from "../../../src/figure/colouring/colours.ts";
import type { Pixel, Size } from "../../scene/camera/camera.ts";
import type { Appearance } from "../../store/appearance.ts";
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
}

function clipToAxes(context: CanvasRenderingContext2D, { x, y }: Plot): void {
  const [[left, right], [bottom, top]] = [x.range(), y.range()];
  context.beginPath();
  context.rect(left - 6, top - 6, right - left + 12, bottom - top + 10);
  context.clip();
}

const radiusOn = ({ points }: Plot): number => (points.length > 2000 ? 1.3 : points.length > 200 ? 2.4 : 3.6);

/** The axes, and the footpoints by polarity. There may be tens of thousands, so this picture is kept between hovers. */
export function paintGround(plot: Plot, { arena, visibility }: Appearance, size: Size): HTMLCanvasElement {
  const [width, height] = [size.width, size.height].map((length) => Math.max(1, Math.round(length * devicePixelRatio)));
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d");
  if (!context) return canvas;
  const { positive, negative } = polarityColours(usePreferences.getState().swapPolarity);
  context.scale(devicePixelRatio, devicePixelRatio);
  drawAxes(context, plot);
  clipToAxes(context, plot);
  for (const { row, at } of plot.points) {
    if (!visibility.showsConcentration(row)) continue;
    context.fillStyle = arena.concentrations.flux[row] < 0 ? negative : positive;
    context.beginPath();
    context.arc(...pixelOf(plot, at), radiusOn(plot), 0, 2 * Math.PI);
    context.fill();
  }
  return canvas;
}

/** Rings the footpoints of the selection and of what is under either pointer, and draws the box being dragged. */
export function paintMarks(
  context: CanvasRenderingContext2D,
  plot: Plot,
  { arena, visibility }: Appearance,
  box: [Pixel, Pixel] | null,
): void {
  const palette = currentPalette();
  const endsOf = (fluxons: Iterable<number>): number[] =>
    [...fluxons].flatMap((fluxon) => [arena.fluxons.from[fluxon], arena.fluxons.to[fluxon]]);
  const ring = (rows: number[], gap: number, colour: string): void => {
    Object.assign(context, { strokeStyle: colour, lineWidth: 1.75 });
    for (const row of rows.filter(visibility.showsConcentration)) {
      const at = plot.projection.project(pointAt(arena.concentrations.position, row));
      context.beginPath();
      context.arc(...pixelOf(plot, at), radiusOn(plot) + gap, 0, 2 * Math.PI);
      context.stroke();
    }
  };
  clipToAxes(context, plot);
  ring([...useSelection.getState().concentration, ...endsOf(touchedFluxons(arena))], 2, palette.selection);
  const hover = useSketch.getState().hover?.item;
  if (hover?.kind === "concentration") ring([hover.index], 4, palette.hover);
  else if (hover)
    ring(endsOf([hover.kind === "fluxon" ? hover.index : arena.vertices.fluxon[hover.index]]), 4, palette.hover);
  context.strokeStyle = palette.selection;
  if (box) context.strokeRect(...box[0], box[1][0] - box[0][0], box[1][1] - box[0][1]);
}
