import { gaussPerUnit, type UnitLender } from "../../../sun/pfss/record.ts";
import { readFrame } from "../../frame-input.ts";
import { nameOf } from "../../input.ts";
import type { FileJob } from "../../parallel/job.ts";
import { runOnFiles } from "../../parallel/pool.ts";

type Frames = (number | undefined)[];

export const fileJob: FileJob<Frames, number | null> = {
  url: import.meta.url,
  run: async (file, frames, index) => gaussPerUnit(await readFrame(file, frames[index] ?? 1)),
};

/** Reads a series as far as the first frame that records its unit flux. Unreadable files are told of later. */
export async function findUnitLender(files: string[], frames: Frames): Promise<UnitLender | null> {
  for await (const outcome of runOnFiles(fileJob, files, frames)) {
    if ("result" in outcome && outcome.result) return { name: nameOf(outcome.file), gaussPerUnit: outcome.result };
  }
  return null;
}
