import { statSync } from "node:fs";
import { dirname } from "node:path";
import { suitableColouring } from "../../../figure/arena/paint-by-view.ts";
import { type Plan, planFigure } from "../../../figure/arena/plan.ts";
import { joinSurveys, type Survey, surveyOf } from "../../../figure/arena/survey.ts";
import { inFieldUnit, needsUnitFlux, usesFieldStrength } from "../../../figure/view/field-unit.ts";
import type { FigureView } from "../../../figure/view/figure-view.ts";
import { ViewError } from "../../../figure/view/view-file.ts";
import { pngSizeFault } from "../../../figure/writers/formats.ts";
import type { FluxDocument } from "../../../format/document.ts";
import { inSeriesOrder } from "../../../series/names.ts";
import type { ShownMap } from "../../../sun/map/settings.ts";
import { gaussPerUnit } from "../../../sun/pfss/record.ts";
import { CommandError, FAILED } from "../../failure.ts";
import { readFrame } from "../../frame-input.ts";
import { InputError, readDocument } from "../../input.ts";
import { runOnFiles } from "../../parallel/pool.ts";
import { tell } from "../../terminal.ts";
import { mapFor, viewFor } from "./inputs.ts";
import { fileJob, paint, type Result, type Run, readingLines, writeFigure } from "./job.ts";
import type { RenderOptions } from "./options.ts";
import { formatOf, isPattern, outputNames } from "./output-names.ts";
import { findUnitLender } from "./unit-lender.ts";

function plan(view: FigureView, survey: Survey, map: ShownMap | null, output: string): Plan {
  const made = planFigure(view, survey, map);
  const fault = formatOf(output) === "png" && pngSizeFault(made.sheet, made.sheet.dpi);
  if (fault) throw new CommandError(fault);
  tell(made.warnings.map((text) => `flux-arena: warning: ${text}`));
  return made;
}

/** Runs the job on every file. One that fails is told of, and the others go on. Returns which succeeded. */
async function runOnAll(files: string[], run: Run, use: (result: Result) => void): Promise<number[]> {
  const succeeded: number[] = [];
  for await (const outcome of runOnFiles(fileJob, files, run)) {
    if ("failure" in outcome) {
      tell([`flux-arena: ${outcome.failure}`]);
      process.exitCode = FAILED;
      continue;
    }
    tell(outcome.result.lines);
    use(outcome.result);
    succeeded.push(outcome.index);
  }
  return succeeded;
}

/** Surveys every file before it draws any, so that one camera, box and colour range hold them all. */
async function renderSeries(files: string[], run: Run, map: ShownMap | null): Promise<void> {
  let whole = null as Survey | null;
  const steps = new Set<number>();
  const readable = await runOnAll(files, run, ({ surveyed }) => {
    if (!surveyed) return;
    whole = whole ? joinSurveys(whole, surveyed.survey) : surveyed.survey;
    steps.add(surveyed.step);
  });
  if (!whole) return;
  const { view } = run;
  view.colouring.range ??= whole.legend.ramp?.range ?? null;
  view.annotations.frame ??= steps.size === readable.length ? "step" : "name";
  const only = <T>(values: T[]): T[] => readable.map((index) => values[index]);
  const planned = plan(view, whole, map, run.outputs[0]);
  await runOnAll(
    only(files),
    { ...run, frames: only(run.frames), outputs: only(run.outputs), plan: planned },
    () => {},
  );
}

/** The first arena that can be read decides the colouring and where a map lies. */
async function firstReadable(files: string[], frame = 1): Promise<FluxDocument> {
  let failure: unknown;
  for (const file of files) {
    try {
      return await readFrame(file, frame);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failure ??= error;
    }
  }
  throw failure;
}

function checkFolders(outputs: string[]): void {
  const missing = [...new Set(outputs.map(dirname))].find((folder) => !statSync(folder, { throwIfNoEntry: false }));
  if (missing) throw new CommandError(`Cannot write to ${missing}: there is no such folder.`);
}

async function renderFiles(given: string[], options: RenderOptions): Promise<void> {
  const { output, frame } = options;
  formatOf(output);
  const view = await viewFor(options);
  const first = await firstReadable(inSeriesOrder(given), frame);
  const isEachFrame = given.length === 1 && !frame && isPattern(output);
  const files = isEachFrame ? Array<string>(first.frameCount).fill(given[0]) : inSeriesOrder(given);
  const outputs = outputNames(output, files);
  checkFolders(outputs);
  view.colouring.by ??= suitableColouring(first.arena);
  const frames = files.map((_, index) => (isEachFrame ? index + 1 : frame));
  const lender = files.length > 1 && usesFieldStrength(view) ? await findUnitLender(files, frames) : null;
  const gauss = gaussPerUnit(first, lender);
  if (!gauss && needsUnitFlux(view))
    throw new ViewError("The view's field strengths are in gauss, but no file has a “# Unit flux” row.");
  const run: Run = {
    view: inFieldUnit(view, gauss),
    reference: options.reference === undefined ? null : (await readDocument(options.reference)).arena,
    lender,
    frames,
    outputs,
    plan: null,
  };
  const map = options.map === undefined ? null : await mapFor(options.map, view, first.arena);
  if (files.length > 1) return renderSeries(files, run, map);

  tell(readingLines(first, files[0], run.frames[0]));
  const painted = paint(first, files[0], run, 0);
  tell(await writeFigure(painted, plan(run.view, surveyOf(painted, run.view), map, output), outputs[0]));
}

export async function render(files: string[], options: RenderOptions): Promise<void> {
  try {
    await renderFiles(files, options);
  } catch (error) {
    throw error instanceof ViewError ? new CommandError(error.message) : error;
  }
}
