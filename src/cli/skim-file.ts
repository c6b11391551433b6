import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { declaredSize, isGzip } from "../format/gzip.ts";
import { LIMITS } from "../format/limits.ts";
import type { ArenaRead } from "../format/reading/read-rows.ts";
import { SKIM_CHUNK_BYTES, skimArena } from "../format/reading/skim.ts";
import { isFits } from "../sun/fits/is-fits.ts";
import { inflate } from "./inflate.ts";

/** A smaller file is read as quickly whole. */
const LEAST_BYTES = 1 << 22;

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

/** Reads a large arena file without keeping its text. Null if the input has to be read whole, which explains any fault. */
export async function skimFile(file: string): Promise<ArenaRead | null> {
  try {
    const stats = file === "-" ? null : statSync(file);
    if (!stats?.isFile() || stats.size < LEAST_BYTES || stats.size > LIMITS.bytes) return null;
    const [start] = chunksOf(file);
    if (isFits(start)) return null;
    if (!isGzip(start)) return await skimArena(stats.size, chunksOf(file));
    const packed = readFileSync(file);
    const size = declaredSize(packed);
    return size > LIMITS.bytes ? null : await skimArena(size, inflate(packed));
  } catch (error) {
    // Only the disk's and zlib's errors have a number.
    if (error instanceof Error && "errno" in error) return null;
    throw error;
  }
}
