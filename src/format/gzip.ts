import { Gunzip, Gzip } from "fflate";
import { joinChunks, startsWith } from "./bytes.ts";
import { crc32 } from "./crc32.ts";
import { checkSize, FluxReadError, LIMITS } from "./limits.ts";

/** Deflate expands about a thousandfold at most, so one slice cannot overshoot the size limit by much. */
const SLICE_BYTES = 1 << 15;
/** A sample of this much text judges how well a file is compressed, to within the factor below. */
const SAMPLE_BYTES = 1 << 22;
const SAMPLE_DOUBT = 1.5;
const SAMPLE_SLICE_BYTES = 1 << 10;
const LONGEST_STORED_BLOCK = 0xffff;

export const isGzip = (bytes: Uint8Array): boolean => startsWith(bytes, [0x1f, 0x8b]);

export function gzipChunks(chunks: readonly Uint8Array[]): Uint8Array[] {
  const output: Uint8Array[] = [];
  // No time stamp, so that equal arenas give equal files.
  const stream = new Gzip({ level: 4, mtime: 0 }, (chunk) => output.push(chunk));
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += 1 << 20) stream.push(chunk.subarray(at, at + (1 << 20)));
  }
  stream.push(new Uint8Array(), true);
  return output;
}

/** What the trailer says that the text's length is. If the file is cut short, this is any number. */
export function declaredSize(packed: Uint8Array): number {
  return packed.length < 4 ? 0 : new DataView(packed.buffer, packed.byteOffset).getUint32(packed.length - 4, true);
}

/** How many times the start of the stream grows as it is inflated. */
function expansionOf(packed: Uint8Array): number {
  let [taken, given] = [0, 0];
  const stream = new Gunzip((chunk) => {
    given += chunk.length;
  });
  try {
    for (; taken < packed.length && given < SAMPLE_BYTES; taken += SAMPLE_SLICE_BYTES)
      stream.push(packed.subarray(taken, taken + SAMPLE_SLICE_BYTES));
  } catch {
    return 0;
  }
  return given / taken;
}

/**
 * Refuses a file whose trailer shows a size past the limit, without inflating it. A file that is cut short has no
 * trailer and must still be recovered, so the size counts only if the start of the stream bears it out.
 */
export function refuseIfHuge(packed: Uint8Array): void {
  const size = declaredSize(packed);
  if (size > LIMITS.bytes && size < SAMPLE_DOUBT * expansionOf(packed) * packed.length)
    checkSize(size, " once unzipped");
}

/** Inflates all that can be inflated. `intact` says whether every member was whole and matched its checksum. */
export function gunzip(
  packed: Uint8Array,
  onProgress: (fraction: number) => void,
): { bytes: Uint8Array; intact: boolean } {
  refuseIfHuge(packed);
  const chunks: Uint8Array[] = [];
  let total = 0;
  let member = { crc: 0, length: 0 };
  let intact = true;
  let checkedUpTo = 0;
  const trailer = (): number[] =>
    [member.crc, member.length].flatMap((word) => [0, 8, 16, 24].map((shift) => (word >>> shift) & 255));

  const stream = new Gunzip((chunk) => {
    total += chunk.length;
    checkSize(total, " once unzipped");
    member = { crc: crc32(chunk, member.crc), length: member.length + chunk.length };
    chunks.push(chunk);
  });
  stream.onmember = (offset) => {
    intact &&= startsWith(packed, trailer(), offset - 8);
    member = { crc: 0, length: 0 };
    checkedUpTo = offset;
  };
  try {
    for (let at = 0; at < packed.length; at += SLICE_BYTES) {
      stream.push(packed.subarray(at, at + SLICE_BYTES));
      if (at % (32 * SLICE_BYTES) === 0) onProgress(at / packed.length);
    }
  } catch (error) {
    // Any fault in the stream shows below as a missing trailer.
    if (error instanceof FluxReadError) throw error;
  }

  // Archivers pad with zeros, and a trailer may end in zeros of its own.
  const end = withoutEndZeros(packed).length;
  const last = trailer();
  const closed =
    end <= checkedUpTo ||
    last.some((_, back) => startsWith(packed, last, end - 1 - back)) ||
    (member.length === 0 && startsWith(packed, last, end));
  if (!closed) chunks.push(unfinishedStoredBlock(stream, packed));
  return { bytes: joinChunks(chunks), intact: intact && closed };
}

/**
 * fflate holds back an uncompressed block until it is whole, so zeros are fed in to complete it. They would make
 * nonsense of a compressed block, so the result counts only if the file itself ends in it.
 */
function unfinishedStoredBlock(stream: Gunzip, packed: Uint8Array): Uint8Array {
  let block: Uint8Array = new Uint8Array();
  stream.ondata = (chunk) => {
    block = withoutEndZeros(chunk);
  };
  try {
    stream.push(new Uint8Array(LONGEST_STORED_BLOCK));
  } catch {
    // The stream was damaged, not merely cut.
  }
  const written = withoutEndZeros(packed);
  const start = written.length - block.length;
  return block.every((byte, i) => byte === written[start + i]) ? block : new Uint8Array();
}

const withoutEndZeros = (bytes: Uint8Array): Uint8Array => bytes.subarray(0, bytes.findLastIndex(Boolean) + 1);
