import { type Arena, withoutLinks } from "../../../arena/arena.ts";
import { inSeriesOrder } from "../../../series/names.ts";
import { changeBetween, type FrameFigures, figuresOf } from "../../../series/summary.ts";
import { csvLines, type TableRow, tableRowOf } from "../../../series/table.ts";
import { FAILED } from "../../failure.ts";
import { nameOf } from "../../input.ts";
import type { FileJob } from "../../parallel/job.ts";
import { runOnFiles } from "../../parallel/pool.ts";
import { print, printJson, tell } from "../../terminal.ts";
import type { InfoOptions } from "../info.ts";
import { describeSeries, namedLines } from "./describe.ts";
import { inMaxwells } from "./maxwells.ts";
import { type FrameRead, loadInput, type MapRead, readArenaOrMap, readFrame, readOnce } from "./read.ts";

type SummarisedArena = FrameRead & { summary: FrameFigures };
type Summarised = SummarisedArena | MapRead;

/** One frame or map, in each form of output. Frames have no lines of their own, since they share a table. */
interface Entry {
  json: object;
  row: TableRow;
  lines?: string[];
}

function summarised(read: FrameRead | MapRead): Summarised {
  return "map" in read ? read : { ...read, arena: withoutLinks(read.arena), summary: figuresOf(read.arena) };
}

export const fileJob: FileJob<null, Summarised> = {
  url: import.meta.url,
  run: async (file) => summarised(await readOnce(file)),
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
    const { file, result } = outcome;
    tell(result.messages);
    if ("arena" in result && result.frameCount > 1)
      tell([`${nameOf(file)}: note: Only the first of its ${result.frameCount} frames is listed.`]);
    yield [file, result];
  }
}

async function* everyFrame(file: string): AsyncGenerator<[string, Summarised]> {
  const input = await loadInput(file);
  const first = await readArenaOrMap(input);
  tell(first.messages);
  yield [file, summarised(first)];
  const count = "arena" in first ? first.frameCount : 1;
  for (let frame = 1; frame < count; frame++) yield [file, summarised(await readFrame(input, frame))];
}

function frameEntry(
  file: string,
  { summary, arena, frameCount, unitFlux }: SummarisedArena,
  before: Arena | null,
): Entry {
  const { counts, totals, greatestHeight } = summary;
  const maxwells = unitFlux === null ? undefined : inMaxwells(totals, unitFlux);
  const change = before && changeBetween(before, arena);
  return {
    json: {
      file,
      ...counts,
      frames: frameCount,
      ...totals,
      maxwells,
      settings: arena.settings,
      greatestHeight,
      change,
    },
    row: tableRowOf(file, { summary, change }),
  };
}

function mapEntry(file: string, { map, description }: MapRead): Entry {
  const { columns, rows, netFlux, unsignedFlux, dipoleXYZ } = map;
  const dipole = { dipole_x: dipoleXYZ[0], dipole_y: dipoleXYZ[1], dipole_z: dipoleXYZ[2] };
  return {
    json: { file, ...map },
    row: { file, columns, rows, net_flux: netFlux, unsigned_flux: unsignedFlux, ...dipole },
    lines: namedLines({ File: file, ...description }),
  };
}

function describeEntries(entries: Entry[]): string[] {
  const frames = entries.filter(({ lines }) => !lines).map(({ row }) => row);
  const maps = entries.flatMap(({ lines }) => (lines ? [lines] : []));
  const blocks = frames.length > 0 ? [describeSeries(frames), ...maps] : maps;
  return blocks.flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines));
}

/** Several files, or the frames of one, as a series. */
export async function printSeries(files: string[], { json, csv }: InfoOptions): Promise<void> {
  const entries: Entry[] = [];
  let before: Arena | null = null;
  for await (const [file, read] of files.length > 1 ? firstFrames(inSeriesOrder(files)) : everyFrame(files[0])) {
    if (read && "map" in read) {
      entries.push(mapEntry(nameOf(file), read));
      continue;
    }
    if (read) entries.push(frameEntry(nameOf(file), read, before));
    before = read?.arena ?? null;
  }
  if (json) printJson(entries.map((entry) => entry.json));
  else if (entries.length > 0) print(csv ? csvLines(entries.map(({ row }) => row)) : describeEntries(entries));
}
