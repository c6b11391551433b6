import type { Arena } from "../../../arena/arena.ts";
import { FluxReadError } from "../../../format/limits.ts";
import { isFits } from "../../../sun/fits/is-fits.ts";
import type { MapSummary } from "../../../sun/map/summary.ts";
import { arenaIn, InputError, nameOf, readBytes, readLargeArena } from "../../input.ts";
import { problemLines } from "../../problem-lines.ts";

/** A file's bytes, read once, since a pipe cannot be read again for each of its frames. */
interface Input {
  file: string;
  bytes: Uint8Array;
}

export interface ArenaRead {
  arena: Arena;
  frameCount: number;
  /** For standard error. */
  messages: string[];
}

export interface MapRead {
  map: MapSummary;
  description: Record<string, string>;
  messages: string[];
}

export const loadInput = async (file: string): Promise<Input> => ({ file, bytes: await readBytes(file) });

function withMessages(file: string, { arena, frameCount, problems }: Awaited<ReturnType<typeof arenaIn>>): ArenaRead {
  return { arena, frameCount, messages: problemLines(nameOf(file), problems) };
}

export async function readFrame({ file, bytes }: Input, frame: number): Promise<ArenaRead> {
  return withMessages(file, await arenaIn(file, bytes, frame));
}

async function readMap({ file, bytes }: Input): Promise<MapRead> {
  const { readMagnetogram } = await import("../../../sun/map/read-magnetogram.ts");
  const { describeMap, summariseMap } = await import("../../../sun/map/summary.ts");
  try {
    const map = readMagnetogram(bytes);
    const messages = map.notes.map((note) => `${nameOf(file)}: note: ${note}`);
    return { map: summariseMap(map), description: describeMap(map), messages };
  } catch (error) {
    throw error instanceof FluxReadError ? new InputError(file, error.message) : error;
  }
}

/** A map, or an arena's first frame. The bytes decide which, not the name. */
export const readArenaOrMap = (input: Input): Promise<ArenaRead | MapRead> =>
  isFits(input.bytes) ? readMap(input) : readFrame(input, 0);

/** The same for a file that is read only once. A large one is parsed while it arrives. */
export async function readOnce(file: string): Promise<ArenaRead | MapRead> {
  const large = await readLargeArena(file);
  return large ? withMessages(file, large) : readArenaOrMap(await loadInput(file));
}
