import { FluxReadError, LIMITS } from "../limits.ts";
import { TextDropped } from "../problems/problem-log.ts";
import { isPlainText } from "./encoding.ts";
import { type ArenaRead, startReading } from "./read-rows.ts";

/** The most that a chunk may hold. It is small enough to stay in the processor's cache. */
export const SKIM_CHUNK_BYTES = 1 << 20;

/**
 * Reads a text of `length` bytes as it passes through one small buffer, since fresh memory for all of a large text
 * costs nearly as much as parsing it. Null if it must be read whole after all: it is not plain text of that length, it
 * gives no arena, or a problem needs a row that has passed.
 */
export async function skimArena(
  length: number,
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
): Promise<ArenaRead | null> {
  const { stream, steps } = startReading({ bytes: new Uint8Array(), length, cutShort: false }, {});
  const buffer = new Uint8Array(LIMITS.rowBytes + SKIM_CHUNK_BYTES);
  let held = 0;
  let read: ArenaRead | null = null;
  try {
    for await (const chunk of chunks) {
      if (held + chunk.length > Math.min(buffer.length, length - stream.origin)) return null;
      buffer.set(chunk, held);
      held += chunk.length;
      const text = buffer.subarray(0, held);
      if (stream.origin === 0 && !isPlainText(text)) return null;
      stream.extend(text);
      read = steps.next().value ?? null;
      const dropped = stream.dropRead();
      buffer.copyWithin(0, dropped, held);
      held -= dropped;
    }
  } catch (error) {
    if (error instanceof FluxReadError || error instanceof TextDropped) return null;
    throw error;
  }
  return read;
}
