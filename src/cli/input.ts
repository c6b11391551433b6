import { createReadStream, readFileSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import type { FluxDocument } from "../format/document.ts";
import { checkSize, FluxReadError } from "../format/limits.ts";
import { readFlux } from "../format/read.ts";
import { readRows } from "../format/reading/read-rows.ts";
import { CommandError, explain } from "./failure.ts";
import { problemLines } from "./problem-lines.ts";
import { tell } from "./terminal.ts";

/** A file that gave no arena. */
export class InputError extends CommandError {
  readonly reason: string;

  constructor(file: string, reason: string) {
    super(`${nameOf(file)}: ${reason}`);
    this.reason = reason;
  }
}

export const nameOf = (file: string): string => (file === "-" ? "<stdin>" : file);

/** Kept, since it can be read only once but may be named twice. */
let standardInput: Promise<Uint8Array> | undefined;

async function readStream(stream: AsyncIterable<Buffer>): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    checkSize(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

const LARGE_BYTES = 1 << 24;
/** As many as Node has threads for files. */
const PARTS = 4;

/** Reads on several threads at once. Null if the file turns out to be shorter. */
async function readInParts(file: string, size: number): Promise<Uint8Array | null> {
  const handle = await open(file);
  const bytes = Buffer.allocUnsafe(size);
  const step = Math.ceil(size / PARTS);
  const readPart = (at: number) => handle.read(bytes, at, Math.min(step, size - at), at);
  const parts = await Promise.all(Array.from({ length: PARTS }, (_, i) => readPart(i * step))).finally(() =>
    handle.close(),
  );
  return parts.reduce((sum, { bytesRead }) => sum + bytesRead, 0) === size ? bytes : null;
}

/** The bytes of a file, a pipe or `-`. */
export async function readBytes(file: string): Promise<Uint8Array> {
  try {
    if (file === "-") {
      standardInput ??= readStream(process.stdin);
      return await standardInput;
    }
    const stats = statSync(file);
    if (stats.isDirectory()) throw new Error("This is a folder, not a file.");
    if (!stats.isFile()) return await readStream(createReadStream(file));
    checkSize(stats.size);
    return (stats.size > LARGE_BYTES && (await readInParts(file, stats.size))) || readFileSync(file);
  } catch (error) {
    throw new InputError(file, explain(error));
  }
}

async function readWith<T>(read: (bytes: Uint8Array) => T, file: string): Promise<T> {
  const bytes = await readBytes(file);
  try {
    return read(bytes);
  } catch (error) {
    throw error instanceof FluxReadError ? new InputError(file, error.message) : error;
  }
}

export const readDocument = (file: string): Promise<FluxDocument> => readWith(readFlux, file);

type ArenaRead = Pick<FluxDocument, "arena" | "frameCount" | "problems">;

/** The arena in a file's bytes, without all that a document keeps for Save. `frame` counts from 0. */
export async function arenaIn(file: string, bytes: Uint8Array, frame = 0): Promise<ArenaRead> {
  try {
    const { arena, frameCount, problems } = readRows(bytes, { frame });
    return { arena, frameCount, problems };
  } catch (error) {
    throw error instanceof FluxReadError ? new InputError(file, error.message) : error;
  }
}

/** Reads a file that will not be saved, and tells of its rows' problems on standard error. */
export async function readAndReport(file: string): Promise<Pick<FluxDocument, "arena" | "frameCount">> {
  const { arena, frameCount, problems } = await readWith(readRows, file);
  tell(problemLines(nameOf(file), problems));
  return { arena, frameCount };
}
