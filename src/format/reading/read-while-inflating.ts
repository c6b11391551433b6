import { declaredSize, isGzip, refuseIfHuge } from "../gzip.ts";
import { checkSize, LIMITS } from "../limits.ts";
import { isPlainText } from "./encoding.ts";
import { type ReadOptions, type RowsRead, readRows, readWholeText, startReading } from "./read-rows.ts";

/** The platform's own gunzip, best on another thread. It throws if the stream is damaged. */
export type Inflate = (packed: Uint8Array) => AsyncIterable<Uint8Array>;

/** Taking up the reading again has a cost, so it waits for this much new text. */
const STEP_BYTES = 1 << 20;

/**
 * Gives what `readRows` does, but parses a gzip file as `inflate` delivers it. A file that is not one sound gzip
 * member is left to `readRows`, which alone can recover a damaged stream.
 */
export async function readRowsInflating(
  file: Uint8Array,
  inflate: Inflate,
  options: ReadOptions = {},
): Promise<RowsRead> {
  checkSize(file.length);
  if (!isGzip(file)) return readRows(file, options);
  refuseIfHuge(file);
  const length = declaredSize(file);
  const read = length <= LIMITS.bytes && (await readArriving(soundChunks(inflate, file), length, options));
  return read ? { ...read, gzipped: true } : readRows(file, options);
}

/** The inflated chunks, and then null if the stream turns out to be damaged. */
async function* soundChunks(inflate: Inflate, file: Uint8Array): AsyncGenerator<Uint8Array | null> {
  try {
    yield* inflate(file);
  } catch {
    yield null;
  }
}

/** Null unless the chunks make up exactly `length` bytes. */
async function readArriving(
  chunks: AsyncIterable<Uint8Array | null>,
  length: number,
  options: ReadOptions,
): Promise<RowsRead | null> {
  const bytes = new Uint8Array(length);
  let reading: ReturnType<typeof startReading> | null = null;
  let filled = 0;
  let offered = 0;
  for await (const chunk of chunks) {
    if (!chunk || filled + chunk.length > length) return null;
    bytes.set(chunk, filled);
    filled += chunk.length;
    // The last rows wait for the checksum.
    if (filled === length || filled - offered < STEP_BYTES || !isPlainText(bytes)) continue;
    offered = filled;
    reading ??= startReading({ bytes: new Uint8Array(), length, cutShort: false }, options);
    reading.stream.extend(bytes.subarray(0, filled));
    reading.steps.next();
  }
  if (filled < length) return null;
  if (!reading) return readWholeText(bytes, false, options);
  reading.stream.extend(bytes);
  return reading.steps.next().value as RowsRead;
}
