import type { Column } from "../../src/arena/columns.ts";
import { nextTurn } from "./next-turn.ts";

/** Copying this much takes a few milliseconds. */
const SLICE_BYTES = 1 << 22;

/** Plain data with an empty array in place of each typed array. `pairs` gains each original with its stand-in. */
function withEmptyArrays(value: unknown, pairs: Map<Column, Column>): unknown {
  if (ArrayBuffer.isView(value)) {
    const from = value as Column;
    if (!pairs.has(from)) pairs.set(from, new (from.constructor as new (length: number) => Column)(from.length));
    return pairs.get(from);
  }
  if (!(value instanceof Object) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, withEmptyArrays(part, pairs)]));
}

/**
 * Copies the typed arrays in nested objects without pausing the page, as `postMessage` would at a million vertices.
 * Transfer `buffers` with the copy. The data must not change meanwhile. Lists, maps and sets are shared, not copied.
 */
export async function copyInSlices<T>(
  value: T,
  signal: AbortSignal,
  onProgress?: (fraction: number) => void,
): Promise<{ copy: T; buffers: ArrayBuffer[] }> {
  const pairs = new Map<Column, Column>();
  const copy = withEmptyArrays(value, pairs) as T;
  const total = [...pairs.keys()].reduce((sum, { byteLength }) => sum + byteLength, 0);
  let copied = 0;
  let copiedAtLastPause = 0;
  for (const [from, to] of pairs) {
    const step = SLICE_BYTES / from.BYTES_PER_ELEMENT;
    for (let at = 0; at < from.length; at += step) {
      const slice = from.subarray(at, at + step);
      to.set(slice, at);
      copied += slice.byteLength;
      if (copied - copiedAtLastPause < SLICE_BYTES) continue;
      copiedAtLastPause = copied;
      onProgress?.(copied / total);
      await nextTurn();
      signal.throwIfAborted();
    }
  }
  return { copy, buffers: [...pairs.values()].map(({ buffer }) => buffer as ArrayBuffer) };
}

/** A blob of these bytes, made without pausing the page. */
export async function blobInSlices(bytes: Uint8Array): Promise<Blob> {
  const parts: Blob[] = [];
  for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
    if (bytes.length > SLICE_BYTES / 4) await nextTurn();
    parts.push(new Blob([bytes.subarray(at, at + SLICE_BYTES) as Uint8Array<ArrayBuffer>]));
  }
  return new Blob(parts);
}
