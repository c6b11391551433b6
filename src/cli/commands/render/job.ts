import type { Arena } from "../../../arena/arena.ts";
import { drawArena } from "../../../figure/arena/draw-arena.ts";
import { frameName } from "../../../figure/arena/frame-name.ts";
import { paintByView } from "../../../figure/arena/paint-by-view.ts";
import type { PaintedArena } from "../../../figure/arena/painted-arena.ts";
import { type Plan, planFigure } from "../../../figure/arena/plan.ts";
import { type Reaches, reachesOf } from "../../../figure/arena/runaways.ts";
import { type Survey, surveyOf } from "../../../figure/arena/survey.ts";
import type { FigureView } from "../../../figure/view/figure-view.ts";
import { ViewError } from "../../../figure/view/view-file.ts";
import { pngSizeFault, writeDrawing } from "../../../figure/writers/formats.ts";
import type { FluxDocument } from "../../../format/document.ts";
import type { ShownMap } from "../../../sun/map/settings.ts";
import { gaussPerUnit, type UnitLender } from "../../../sun/pfss/record.ts";
import { CommandError } from "../../failure.ts";
import { readFrame } from "../../frame-input.ts";
import { InputError, nameOf } from "../../input.ts";
import { writeOutput } from "../../output.ts";
import type { FileJob } from "../../parallel/job.ts";
import { problemLines } from "../../problem-lines.ts";
import { tell } from "../../terminal.ts";
import { nodePlatform } from "./node-platform.ts";
import { formatOf } from "./output-names.ts";

/** What all the figures of one run have in common. */
export interface Run {
  view: FigureView;
  reference: Arena | null;
  /** Null if no frame records its unit flux, or if no field strength is shown. */
  lender: UnitLender | null;
  /** For each figure, its frame of its file, counted from 1, if one was chosen. */
  frames: (number | undefined)[];
  outputs: string[];
  /** Null while the files are surveyed, and then the plan by which they are drawn. */
  plan: Plan | null;
}

export interface Result {
  /** For standard error. */
  lines: string[];
  surveyed?: { survey: Survey; reaches: Reaches; step: number };
}

export function paint(document: FluxDocument, file: string, run: Run, index: number): PaintedArena {
  const name = frameName(nameOf(file), document.frameCount > 1 ? (run.frames[index] ?? 1) : null);
  const sources = { name, gaussPerUnit: gaussPerUnit(document, run.lender), reference: run.reference };
  try {
    return paintByView(document.arena, run.view, sources);
  } catch (error) {
    throw error instanceof ViewError ? new InputError(file, error.message) : error;
  }
}

export function readingLines({ problems, frameCount }: FluxDocument, file: string, frame?: number): string[] {
  const lines = problemLines(nameOf(file), problems);
  if (frame || frameCount === 1) return lines;
  return [...lines, `${nameOf(file)}: note: Only frame 1 of ${frameCount} was drawn. Choose another with --frame.`];
}

function unitLines(document: FluxDocument, file: string, { lender }: Run): string[] {
  if (!lender || gaussPerUnit(document) !== null) return [];
  return [`${nameOf(file)}: note: It records no unit flux, so field strength is in gauss by that of ${lender.name}.`];
}

/** Plans the figures and prints the plan's warnings, so it is for the main thread alone. */
export function planFor(view: FigureView, survey: Survey, map: ShownMap | null, output: string): Plan {
  const plan = planFigure(view, survey, map);
  const fault = formatOf(output) === "png" && pngSizeFault(plan.sheet, plan.sheet.dpi);
  if (fault) throw new CommandError(fault);
  tell(plan.warnings.map((text) => `flux-arena: warning: ${text}`));
  return plan;
}

/** Writes one figure, and returns its warnings. */
export async function writeFigure(painted: PaintedArena, plan: Plan, output: string): Promise<string[]> {
  const lines: string[] = [];
  const warn = (text: string): void => void lines.push(`${output}: warning: ${text}`);
  const drawing = drawArena(painted, plan, { warn });
  await writeOutput([await writeDrawing(drawing, formatOf(output), plan.sheet.dpi, nodePlatform(warn))], { output });
  return lines;
}

export const fileJob: FileJob<Run, Result> = {
  url: import.meta.url,
  async run(file, run, index) {
    const document = await readFrame(file, run.frames[index] ?? 1);
    const painted = paint(document, file, run, index);
    if (run.plan) return { lines: await writeFigure(painted, run.plan, run.outputs[index]) };
    const step = document.arena.settings.relaxationStep;
    const surveyed = { survey: surveyOf(painted, run.view), reaches: reachesOf(painted), step };
    return { lines: [...readingLines(document, file, run.frames[index]), ...unitLines(document, file, run)], surveyed };
  },
};
