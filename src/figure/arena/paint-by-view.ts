import { isMeasureName, MEASURES } from "../../analysis/measures/measures.ts";
import { type Arena, NONE } from "../../arena/arena.ts";
import { findByLabel } from "../../arena/query.ts";
import { finishWork } from "../../arena/stepwise.ts";
import { holdsPoint, mainPart } from "../../geometry/extent.ts";
import { isOpenCorona } from "../../sun/footpoints/marks.ts";
import { isSun } from "../camera/sight.ts";
import { ArenaValues } from "../colouring/arena-values.ts";
import type { ColourBy } from "../colouring/choices.ts";
import { createColouring } from "../colouring/colouring.ts";
import { linearRange, positiveRange } from "../colouring/scale.ts";
import type { Range } from "../view/arena-view.ts";
import type { FigureView } from "../view/figure-view.ts";
import { ViewError } from "../view/view-file.ts";
import { arenaViewOf, colourChoicesOf } from "../view/view-parts.ts";
import { createVisibility, type Visibility } from "../view/visibility.ts";
import { type PaintedArena, paintInSteps } from "./painted-arena.ts";

export interface Sources {
  name: string;
  gaussPerUnit: number | null;
  /** The arena from which displacement is measured. */
  reference: Arena | null;
}

/** In a corona, what matters most is which fluxons are open. Elsewhere it is which way they run. */
export function suitableColouring(arena: Arena): ColourBy {
  return isSun(arena.settings.boundary) && isOpenCorona(arena) ? "kind" : "along";
}

/** The range of what the figure shows. Open fluxons may run on to heights that would take up the whole bar. */
function rangeInSight(values: ArenaValues, view: FigureView, { showsVertex }: Visibility): Range | null {
  const { by, scale } = view.colouring;
  if (!by || !isMeasureName(by) || MEASURES[by].ends) return null;
  const { count, fluxon, position } = values.arena.vertices;
  const box =
    view.annotations.limits ??
    view.clip ??
    (view.camera.distance === null ? mainPart(values.arena, showsVertex).box : null);
  const isInSight = (vertex: number): boolean =>
    vertex < count && fluxon[vertex] !== NONE && showsVertex(vertex) && (!box || holdsPoint(box, position, vertex));
  const seen = values.measure(by)?.filter((value, vertex) => Number.isFinite(value) && isInSight(vertex));
  if (!seen?.length) return null;
  const isLog = scale === "log" || (scale === "auto" && MEASURES[by].isLogarithmic);
  return isLog ? positiveRange(seen, seen.length) : linearRange(seen);
}

/** Paints an arena from a view alone, as the command line does. */
export function paintByView(arena: Arena, view: FigureView, sources: Sources): PaintedArena {
  const { by, linkingWith } = view.colouring;
  if (by === "linking" && findByLabel(arena, "fluxon", linkingWith ?? Number.NaN) === NONE)
    throw new ViewError(`colouring.linkingWith is ${linkingWith}, but no fluxon has that label.`);
  const values = new ArenaValues(arena, sources.gaussPerUnit);
  const { range, fluxonColours, ...filters } = arenaViewOf(view);
  const visibility = createVisibility(arena, filters, values);
  const colouring = createColouring({
    ...colourChoicesOf(view, by ?? suitableColouring(arena)),
    arena,
    values,
    fluxonColours,
    range: range ?? rangeInSight(values, view, visibility),
    reference: sources.reference,
    linking: linkingWith === null ? null : { label: linkingWith },
  });
  return finishWork(paintInSteps({ arena, name: sources.name }, colouring, visibility));
}
