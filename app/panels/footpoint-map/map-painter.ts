import { useEffect, useMemo, useReducer } from "react";
import type { Pixel } from "../../../src/figure/camera/lens.ts";
import type { Drawing } from "../../../src/figure/drawing/drawing.ts";
import type { Sheet } from "../../../src/figure/drawing/page.ts";
import { paintDrawingInSteps } from "../../../src/figure/writers/canvas.ts";
import { type FootpointMap, frameWithRoom, markRadius } from "../../../src/sun/footpoints/map-drawing.ts";
import { type Plot, pixelOf } from "../../../src/sun/footpoints/plot.ts";
import { imageOf } from "../../figures/writing/canvases.ts";
import { currentPalette } from "../../store/page/theme.ts";
import { relatedFluxons, touchedFluxons, useSelection } from "../../store/selection.ts";
import { useSketch } from "../../store/tool.ts";
import { workFor, workInSlices } from "../../worker/work-in-slices.ts";

/** How far a ring stands off its mark, in pixels. */
const RING_GAP = { selection: 2, hover: 4 };
/** Enough for a few thousand marks. The others follow in slices. */
const AT_ONCE_MS = 12;

/** The map without its highlights. There may be tens of thousands of marks, so it is kept between hovers. */
export function usePaintedMap(drawing: Drawing | null, width: number, height: number): HTMLCanvasElement {
  const [, showFinished] = useReducer((paintings: number) => paintings + 1, 0);
  const { canvas, rest } = useMemo(() => {
    const made = Object.assign(document.createElement("canvas"), { width, height });
    const context = made.getContext("2d");
    const steps =
      context && drawing && paintDrawingInSteps<CanvasImageSource>(drawing, context, [width, height], imageOf);
    return { canvas: made, rest: steps && !workFor(steps, AT_ONCE_MS).done ? steps : null };
  }, [drawing, width, height]);
  useEffect(() => {
    if (!rest) return;
    const outdated = new AbortController();
    const { signal } = outdated;
    workInSlices(rest, { signal }).then(showFinished, (error) => signal.aborted || reportError(error));
    return () => outdated.abort();
  }, [rest]);
  return canvas;
}

/** The indices of the marks that stand for the selection, and for what is under either pointer. */
function highlighted({ arena, marks }: FootpointMap): Record<keyof typeof RING_GAP, Iterable<number>> {
  const hover = useSketch.getState().hover?.item;
  const hoveredFluxons =
    !hover || hover.kind === "concentration"
      ? []
      : [hover.kind === "fluxon" ? hover.index : arena.vertices.fluxon[hover.index]];
  if (marks.kind === "fluxon") return { selection: relatedFluxons(arena), hover: hoveredFluxons };
  const endsOf = (fluxons: Iterable<number>): number[] =>
    [...fluxons].flatMap((fluxon) => [arena.fluxons.from[fluxon], arena.fluxons.to[fluxon]]);
  return {
    selection: [...useSelection.getState().concentration, ...endsOf(touchedFluxons(arena))],
    hover: hover?.kind === "concentration" ? [hover.index] : endsOf(hoveredFluxons),
  };
}

/** Rings the highlighted marks, and draws the box that is being dragged. */
export function paintHighlights(
  context: CanvasRenderingContext2D,
  { subject, plot, sheet }: { subject: FootpointMap; plot: Plot; sheet: Sheet },
  box: [Pixel, Pixel] | null,
): void {
  const palette = currentPalette();
  const radius = markRadius(plot, sheet);
  const { left, top, width, height } = frameWithRoom(plot, radius + RING_GAP.hover);
  context.beginPath();
  context.rect(left, top, width, height);
  context.clip();
  context.lineWidth = 1.75;
  const indices = highlighted(subject);
  for (const which of ["selection", "hover"] as const) {
    const ringed = new Set(indices[which]);
    context.strokeStyle = palette[which];
    for (const { index, at } of ringed.size > 0 ? plot.marks : []) {
      if (!ringed.has(index) || !subject.shows(index)) continue;
      context.beginPath();
      context.arc(...pixelOf(plot, at), radius + RING_GAP[which], 0, 2 * Math.PI);
      context.stroke();
    }
  }
  context.strokeStyle = palette.selection;
  if (box) context.strokeRect(...box[0], box[1][0] - box[0][0], box[1][1] - box[0][1]);
}
