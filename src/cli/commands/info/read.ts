import type { Arena } from "../../../arena/arena.ts";
import type { ArenaRead } from "../../../format/reading/read-rows.ts";
import { isFits } from "../../../sun/fits/is-fits.ts";
import type { MapSummary } from "../../../sun/map/summary.ts";
import { inflateShort } from "../../inflate.ts";
import { arenaIn, explainingFaults, nameOf, readBytes } from "../../input.ts";
import { skimLargeArena } from "../../large-file.ts";
import { problemLines } from "../../problem-lines.ts";
import { recordedMaxwells } from "./maxwells.ts";

/** A file's bytes, read once, since a pipe cannot be read again for each of its frames. */
interface Input {
  file: string;
  bytes: Uint8Array;
}

export interface FrameRead {
  arena: Arena;
  frameCount: number;
  /** What a flux of 1 is in maxwells, if the file says. */
  unitFlux: number | null;
  /** For standard error. */
  messages: string[];
}

export interface MapRead {
  map: MapSummary;
  description: Record<string, string>;
  messages: string[];
}

/** A small gzip file is inflated here, so that telling a map from an arena need not start on that too. */
export async function loadInput(file: string): Promise<Input> {
  const bytes = await readBytes(file);
  return { file, bytes: inflateShort(bytes) ?? bytes };
}

function frameRead(file: string, { arena, frameCount, problems, opening }: ArenaRead): FrameRead {
  return { arena, frameCount, unitFlux: recordedMaxwells(opening), messages: problemLines(nameOf(file), problems) };
}

export async function readFrame({ file, bytes }: Input, frame: number): Promise<FrameRead> {
  return frameRead(file, await arenaIn(file, bytes, frame));
}

async function readMap({ file, bytes }: Input): Promise<MapRead> {
  const { readMagnetogram } = await import("../../../sun/map/read-magnetogram.ts");
  const { describeMap, summariseMap } = await import("../../../sun/map/summary.ts");
  const map = await explainingFaults(file, () => readMagnetogram(bytes));
  const messages = map.notes.map((note) => `${nameOf(file)}: note: ${note}`);
  return { map: summariseMap(map), description: describeMap(map), messages };
}

/** A map, or an arena's first frame. The bytes decide which, not the name. */
export const readArenaOrMap = (input: Input): Promise<FrameRead | MapRead> =>
  isFits(input.bytes) ? readMap(input) : readFrame(input, 0);

/** The same for a file that is read only once, and so need not be kept. */
export async function readOnce(file: string): Promise<FrameRead | MapRead> {
  const skimmed = await skimLargeArena(file);
  return skimmed ? frameRead(file, skimmed) : readArenaOrMap(await loadInput(file));
}
