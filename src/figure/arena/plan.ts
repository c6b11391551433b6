import { least } from "d3-array";
import { type Box, overlapOf } from "../../geometry/extent.ts";
import type { ShownMap } from "../../sun/map/settings.ts";
import { boxAxes } from "../annotations/box-axes.ts";
import { scaleBarRoom, triadRoom } from "../annotations/corner-marks.ts";
import { layOut, type Margins } from "../annotations/margins.ts";
import { naturalUnit, type Unit } from "../annotations/units.ts";
import type { Camera } from "../camera/camera.ts";
import type { Sides } from "../camera/framing.ts";
import type { ImageShape, Rect, Shape } from "../drawing/drawing.ts";
import { POINTS_PER_UNIT, type Sheet, sheetOf } from "../drawing/page.ts";
import { Cutter } from "../lines/cutter.ts";
import type { FigureView } from "../view/figure-view.ts";
import { ViewError } from "../view/view-file.ts";
import { cameraFor } from "../view/view-parts.ts";
import { axesFit, boundsOf, cameraForBox, limitsAround, loosened, partInView } from "./fit.ts";
import { legendsOf } from "./legends.ts";
import { mapImage } from "./map-image.ts";
import { FEW_FLUXONS, type Survey } from "./survey.ts";

type Annotations = FigureView["annotations"];

/** A view with every open choice made, and all that does not change from one frame of a series to the next. */
export interface Plan {
  sheet: Sheet;
  plot: Rect;
  camera: Camera;
  axes: NonNullable<Annotations["axes"]>;
  /** The box that the axes or a boundary's grid span. */
  limits: Box;
  /** Fluxons are cut to this. */
  clip: Box | null;
  unit: Unit;
  triad: boolean;
  scaleBar: boolean;
  title: string;
  frame: NonNullable<Annotations["frame"]>;
  show: Record<Exclude<keyof FigureView["show"], "lineWidth" | "outlines">, boolean>;
  lineWidth: number;
  /** On each side of a line, in the colour of the ground. */
  outlineWidth: number;
  fluxons: number;
  swapPolarity: boolean;
  legends: Shape[];
  hasMap: boolean;
  mapImage: ImageShape | null;
  credit: string | null;
  warnings: string[];
}

const FEW_CONCENTRATIONS = 400;
/** In font sizes. */
const SMALLEST_PLOT = 3;
/** In font sizes too. A wider page has room for its bars at the side. */
const WIDE_PAGE = 45;
/** The plot's height as a share of its width, where the camera is fixed and the page's height is not. */
const USUAL_ASPECT = 0.8;

/** Lines thin as they multiply, to 0.3 pt with 8 pt type, which is about the least that journals take. */
function lineStyleOf(
  view: FigureView,
  survey: Survey,
  { lens }: Cutter,
  hasMap: boolean,
): Pick<Plan, "lineWidth" | "outlineWidth"> {
  const { fontSize } = view.page;
  const spacing = survey.spacing / lens.pixelLength(lens.camera.pivot);
  const byNumber = Math.min(1, Math.max(0.375, (FEW_FLUXONS / 2 / survey.fluxons) ** 0.35)) * 0.1 * fontSize;
  const lineWidth = view.show.lineWidth ?? Math.min(byNumber, Math.max(0.075 * fontSize, spacing / 3));
  // In a tight bundle, wide outlines would blot out the neighbours.
  const outline = lineWidth * Math.min(0.4, Math.max(0.15, 0.15 * (spacing / lineWidth - 1)));
  const isOutlined = view.show.outlines ?? (!hasMap && survey.fluxons <= FEW_FLUXONS);
  return { lineWidth: Number(lineWidth.toFixed(2)), outlineWidth: isOutlined ? Number(outline.toFixed(2)) : 0 };
}

/** In points: how tall a figure of this width may grow and still leave room for its caption. */
const greatestHeight = (width: number): number =>
  Math.max(0.7 * width, Math.min(1.3 * width, 115 * POINTS_PER_UNIT.mm));

interface Layout extends Pick<Plan, "sheet" | "plot" | "camera" | "legends"> {
  /** The height of the plot that is left empty. */
  spare: number;
}

class Planner {
  readonly view: FigureView;
  readonly survey: Survey;
  readonly unit: Unit;
  readonly limits: Box;
  readonly isFixed: boolean;
  private readonly margins: Omit<Margins, "barSide">;

  constructor(view: FigureView, survey: Survey, map: ShownMap | null, hasDots: boolean) {
    const { annotations } = view;
    this.view = view;
    this.survey = survey;
    this.unit = annotations.unit ?? naturalUnit(survey.boundary);
    this.limits = annotations.limits ?? limitsAround(survey);
    this.isFixed = view.camera.distance !== null;
    this.margins = {
      ...legendsOf(this.sheetOfHeight(1), view, this.unit, { legend: survey.legend, map, hasDots }),
      hasHeading: annotations.title !== "" || (annotations.frame ?? "none") !== "none",
    };
  }

  /** Box axes already tell the directions and the scale. */
  cornerMarks(axes: Plan["axes"]): Pick<Plan, "triad" | "scaleBar"> {
    const { triad, scaleBar } = this.view.annotations;
    return { triad: triad ?? axes !== "box", scaleBar: scaleBar ?? axes !== "box" };
  }

  /** With the bars on the side that leaves the arena largest, on a page no taller than it needs. */
  bestLayout(axes: Plan["axes"]): Layout {
    const { page, annotations } = this.view;
    const { width, fontSize } = this.sheetOfHeight(1);
    const height = page.height === null ? greatestHeight(width) : page.height * POINTS_PER_UNIT[page.unit];
    const given = annotations.colourBar === "none" ? "bottom" : annotations.colourBar;
    const byWidth = width > WIDE_PAGE * fontSize ? "right" : "bottom";
    // With a fixed camera or no bar, neither side would make the arena larger.
    const settled = given ?? (this.isFixed || this.margins.bars.length === 0 ? byWidth : null);
    const sides = settled ? [settled] : (["bottom", "right"] as const);
    const tried = sides.map((side) => ({ side, ...this.layout(axes, side, height) }));
    const best =
      least(tried, ({ camera, plot }) => new Cutter(camera, plot).lens.pixelLength(camera.pivot)) ?? tried[0];
    if (page.height !== null || !(best.spare > 0)) return best;
    const spare = Math.min(best.spare, best.plot.height - (best.side === "right" ? 12 : 6) * fontSize);
    return this.layout(axes, best.side, Math.ceil(height - Math.max(0, spare)));
  }

  private sheetOfHeight(height: number): Sheet {
    return { ...sheetOf({ ...this.view.page, height: 1 }), height };
  }

  private layout(axes: Plan["axes"], barSide: Margins["barSide"], height: number): Layout {
    const { view, survey, limits, unit } = this;
    const sheet = this.sheetOfHeight(height);
    const { plot, shapes: legends } = layOut(sheet, { ...this.margins, barSide });
    if (Math.min(plot.width, plot.height) < SMALLEST_PLOT * sheet.fontSize)
      throw new ViewError(`A font of ${sheet.fontSize} pt (page.fontSize) leaves no room for the arena on this page.`);
    const { triad, scaleBar } = this.cornerMarks(axes);
    const bare = { ...plot, left: 0, top: 0 };
    const obstacles = [triad && triadRoom(sheet, bare), scaleBar && scaleBarRoom(sheet, bare)].filter((room) => !!room);
    // Under box axes the marks get a strip of their own.
    const strip = axes === "box" ? Math.max(0, ...obstacles.map(({ top }) => plot.height - top)) : 0;
    const camera =
      axes === "box"
        ? cameraForBox(view, survey.side, sheet, plot, limits, unit, strip)
        : cameraFor(view.camera, survey.side, survey.subject, { ...plot, obstacles });
    const cutter = new Cutter(camera, plot);
    const used: Sides | undefined =
      axes === "box" ? boxAxes(sheet, cutter, limits, unit)?.bounds : boundsOf(cutter, survey.subject.points);
    const around = axes === "box" ? strip : survey.subject.pivot ? 0.1 * plot.width : 6 * sheet.fontSize;
    const needed = this.isFixed || !used ? USUAL_ASPECT * plot.width : used.bottom - used.top + around;
    return { sheet, plot, camera, legends, spare: plot.height - needed };
  }
}

/** The axes that were asked for, or that suit the boundary and are in view, with the layout for them. */
function chooseAxes(planner: Planner, hasMap: boolean, warnings: string[]): Layout & Pick<Plan, "axes" | "limits"> {
  const { view, survey, unit, limits } = planner;
  const asked = view.annotations.axes;
  const isSphere = survey.boundary?.type === "sphere";
  if (asked === "graticule" && !isSphere) warnings.push("The boundary is no sphere, so the figure has a box for axes.");
  // With a fixed camera a flat map is not cut to the box, and the axes' labels would lie on it.
  const wouldLieOnMap = asked === null && hasMap && planner.isFixed && !view.annotations.limits;
  const suitable = isSphere ? "graticule" : wouldLieOnMap ? "none" : "box";
  const axes = asked === "none" || asked === "box" ? asked : suitable;
  const layout = planner.bestLayout(axes);
  if (axes !== "box" || !planner.isFixed) return { ...layout, axes, limits };

  const { sheet } = layout;
  const cutter = new Cutter(layout.camera, layout.plot);
  if (axesFit(sheet, cutter, limits, unit)) return { ...layout, axes, limits };
  const part = asked === null && !view.annotations.limits ? null : partInView(sheet, cutter, limits, unit);
  if (part) return { ...layout, axes, limits: part };
  if (asked !== null) warnings.push("The axes are out of view.");
  return { ...layout, axes: "none", limits };
}

/** Makes the choices that a view leaves open, to suit what was surveyed. */
export function planFigure(view: FigureView, survey: Survey, shownMap: ShownMap | null): Plan {
  const { annotations, page } = view;
  const map = view.map.visible ? shownMap : null;
  const { arrows, concentrations, vertices, boundaries, openSphere } = view.show;
  const hasDots = concentrations ?? (!map && survey.concentrations <= FEW_CONCENTRATIONS);
  const planner = new Planner(view, survey, map, hasDots && survey.concentrations > 0);
  const warnings: string[] = [];
  const { sheet, plot, camera, legends, axes, limits } = chooseAxes(planner, map !== null, warnings);

  const isCutToBox = axes === "box" && (!planner.isFixed || annotations.limits !== null);
  const image = map && mapImage(new Cutter(camera, plot), map, survey.boundary, isCutToBox ? limits : null, page.dpi);
  if (map && !image) warnings.push("None of the map is in view.");
  const box = isCutToBox ? loosened(annotations.limits ?? limits) : null;
  return {
    ...planner.cornerMarks(axes),
    sheet,
    plot,
    camera,
    axes,
    limits,
    clip: box && view.clip ? overlapOf(box, view.clip) : (box ?? view.clip),
    unit: planner.unit,
    title: annotations.title,
    frame: annotations.frame ?? "none",
    show: { arrows, concentrations: hasDots, vertices, boundaries, openSphere },
    ...lineStyleOf(view, survey, new Cutter(camera, plot), map !== null),
    fluxons: survey.fluxons,
    swapPolarity: view.colouring.swapPolarity,
    legends,
    hasMap: map !== null,
    mapImage: image,
    credit: map?.map.credit ?? null,
    warnings,
  };
}
