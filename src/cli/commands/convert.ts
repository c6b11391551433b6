import { checkDocument } from "../../analysis/checks/check.ts";
import { type ExportFormat, exportDocument } from "../../export/formats.ts";
import type { ProblemGroup } from "../../format/problem.ts";
import { nameOf, readDocument } from "../input.ts";
import { writeOutput } from "../output.ts";
import type { OutputOptions } from "../output-options.ts";
import { problemLines, repairLines } from "../problem-lines.ts";
import { tell } from "../terminal.ts";

export async function convert(file: string, options: OutputOptions & { to: ExportFormat }): Promise<void> {
  const document = await readDocument(file);
  // What FLUX would trip over matters only in a file that is meant for FLUX.
  const isForFlux = options.to === "flux" || options.to === "normal";
  const matters = ({ severity, code }: ProblemGroup): boolean =>
    severity !== "note" || (options.to === "normal" && code === "negative-fluxon-label");
  const problems = isForFlux ? checkDocument(document).filter(matters) : document.problems;
  tell(problemLines(nameOf(file), problems));
  const { chunks, repairs } = exportDocument(document, options.to);
  await writeOutput(chunks, options);
  tell(repairLines(nameOf(file), repairs));
}
