import { boxAxes } from "../annotations/box-axes.ts";
import { drawScaleBar, drawTriad, scaleBarRoom, triadRoom } from "../annotations/corner-marks.ts";
import { Graticule } from "../annotations/graticule.ts";
import { LabelsOverLines } from "../annotations/label-room.ts";
import { drawHeading } from "../annotations/margins.ts";
import { sunsOf } from "../camera/sight.ts";
import { type Drawing, group, rectangle, type Shape } from "../drawing/drawing.ts";
import { drawingOn, paperOf } from "../drawing/page.ts";
import { Cutter } from "../lines/cutter.ts";
import { layeredShapes } from "../lines/layers.ts";
import { piecesOf } from "../lines/pieces.ts";
import { strandsOf } from "../lines/strands.ts";
import { printedColour } from "./legends.ts";
import { arrowMarks, concentrationMarks, vertexMarks } from "./marks.ts";
import type { PaintedArena } from "./painted-arena.ts";
import type { Plan } from "./plan.ts";
import { drawScenery } from "./scenery.ts";

export interface Reporter {
  warn: (text: string) => void;
  progress?: (fraction: number) => void;
}

function drawFluxons(painted: PaintedArena, plan: Plan, cutter: Cutter, { warn, progress }: Reporter): Shape {
  const { sheet, show, lineWidth, outlineWidth } = plan;
  const palette = painted.palette.map((colour) => printedColour(sheet, plan.hasMap, colour));
  const strands = strandsOf(painted, cutter, (fraction) => progress?.(0.7 * fraction));
  if (strands.length === 0 && painted.arena.fluxons.count > 0) warn("No fluxon is in view.");
  const marks = [
    show.concentrations ? concentrationMarks(painted, plan, cutter) : [],
    show.vertices ? vertexMarks(painted, palette, plan, cutter) : [],
    show.arrows ? arrowMarks(painted, strands, palette, plan) : [],
  ].flat();
  const outline = outlineWidth > 0 ? { colour: paperOf(sheet), width: outlineWidth } : null;
  const style = { palette, width: lineWidth, outline };
  return group("fluxons", layeredShapes(piecesOf(strands, lineWidth), marks, plan.plot, style));
}

/** The figure of one arena, or of one frame of the series that was planned for. */
export function drawArena(painted: PaintedArena, plan: Plan, reporter: Reporter): Drawing {
  const { sheet, plot, camera, unit } = plan;
  const { settings } = painted.arena;
  const suns = plan.show.boundaries || plan.hasMap ? sunsOf(settings) : [];
  const cutter = new Cutter(camera, plot, suns);
  const axes = plan.axes === "box" ? boxAxes(sheet, cutter, plan.limits, unit) : null;
  const labels = new LabelsOverLines(sheet, plot, [triadRoom(sheet, plot), scaleBarRoom(sheet, plot)]);
  if (plan.axes === "graticule" && plan.show.boundaries && settings.boundary?.type === "sphere")
    new Graticule(sheet, cutter, settings.boundary).addLabels(labels);
  const frame = { none: "", name: painted.name, step: `Step ${settings.relaxationStep}` }[plan.frame];
  const inPlot = [
    axes?.behind,
    drawScenery(plan, cutter, settings),
    drawFluxons(painted, plan, new Cutter(camera, plot, suns, plan.clip), reporter),
  ];
  const shapes = [
    group(
      "plot",
      inPlot.filter((shape) => !!shape),
      plot,
    ),
    axes?.inFront,
    labels.shapes.length > 0 && group("graticule-labels", labels.shapes),
    plan.triad && drawTriad(sheet, cutter.lens, plot),
    plan.scaleBar && drawScaleBar(sheet, cutter.lens, plot, unit),
    plan.axes === "graticule" && rectangle(plot, { stroke: sheet.ink, lineWidth: sheet.ruleWidth }),
    ...drawHeading(sheet, plot, plan.title, frame),
    ...plan.legends,
  ];
  const title = [plan.title || painted.name, plan.credit && `Map: ${plan.credit}`].filter(Boolean).join(". ");
  return drawingOn(
    sheet,
    shapes.filter((shape) => !!shape),
    title,
  );
}
