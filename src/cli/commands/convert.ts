import { type Command, InvalidArgumentError, Option } from "commander";
import { checkDocument } from "../../analysis/checks/check.ts";
import { COSTLY_MEASURES, isMeasureName, MEASURE_NAMES, type MeasureName } from "../../analysis/measures/measures.ts";
import { rebuildNeighbors } from "../../edit/neighbors/neighbors.ts";
import {
  EXPORT_FORMATS,
  type ExportFormat,
  exportDocument,
  FORMAT_NAMES,
  FORMATS_WITH_MEASURES,
} from "../../export/formats.ts";
import type { ProblemGroup } from "../../format/problem.ts";
import { documentOf } from "../../format/read.ts";
import { CommandError } from "../failure.ts";
import { parseFrame, readFrame } from "../frame-input.ts";
import { nameOf, readDocument } from "../input.ts";
import { writeOutput } from "../output.ts";
import type { OutputOptions } from "../output-options.ts";
import { problemLines, repairLines } from "../problem-lines.ts";
import { tell } from "../terminal.ts";

interface ConvertOptions extends OutputOptions {
  to: ExportFormat;
  /** From 1. */
  frame?: number;
  neighbors?: boolean;
  measures?: MeasureName[];
}

function parseMeasures(text: string, earlier: MeasureName[] = []): MeasureName[] {
  const names = text.split(",").map((name) => name.trim());
  if (!names.every(isMeasureName)) throw new InvalidArgumentError(`Choose from ${MEASURE_NAMES.join(", ")}.`);
  return [...earlier, ...names];
}

export function addConvertOptions(command: Command): void {
  command
    .addOption(new Option("--to <FORMAT>", "what to write").choices(FORMAT_NAMES).makeOptionMandatory())
    .option("--frame <N>", "write only this frame, counted from 1", parseFrame)
    .option("--neighbors", "rebuild the neighbour links first")
    .option("--measures <LIST>", `add measures to CSV or VTK, such as ${COSTLY_MEASURES.join(",")}`, parseMeasures);
}

export async function convert(file: string, options: ConvertOptions): Promise<void> {
  const { to, frame, neighbors, measures } = options;
  const { isForFlux, takesMeasures } = EXPORT_FORMATS[to];
  if (measures && !takesMeasures)
    throw new CommandError(`--measures needs --to ${FORMATS_WITH_MEASURES.join(", or ")}.`);
  const whole = await (frame ? readFrame(file, frame) : readDocument(file));
  if (neighbors) rebuildNeighbors(whole.arena);

  // What FLUX would trip over matters only in a file that is meant for FLUX.
  const matters = ({ severity, code }: ProblemGroup): boolean =>
    severity !== "note" || (to === "normal" && code === "negative-fluxon-label");
  tell(problemLines(nameOf(file), isForFlux ? checkDocument(whole).filter(matters) : whole.problems));

  // The first frame's document is the whole file, and would be saved with the later frames in it.
  const document = isForFlux && frame === 1 && whole.frameCount > 1 ? documentOf(whole.arena) : whole;
  const { chunks, repairs } = exportDocument(document, to, { measures });
  await writeOutput(chunks, options);
  tell(repairLines(nameOf(file), repairs));
  if (!frame && !isForFlux && whole.frameCount > 1) {
    tell([`${nameOf(file)}: note: Only frame 1 of ${whole.frameCount} was written. Choose another with --frame.`]);
  }
}
