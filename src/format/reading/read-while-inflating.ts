import { declaredSize, isGzip, refuseIfHuge } from "../gzip.ts";
import { checkSize, LIMITS } from "../limits.ts";
import { isPlainText } from "./encoding.ts";
import { type ReadOptions, type RowsRead, readRows, readWholeText, startReading } from "./read-rows.ts";

/** The platform's own gunzip, best on another thread. It throws if the stream is damaged. */
type Inflate = (packed: Uint8Array) => AsyncIterable<Uint8Array>;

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
  return (await readInflated(declaredSize(file), () => inflate(file), options)) ?? readRows(file, options);
}

/** Parses a text as it is inflated. Null unless it is sound and has the `length` that its trailer declares. */
export async function readInflated(
  length: number,
  inflate: () => AsyncIterable<Uint8Array>,
  options: ReadOptions,
): Promise<RowsRead | null> {
  if (length > LIMITS.bytes) return null;
  const bytes = new Uint8Array(length);
  const read = await readArriving(bytes, inflateInto(bytes, inflate()), options);
  return read && { ...read, gzipped: true };
}

/** Copies the chunks into `bytes`, and tells how many bytes are there. It tells of the last only if all was sound. */
async function* inflateInto(bytes: Uint8Array, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<number> {
  let filled = 0;
  try {
    for await (const chunk of chunks) {
      if (filled + chunk.length > bytes.length) return;
      bytes.set(chunk, filled);
      filled += chunk.length;
      if (filled < bytes.length) yield filled;
    }
  } catch {
    return;
  }
  yield filled;
}

/** Parses a text while something else fills `bytes`. Null if `arrivals` ends before they are full. */
export async function readArriving(
  bytes: Uint8Array,
  arrivals: AsyncIterable<number>,
  options: ReadOptions = {},
): Promise<RowsRead | null> {
  const { length } = bytes;
  let reading: ReturnType<typeof startReading> | null = null;
  let offered = 0;
  for await (const filled of arrivals) {
    if (filled === length && !reading) return readWholeText(bytes, false, options);
    if (filled < length && (filled - offered < STEP_BYTES || !isPlainText(bytes))) continue;
    offered = filled;
    reading ??= startReading({ bytes: new Uint8Array(), length, cutShort: false }, options);
    reading.stream.extend(bytes.subarray(0, filled));
    const step = reading.steps.next();
    if (step.done) return step.value;
  }
  return null;
}
