import { createGunzip, gunzipSync } from "node:zlib";
import { declaredSize, isGzip } from "../format/gzip.ts";
import { LIMITS } from "../format/limits.ts";
import { SKIM_CHUNK_BYTES } from "../format/reading/skim.ts";

/** Handing a shorter text from thread to thread costs more than it gains. */
const SHORT_TEXT_BYTES = 1 << 23;
/** With room to spare in one chunk, zlib neither starts another nor joins them. */
const SPARE_BYTES = 64;

/** Node inflates each chunk on another thread while the one before is parsed. */
export function inflate(packed: Uint8Array): AsyncIterable<Uint8Array> {
  return createGunzip({ chunkSize: SKIM_CHUNK_BYTES }).end(packed);
}

/** The text of a small and sound gzip file, or null for any other file. */
export function inflateShort(file: Uint8Array): Uint8Array | null {
  const size = declaredSize(file);
  if (!isGzip(file) || size > Math.min(SHORT_TEXT_BYTES, LIMITS.bytes)) return null;
  try {
    const text = gunzipSync(file, { chunkSize: size + SPARE_BYTES, maxOutputLength: size });
    return text.length === size && !isGzip(text) ? new Uint8Array(text.buffer, text.byteOffset, size) : null;
  } catch {
    return null;
  }
}
