import { range } from "d3-array";
import { pointAt, type Vec3 } from "../../arena/vector.ts";
import { arrowhead } from "../annotations/corner-marks.ts";
import { NEUTRAL, polarityColours } from "../colouring/colours.ts";
import type { DotsShape, Point } from "../drawing/drawing.ts";
import { paperOf } from "../drawing/page.ts";
import type { Cutter } from "../lines/cutter.ts";
import type { Mark } from "../lines/layers.ts";
import { NUMBERS_PER_POINT, type Strand } from "../lines/strands.ts";
import { concentrationDiameters } from "../marks/style.ts";
import { HIDDEN, type PaintedArena } from "./painted-arena.ts";
import type { Plan } from "./plan.ts";

/** Dots are sized in the screen's pixels. In a figure, the font or the lines say how large those are. */
const PIXELS_PER_LINE = 2;
const PIXELS_PER_FONT_SIZE = 30;
const MOST_ARROWS = 40;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

function dotAt(cutter: Cutter, point: Vec3, style: Omit<DotsShape, "kind" | "centres">): Mark[] {
  const at = cutter.shows(point) && cutter.project(point);
  if (!at) return [];
  // It is lifted towards the eye, so as not to be buried in the lines that meet there.
  const depth = cutter.depthOf(point) - 4 * style.radius;
  return [{ at, depth, radius: style.radius, isDisc: true, shape: { kind: "dots", centres: at, ...style } }];
}

export function concentrationMarks({ arena, shownConcentrations }: PaintedArena, plan: Plan, cutter: Cutter): Mark[] {
  const { count, flux, position } = arena.concentrations;
  const { positive, negative } = polarityColours(plan.swapPolarity);
  const diameterOf = concentrationDiameters(arena);
  const { sheet } = plan;
  const pixel = Math.min(sheet.fontSize / PIXELS_PER_FONT_SIZE, plan.lineWidth / PIXELS_PER_LINE);
  // Rims would whiten a crowd of dots.
  const rim = plan.outlineWidth > plan.lineWidth / 4 ? { stroke: paperOf(sheet), lineWidth: 0.8 * pixel } : {};
  return range(count).flatMap((index) => {
    if (!shownConcentrations[index]) return [];
    const radius = (diameterOf(index) * pixel) / 2;
    const fill = flux[index] > 0 ? positive : flux[index] < 0 ? negative : NEUTRAL;
    return dotAt(cutter, pointAt(position, index), { radius, fill, ...rim });
  });
}

export function vertexMarks({ arena, paint }: PaintedArena, palette: string[], plan: Plan, cutter: Cutter): Mark[] {
  return range(paint.length).flatMap((vertex) =>
    paint[vertex] === HIDDEN
      ? []
      : dotAt(cutter, pointAt(arena.vertices.position, vertex), {
          radius: 1.1 * plan.lineWidth,
          fill: palette[paint[vertex]],
        }),
  );
}

const stepTo = ({ points }: Strand, offset: number): Point => [
  points[offset] - points[offset - NUMBERS_PER_POINT],
  points[offset + 1] - points[offset + 1 - NUMBERS_PER_POINT],
];

/** An arrowhead `share` of the way along what shows of one fluxon, if there is room for one. */
function arrowOn(strands: Strand[], share: number, size: number, palette: string[]): Mark[] {
  const segments = strands.flatMap((strand) =>
    range(NUMBERS_PER_POINT, strand.points.length, NUMBERS_PER_POINT).map((offset) => {
      const step = stepTo(strand, offset);
      return { points: strand.points, offset, step, length: Math.hypot(...step) };
    }),
  );
  const total = segments.reduce((sum, { length }) => sum + length, 0);
  if (total < 6 * size) return [];
  let left = share * total;
  for (const { points, offset, step, length } of segments) {
    left -= length;
    if (left >= 0) continue;
    const [x, y, depth, paint] = range(NUMBERS_PER_POINT).map(
      (i) => points[offset + i] + ((points[offset + i] - points[offset + i - NUMBERS_PER_POINT]) * left) / length,
    );
    const direction: Point = [step[0] / length, step[1] / length];
    const tip: Point = [x + 0.6 * size * direction[0], y + 0.6 * size * direction[1]];
    const shape = arrowhead(tip, direction, size, palette[Math.round(paint)]);
    return [{ at: [x, y], depth: depth - size, radius: 0.6 * size, isDisc: false, shape }];
  }
  return [];
}

/** Arrowheads on a sample of the fluxons. They are chosen and placed by label, so they keep still through a series. */
export function arrowMarks({ arena }: PaintedArena, strands: Strand[], palette: string[], plan: Plan): Mark[] {
  const byFluxon = new Map<number, Strand[]>();
  const scatter = (fluxon: number, factor: number): number => Math.abs(arena.fluxons.label[fluxon] * factor) % 1;
  for (const strand of strands) {
    if (scatter(strand.fluxon, Math.SQRT2) * plan.fluxons >= MOST_ARROWS) continue;
    if (!byFluxon.has(strand.fluxon)) byFluxon.set(strand.fluxon, []);
    byFluxon.get(strand.fluxon)?.push(strand);
  }
  const size = 0.2 * plan.sheet.fontSize + 3.4 * plan.lineWidth;
  // They are staggered, or those of a bundle would hide each other.
  return [...byFluxon].flatMap(([fluxon, own]) =>
    arrowOn(own, 0.3 + 0.4 * scatter(fluxon, GOLDEN_RATIO), size, palette),
  );
}
