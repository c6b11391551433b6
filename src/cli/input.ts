import { createReadStream, readFileSync, statSync } from "node:fs";
import type { FluxDocument } from "../format/document.ts";
import { checkSize, FluxReadError } from "../format/limits.ts";
import { documentFrom } from "../format/read.ts";
import { type ArenaRead, type RowsRead, readWholeText } from "../format/reading/read-rows.ts";
import { readRowsInflating } from "../format/reading/read-while-inflating.ts";
import { CommandError, explain } from "./failure.ts";
import { inflate, inflateShort } from "./inflate.ts";
import { readLargeArena, readLargeBytes, skimLargeArena } from "./large-file.ts";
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
    return (await readLargeBytes(file)) ?? readFileSync(file);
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
  const large = await explainingFaults(file, () => readLargeArena(file));
  return documentFrom(large ?? (await arenaIn(file, await readBytes(file))));
}

/** Reads a file that will not be saved, and tells of its rows' problems on standard error. */
export async function readAndReport(file: string): Promise<ArenaRead> {
  const read = (await skimLargeArena(file)) ?? (await arenaIn(file, await readBytes(file)));
  tell(problemLines(nameOf(file), read.problems));
  return read;
}
