import { statSync } from "node:fs";
import { dirname } from "node:path";
import { suitableColouring } from "../../../figure/arena/paint-by-view.ts";
import { surveyOf } from "../../../figure/arena/survey.ts";
import { inFieldUnit, needsUnitFlux, usesFieldStrength } from "../../../figure/view/field-unit.ts";
import { ViewError } from "../../../figure/view/view-file.ts";
import type { FluxDocument } from "../../../format/document.ts";
import { inSeriesOrder } from "../../../series/names.ts";
import { gaussPerUnit } from "../../../sun/pfss/record.ts";
import { CommandError } from "../../failure.ts";
import { readFrame } from "../../frame-input.ts";
import { InputError, readDocument } from "../../input.ts";
import { tell } from "../../terminal.ts";
import { mapFor, viewFor } from "./inputs.ts";
import { paint, planFor, type Run, readingLines, writeFigure } from "./job.ts";
import type { RenderOptions } from "./options.ts";
import { formatOf, isPattern, outputNames } from "./output-names.ts";
import { renderSeries } from "./series.ts";
import { findUnitLender } from "./unit-lender.ts";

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
  tell(await writeFigure(painted, planFor(run.view, surveyOf(painted, run.view), map, output), outputs[0]));
}

export async function render(files: string[], options: RenderOptions): Promise<void> {
  try {
    await renderFiles(files, options);
  } catch (error) {
    throw error instanceof ViewError ? new CommandError(error.message) : error;
  }
}
