import type { Arena } from "../../../arena/arena.ts";
import { inSeriesOrder } from "../../../series/names.ts";
import {
  changeBetween,
  type FrameSummary,
  type SeriesPoint,
  summariseFrame,
  withoutLinks,
} from "../../../series/summary.ts";
import { csvLines, tableRowOf } from "../../../series/table.ts";
import { FAILED } from "../../failure.ts";
import { nameOf } from "../../input.ts";
import type { FileJob } from "../../parallel/job.ts";
import { runOnFiles } from "../../parallel/pool.ts";
import { print, printJson, tell } from "../../terminal.ts";
import type { InfoOptions } from "../info.ts";
import { type ArenaFacts, describeSeries } from "./describe.ts";
import { type ArenaRead, loadInput, readFrame } from "./read.ts";

type Summarised = ArenaRead & { summary: FrameSummary };

interface Entry extends SeriesPoint {
  file: string;
  facts: ArenaFacts;
}

const summarised = (read: ArenaRead): Summarised => ({
  ...read,
  arena: withoutLinks(read.arena),
  summary: summariseFrame(read.arena),
});

export const fileJob: FileJob<null, Summarised> = {
  url: import.meta.url,
  run: async (file) => summarised(await readFrame(await loadInput(file), 0)),
};

/** The first frame of each file, with null for a file that cannot be read. */
async function* firstFrames(files: string[]): AsyncGenerator<[string, Summarised | null]> {
  for await (const outcome of runOnFiles(fileJob, files, null)) {
    if ("failure" in outcome) {
      tell([`flux-arena: ${outcome.failure}`]);
      process.exitCode = FAILED;
      yield [outcome.file, null];
      continue;
    }
    const { messages, frameCount } = outcome.result;
    tell(messages);
    if (frameCount > 1) tell([`${nameOf(outcome.file)}: note: Only the first of its ${frameCount} frames is listed.`]);
    yield [outcome.file, outcome.result];
  }
}

async function* everyFrame(file: string): AsyncGenerator<[string, Summarised]> {
  const input = await loadInput(file);
  const first = await readFrame(input, 0);
  tell(first.messages);
  yield [file, summarised(first)];
  for (let frame = 1; frame < first.frameCount; frame++) yield [file, summarised(await readFrame(input, frame))];
}

/** Several files, or the frames of one, as a series. */
export async function printSeries(files: string[], { json, csv }: InfoOptions): Promise<void> {
  const entries: Entry[] = [];
  let before: Arena | null = null;
  for await (const [file, read] of files.length > 1 ? firstFrames(inSeriesOrder(files)) : everyFrame(files[0])) {
    if (read) {
      const { summary, arena, frameCount } = read;
      const facts = { ...summary.counts, frames: frameCount, ...summary.totals, settings: arena.settings };
      entries.push({ file: nameOf(file), facts, summary, change: before && changeBetween(before, arena) });
    }
    before = read?.arena ?? null;
  }
  if (json) {
    return printJson(
      entries.map(({ file, facts, summary, change }) => ({
        file,
        ...facts,
        greatestHeight: summary.greatestHeight,
        change,
      })),
    );
  }
  const rows = entries.map((entry) => tableRowOf(entry.file, entry));
  if (rows.length > 0) print(csv ? csvLines(rows) : describeSeries(rows));
}
