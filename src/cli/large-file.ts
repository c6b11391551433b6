// Quicker ways to read a large file. Each gives null for any other input and after any fault of the disk. The caller
// then reads it in the usual way, which gives the reason.

import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { declaredSize, isGzip } from "../format/gzip.ts";
import { LIMITS } from "../format/limits.ts";
import type { ArenaRead, RowsRead } from "../format/reading/read-rows.ts";
import { readArriving } from "../format/reading/read-while-inflating.ts";
import { SKIM_CHUNK_BYTES, skimArena } from "../format/reading/skim.ts";
import { isFits } from "../sun/fits/is-fits.ts";
import { inflate } from "./inflate.ts";

const LARGE_BYTES = 1 << 22;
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

/** The file in chunks, each of which overwrites the one before. */
function* chunksOf(file: string): Generator<Uint8Array> {
  const chunk = new Uint8Array(SKIM_CHUNK_BYTES);
  const descriptor = openSync(file, "r");
  try {
    for (let size = readSync(descriptor, chunk); size > 0; size = readSync(descriptor, chunk))
      yield chunk.subarray(0, size);
  } finally {
    closeSync(descriptor);
  }
}

async function ifLarge<T>(file: string, read: (size: number) => Promise<T | null>): Promise<T | null> {
  try {
    const stats = file === "-" ? null : statSync(file);
    return stats?.isFile() && stats.size >= LARGE_BYTES && stats.size <= LIMITS.bytes ? await read(stats.size) : null;
  } catch (error) {
    // Only the disk's and zlib's errors have a number.
    if (error instanceof Error && "errno" in error) return null;
    throw error;
  }
}

function kindOf(file: string): "map" | "gzip" | "text" {
  const [start = new Uint8Array()] = chunksOf(file);
  return isFits(start) ? "map" : isGzip(start) ? "gzip" : "text";
}

export function readLargeBytes(file: string): Promise<Uint8Array | null> {
  return ifLarge(file, async (size) => {
    const bytes = new Uint8Array(size);
    for await (const filled of readInParts(file, bytes)) if (filled === size) return bytes;
    return null;
  });
}

/** Parses a plain text while it is read. */
export function readLargeArena(file: string): Promise<RowsRead | null> {
  return ifLarge(file, async (size) => {
    if (kindOf(file) !== "text") return null;
    const bytes = new Uint8Array(size);
    return readArriving(bytes, readInParts(file, bytes));
  });
}

/** Reads an arena without keeping its text. */
export function skimLargeArena(file: string): Promise<ArenaRead | null> {
  return ifLarge(file, async (size) => {
    const kind = kindOf(file);
    if (kind !== "gzip") return kind === "text" ? skimArena(size, chunksOf(file)) : null;
    const packed = readFileSync(file);
    const length = declaredSize(packed);
    return length > LIMITS.bytes ? null : skimArena(length, inflate(packed));
  });
}
