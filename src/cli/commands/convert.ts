import { type Command, InvalidArgumentError, Option } from "commander";
import { checkDocument } from "../../analysis/checks/check.ts";
import { COSTLY_MEASURES, isMeasureName, MEASURE_NAMES, type MeasureName } from "../../analysis/measures/measures.ts";
import { rebuildNeighbors } from "../../edit/neighbors/neighbors.ts";
import { counted } from "../../edit/wording.ts";
import {
  EXPORT_FORMATS,
  type ExportFormat,
  exportDocument,
  FORMAT_NAMES,
  FORMATS_WITH_MEASURES,
} from "../../export/formats.ts";
import type { FluxDocument } from "../../format/document.ts";
import type { ProblemGroup } from "../../format/problem.ts";
import { documentOf, FluxReadError, readFlux } from "../../format/read.ts";
import { CommandError } from "../failure.ts";
import { InputError, nameOf, readBytes, readDocument } from "../input.ts";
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

function parseFrame(text: string): number {
  if (!/^0*[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Frames are counted from 1.");
  return Number(text);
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

async function readFrame(file: string, frame: number): Promise<FluxDocument> {
  const bytes = await readBytes(file);
  const read = (index: number): FluxDocument | InputError => {
    try {
      return readFlux(bytes, { frame: index });
    } catch (error) {
      if (error instanceof FluxReadError) return new InputError(file, error.message);
      throw error;
    }
  };
  const document = read(frame - 1);
  if (!(document instanceof InputError)) return document;
  // The library counts frames from 0, so its message for a missing one would mislead.
  const first = read(0);
  if (first instanceof InputError || frame <= first.frameCount) throw document;
  throw new InputError(file, `There is no frame ${frame}: the file has ${counted(first.frameCount, "frame")}.`);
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
