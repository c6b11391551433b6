import { createReadStream, readFileSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { createGunzip } from "node:zlib";
import type { FluxDocument } from "../format/document.ts";
import { checkSize, FluxReadError } from "../format/limits.ts";
import { documentFrom } from "../format/read.ts";
import type { RowsRead } from "../format/reading/read-rows.ts";
import { readRowsInflating } from "../format/reading/read-while-inflating.ts";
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

/** Node inflates each chunk on another thread while the one before is parsed. */
const INFLATED_CHUNK_BYTES = 1 << 21;

function inflate(packed: Uint8Array): AsyncIterable<Uint8Array> {
  return createGunzip({ chunkSize: INFLATED_CHUNK_BYTES }).end(packed);
}

async function rowsIn(file: string, bytes: Uint8Array, frame: number): Promise<RowsRead> {
  try {
    return await readRowsInflating(bytes, inflate, { frame });
  } catch (error) {
    throw error instanceof FluxReadError ? new InputError(file, error.message) : error;
  }
}

/** The document in a file's bytes. `frame` counts from 0. */
export async function documentIn(file: string, bytes: Uint8Array, frame = 0): Promise<FluxDocument> {
  return documentFrom(await rowsIn(file, bytes, frame), { frame });
}

export const readDocument = async (file: string): Promise<FluxDocument> => documentIn(file, await readBytes(file));

type ArenaRead = Pick<FluxDocument, "arena" | "frameCount" | "problems">;

/** The same without all that a document keeps for Save. */
export async function arenaIn(file: string, bytes: Uint8Array, frame = 0): Promise<ArenaRead> {
  const { arena, frameCount, problems } = await rowsIn(file, bytes, frame);
  return { arena, frameCount, problems };
}

/** Reads a file that will not be saved, and tells of its rows' problems on standard error. */
export async function readAndReport(file: string): Promise<Pick<FluxDocument, "arena" | "frameCount">> {
  const { arena, frameCount, problems } = await arenaIn(file, await readBytes(file));
  tell(problemLines(nameOf(file), problems));
  return { arena, frameCount };
}
