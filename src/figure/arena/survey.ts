import { median, min } from "d3-array";
import type { Arena } from "../../arena/arena.ts";
import { verticesOf } from "../../arena/query.ts";
import type { Settings } from "../../arena/settings.ts";
import { distance, dot, lerp, pointAt, subtract, type Vec3 } from "../../arena/vector.ts";
import { firstSide } from "../camera/framing.ts";
import { joinSubjects, type Subject, subjectOf } from "../camera/subject.ts";
import type { FigureView } from "../view/figure-view.ts";
import { type FigureLegend, HIDDEN, type PaintedArena } from "./painted-arena.ts";

/** What a figure's layout needs to know of an arena, or of all the frames of a series. */
export interface Survey extends Pick<Settings, "boundary" | "secondBoundary"> {
  subject: Subject;
  /** The side from which it is best seen. */
  side: Vec3;
  legend: FigureLegend;
  /** How many show. */
  fluxons: number;
  concentrations: number;
  /** The usual distance between neighbouring fluxons, where they are few. */
  spacing: number;
}

/** More fluxons than this are too many to follow one by one. */
export const FEW_FLUXONS = 120;
const FLUXONS_SAMPLED = 15;

function distanceToPath(point: Vec3, path: Vec3[]): number | undefined {
  return min(path, (to, index) => {
    const from = path[Math.max(0, index - 1)];
    const step = subtract(to, from);
    const t = Math.min(1, Math.max(0, dot(subtract(point, from), step) / dot(step, step) || 0));
    return distance(point, lerp(from, to, t));
  });
}

/** From the middle of a fluxon to the nearest other one. */
function spacingOf(arena: Arena, fluxons: number[]): number {
  if (fluxons.length > FEW_FLUXONS) return Infinity;
  const paths = fluxons.map((fluxon) =>
    verticesOf(arena, fluxon).map((vertex) => pointAt(arena.vertices.position, vertex)),
  );
  const sample = paths.filter((_, index) => index % Math.ceil(paths.length / FLUXONS_SAMPLED) === 0);
  const gapOf = (own: Vec3[]): number | undefined =>
    min(paths, (other) => (other === own ? undefined : distanceToPath(own[own.length >> 1], other)));
  return median(sample, gapOf) ?? Infinity;
}

export function surveyOf({ arena, paint, legend, shownConcentrations }: PaintedArena, view: FigureView): Survey {
  const shows = (vertex: number): boolean => paint[vertex] !== HIDDEN;
  const isShown = new Uint8Array(arena.fluxons.count);
  for (let vertex = 0; vertex < paint.length; vertex++) if (shows(vertex)) isShown[arena.vertices.fluxon[vertex]] = 1;
  const countOf = (flags: Uint8Array): number => flags.reduce((sum, flag) => sum + flag, 0);
  const { boundary, secondBoundary } = arena.settings;
  return {
    boundary,
    secondBoundary,
    subject: subjectOf(arena, { shows, clip: view.clip }),
    side: firstSide(arena),
    legend,
    fluxons: countOf(isShown),
    concentrations: countOf(shownConcentrations),
    spacing: spacingOf(
      arena,
      [...isShown.keys()].filter((fluxon) => isShown[fluxon]),
    ),
  };
}

/** A subject keeps about this many points, so that a long series is no slower to frame. */
const MOST_POINTS = 20_000;

/** Keeps the outermost points along each axis, which decide the box, and an even sample of the others. */
function thinned(subject: Subject): Subject {
  const { points } = subject;
  if (points.length <= MOST_POINTS) return subject;
  const outermost = [0, 1, 2].flatMap((axis) =>
    [1, -1].map((sign) => points.reduce((best, point) => (sign * point[axis] > sign * best[axis] ? point : best))),
  );
  return { ...subject, points: [...outermost, ...points.filter((_, index) => index % 2 === 0)] };
}

function joinLegends(a: FigureLegend, b: FigureLegend): FigureLegend {
  const added = b.swatches.filter(({ title }) => !a.swatches.some((swatch) => swatch.title === title));
  const swatches = [...a.swatches, ...added];
  if (!a.ramp || !b.ramp) return { ...a, swatches, ramp: a.ramp ?? b.ramp };
  const { range, overflows } = b.ramp;
  const ramp = { ...a.ramp };
  ramp.range = [Math.min(ramp.range[0], range[0]), Math.max(ramp.range[1], range[1])];
  ramp.overflows = [ramp.overflows[0] || overflows[0], ramp.overflows[1] || overflows[1]];
  return { ...a, swatches, ramp };
}

/** One survey that holds both. The boundaries and the side are the first one's. */
export function joinSurveys(a: Survey, b: Survey): Survey {
  return {
    ...a,
    subject: thinned(joinSubjects([a.subject, b.subject])),
    legend: joinLegends(a.legend, b.legend),
    fluxons: Math.max(a.fluxons, b.fluxons),
    concentrations: Math.max(a.concentrations, b.concentrations),
    spacing: Math.max(a.spacing, b.spacing),
  };
}

/** The whole survey, but framed and with its colours fitted as a part of it is. */
export function narrowedTo(whole: Survey, part: Survey): Survey {
  const [all, some] = [whole.legend.ramp, part.legend.ramp];
  if (!all || !some) return { ...whole, subject: part.subject };
  const { range } = some;
  const overflows: typeof all.overflows = [
    all.overflows[0] || all.range[0] < range[0],
    all.overflows[1] || all.range[1] > range[1],
  ];
  return { ...whole, subject: part.subject, legend: { ...whole.legend, ramp: { ...all, range, overflows } } };
}
