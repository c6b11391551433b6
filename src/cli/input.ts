import { createReadStream, readFileSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import type { FluxDocument } from "../format/document.ts";
import { isGzip } from "../format/gzip.ts";
import { checkSize, FluxReadError, LIMITS } from "../format/limits.ts";
import { documentFrom } from "../format/read.ts";
import { type ArenaRead, type RowsRead, readWholeText } from "../format/reading/read-rows.ts";
import { readArriving, readRowsInflating } from "../format/reading/read-while-inflating.ts";
import { isFits } from "../sun/fits/is-fits.ts";
import { CommandError, explain } from "./failure.ts";
import { inflate, inflateShort } from "./inflate.ts";
import { problemLines } from "./problem-lines.ts";
import { skimFile } from "./skim-file.ts";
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
const PART_BYTES = 1 << 23;
/** Node reads this many parts on other threads while this one works. */
const PARTS_AHEAD = 2;

/** Fills `bytes` from a file, and tells how many are there. It ends early if the file turns out to be shorter. */
async function* readInParts(file: string, bytes: Uint8Array): AsyncGenerator<number> {
  const handle = await open(file);
  const readPart = async (at: number): Promise<number> =>
    (await handle.read(bytes, at, Math.min(PART_BYTES, bytes.length - at), at)).bytesRead;
  const parts: Promise<number>[] = [];
  try {
    for (let part = 0, filled = 0; filled < bytes.length && filled === part * PART_BYTES; part++) {
      while (parts.length <= part + PARTS_AHEAD && parts.length * PART_BYTES < bytes.length) {
        // A part that fails counts as short. Reading the file again in one go then gives the reason.
        parts.push(readPart(parts.length * PART_BYTES).catch(() => 0));
      }
      filled += await parts[part];
      yield filled;
    }
  } finally {
    await Promise.all(parts);
    await handle.close();
  }
}

async function readLarge(file: string, size: number): Promise<Uint8Array | null> {
  const bytes = Buffer.allocUnsafe(size);
  for await (const filled of readInParts(file, bytes)) if (filled === size) return bytes;
  return null;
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
    return (stats.size > LARGE_BYTES && (await readLarge(file, stats.size))) || readFileSync(file);
  } catch (error) {
    throw new InputError(file, explain(error));
  }
}

/** Names the file in any fault that reading it finds. */
export async function explainingFaults<T>(file: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof FluxReadError ? new InputError(file, error.message) : error;
  }
}

/** The size of a large file of plain text, which is worth parsing while it is read. 0 for anything else. */
async function largeTextSize(file: string): Promise<number> {
  try {
    const stats = file === "-" ? null : statSync(file);
    if (!stats?.isFile() || stats.size <= LARGE_BYTES || stats.size > LIMITS.bytes) return 0;
    const handle = await open(file);
    const { buffer: start } = await handle.read().finally(() => handle.close());
    return isGzip(start) || isFits(start) ? 0 : stats.size;
  } catch {
    // Reading it in the usual way gives the reason.
    return 0;
  }
}

/** Parses a large arena file while it is read. Null for any other input, which `readBytes` has to read first. */
async function readLargeArena(file: string): Promise<RowsRead | null> {
  const size = await largeTextSize(file);
  if (size === 0) return null;
  const bytes = new Uint8Array(size);
  return explainingFaults(file, () => readArriving(bytes, readInParts(file, bytes)));
}

/** The arena in a file's bytes, without all that a document keeps for Save. `frame` counts from 0. */
export function arenaIn(file: string, bytes: Uint8Array, frame = 0): Promise<RowsRead> {
  const text = inflateShort(bytes);
  return explainingFaults(file, () =>
    text ? { ...readWholeText(text, false, { frame }), gzipped: true } : readRowsInflating(bytes, inflate, { frame }),
  );
}

export async function documentIn(file: string, bytes: Uint8Array, frame = 0): Promise<FluxDocument> {
  return documentFrom(await arenaIn(file, bytes, frame), { frame });
}

export async function readDocument(file: string): Promise<FluxDocument> {
  return documentFrom((await readLargeArena(file)) ?? (await arenaIn(file, await readBytes(file))));
}

/** Reads a file that will not be saved, and tells of its rows' problems on standard error. */
export async function readAndReport(file: string): Promise<ArenaRead> {
  const read = (await skimFile(file)) ?? (await arenaIn(file, await readBytes(file)));
  tell(problemLines(nameOf(file), read.problems));
  return read;
}
