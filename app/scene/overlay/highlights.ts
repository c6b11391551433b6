import { type Arena, NONE } from "../../../src/arena/arena.ts";
import { isEndVertex, isLive } from "../../../src/arena/query.ts";
import { pointAt, type Vec3 } from "../../../src/arena/vector.ts";
import { DIP_COLOUR, NEUTRAL, polarityColours } from "../../../src/figure/colouring/colours.ts";
import type { Appearance } from "../../store/appearance.ts";
import { useCrossings } from "../../store/guard.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { CROSSING_COLOUR } from "../../store/page/theme.ts";
import { itemName } from "../../store/page/wording.ts";
import { relatedFluxons, useSelection } from "../../store/selection.ts";
import type { Hit } from "../../store/tool.ts";
import { createSight } from "../camera/sight.ts";
import { isLargeSelection } from "../gpu/gpu-points.ts";
import { gatherCrowds } from "./crowds.ts";
import { drawDropLines, drawUnderFluxons } from "./drop-lines.ts";
import type { Pen } from "./pen.ts";

/** The overlay is drawn on every hover, so it traces no more than this many vertices of one sort. */
const MOST_TRACED = 4000;
const MOST_DOTTED = 400;
const MOST_DIPS = 3000;
/** More fluxons than this are traced thinly or not at all, lest they hide the arena. */
const FEW_FLUXONS = 12;
/** More crossed fluxons than this, all traced in the colour of the marks, would bury the marks. */
const MOST_CROSSED = 4;
const MOST_DROP_LINES = 60;
/** Crossings that are closer than this on screen share one mark, with their count. */
const CROSSING_GAP = 26;

function traces({ fluxons, vertices }: Arena, indices: Iterable<number>): number[][] {
  const found: number[][] = [];
  let budget = MOST_TRACED;
  for (const fluxon of indices) {
    const path: number[] = [];
    for (let v = fluxons.first[fluxon]; v !== NONE && budget-- > 0; v = vertices.next[v]) path.push(v);
    if (budget < 0) break;
    found.push(path);
  }
  return found;
}

function traceFluxons(
  pen: Pen,
  { arena, visibility }: Appearance,
  indices: Iterable<number>,
  colour: string,
  width: number,
  withBeads = true,
): void {
  const inSight = createSight(arena);
  const paths = traces(arena, indices);
  const shownPoint = (vertex: number): Vec3 | null => {
    const point = pointAt(arena.vertices.position, vertex);
    return visibility.showsVertex(vertex) && inSight(point) ? point : null;
  };
  const polylines = paths.map((path) => path.map(shownPoint));
  pen.lines(polylines, pen.palette.ground, width + 2);
  pen.lines(polylines, colour, width);
  if (!withBeads) return;
  const interior = paths.flat().filter((vertex) => !isEndVertex(arena, vertex));
  if (interior.length > MOST_DOTTED || usePreferences.getState().vertexDots === "never") return;
  pen.dots(
    interior.map(shownPoint).filter((point) => point !== null),
    width / 2 + 1.8,
    colour,
    pen.palette.ground,
  );
}

/** An outline would cover a fluxon's footpoints, so they are drawn again on top of it. */
function drawFootpoints(pen: Pen, { arena, visibility }: Appearance, fluxons: Iterable<number>): void {
  const { concentrations: areShown, swapPolarity } = usePreferences.getState();
  if (!areShown) return;
  const { positive, negative } = polarityColours(swapPolarity);
  const { position, flux } = arena.concentrations;
  const inSight = createSight(arena);
  for (const end of [...fluxons].flatMap((fluxon) => [arena.fluxons.from[fluxon], arena.fluxons.to[fluxon]])) {
    if (end < 0 || !visibility.showsConcentration(end) || !inSight(pointAt(position, end))) continue;
    pen.dots(
      [pointAt(position, end)],
      5,
      flux[end] > 0 ? positive : flux[end] < 0 ? negative : NEUTRAL,
      pen.palette.ground,
    );
  }
}

export function drawSelection(pen: Pen, appearance: Appearance): void {
  const { arena } = appearance;
  const { palette } = pen;
  const selected = useSelection.getState();
  if (isLargeSelection(arena, selected)) return;
  const vertices = [...selected.vertex].map((vertex) => pointAt(arena.vertices.position, vertex));
  if (arena.settings.boundary && usePreferences.getState().depthCue) {
    if (selected.fluxon.size <= FEW_FLUXONS) drawUnderFluxons(pen, arena, traces(arena, selected.fluxon));
    if (vertices.length <= MOST_DROP_LINES) drawDropLines(pen, arena, vertices);
  }
  const context = [...relatedFluxons(arena, selected)].filter((fluxon) => !selected.fluxon.has(fluxon));
  if (context.length <= FEW_FLUXONS) traceFluxons(pen, appearance, context, palette.ink, 1.25);
  traceFluxons(pen, appearance, selected.fluxon, palette.selection, selected.fluxon.size > FEW_FLUXONS ? 1.5 : 2.5);
  if (selected.fluxon.size <= FEW_FLUXONS) drawFootpoints(pen, appearance, selected.fluxon);
  pen.dots(vertices, vertices.length > 100 ? 2.5 : 4.5, palette.selection, palette.ground);
  const concentrations = [...selected.concentration].map((index) => pointAt(arena.concentrations.position, index));
  pen.dots(concentrations, concentrations.length > 100 ? 4 : 7, null, palette.selection, 2);
}

export function drawHover(pen: Pen, appearance: Appearance, { item, point }: Hit): void {
  const { arena } = appearance;
  const { kind, index } = item;
  if (!isLive(arena, kind, index)) return;
  if (kind !== "fluxon") pen.dots([point], kind === "vertex" ? 7 : 9.5, null, pen.palette.hover, 1.75);
  else if (!useSelection.getState().fluxon.has(index)) traceFluxons(pen, appearance, [index], pen.palette.hover, 2);
  const pixel = pen.lens.project(point);
  if (pixel) pen.text(itemName(arena, item), [pixel[0] + 14, pixel[1] - 14], "left", 600);
}

export function drawCrossings(pen: Pen, appearance: Appearance): void {
  const { crossings } = useCrossings.getState();
  const crossed = new Set(crossings.map(({ other }) => other));
  if (crossed.size <= MOST_CROSSED) traceFluxons(pen, appearance, crossed, CROSSING_COLOUR, 1.25, false);
  const pixels = crossings.map(({ point }) => pen.lens.project(point)).filter((pixel) => pixel !== null);
  for (const { pixel, count } of gatherCrowds(pixels, CROSSING_GAP)) {
    pen.ring(
      pixel,
      count > 9 ? 10 : count > 1 ? 8.5 : 7,
      count > 1 ? pen.palette.ground : `${CROSSING_COLOUR}40`,
      CROSSING_COLOUR,
      2,
    );
    if (count > 1) pen.text(count > 99 ? "99+" : String(count), [pixel[0], pixel[1] + 0.5], "center", 650);
  }
}

/** A lone lowest vertex would be lost in its line's colour, so it gets a dot. */
export function drawDips(pen: Pen, { arena, colouring: { dips }, visibility }: Appearance): void {
  if (!dips || usePreferences.getState().dips !== "lowest") return;
  const points: Vec3[] = [];
  for (let v = dips.indexOf(1); v !== NONE && points.length < MOST_DIPS; v = dips.indexOf(1, v + 1)) {
    if (visibility.showsVertex(v)) points.push(pointAt(arena.vertices.position, v));
  }
  pen.dots(points.filter(createSight(arena)), 3.5, DIP_COLOUR, pen.palette.ground);
}
