import { Gunzip } from "fflate";
import { isGzip } from "../format/gzip.ts";

/** Enough for a gzip header with a long name, and the tables of its first block. */
export const START_BYTES = 2048;
const START_CHARACTERS = 160;

function inflateStart(packed: Uint8Array): Uint8Array {
  let start: Uint8Array = new Uint8Array();
  try {
    new Gunzip((chunk) => {
      if (start.length === 0) start = chunk;
    }).push(packed);
  } catch {
    // Damage is for the file's reader to describe.
  }
  return start;
}

/** The first characters of a file, unzipped, from its first `START_BYTES` bytes. They tell what kind of file it is. */
export function startOfFile(bytes: Uint8Array): string {
  const plain = isGzip(bytes) ? inflateStart(bytes.subarray(0, START_BYTES)) : bytes;
  return new TextDecoder().decode(plain.subarray(0, START_CHARACTERS));
}
