import type { Arena } from "../../../arena/arena.ts";
import { FluxReadError } from "../../../format/limits.ts";
import { readRows } from "../../../format/reading/read-rows.ts";
import { InputError, nameOf, readBytes } from "../../input.ts";
import { problemLines } from "../../problem-lines.ts";

export interface ArenaRead {
  arena: Arena;
  frameCount: number;
  /** For standard error. */
  messages: string[];
}

/** A file's bytes, read once, since a pipe cannot be read again for each of its frames. */
interface Input {
  file: string;
  bytes: Uint8Array;
}

export const loadInput = async (file: string): Promise<Input> => ({ file, bytes: await readBytes(file) });

export async function readFrame({ file, bytes }: Input, frame: number): Promise<ArenaRead> {
  try {
    const { arena, frameCount, problems } = readRows(bytes, { frame });
    return { arena, frameCount, messages: problemLines(nameOf(file), problems) };
  } catch (error) {
    throw error instanceof FluxReadError ? new InputError(file, error.message) : error;
  }
}
