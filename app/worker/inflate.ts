// The browser's gunzip runs on the thread that calls it, so a large file is inflated by a second worker, which sends
// the text to the reading one through a port.

import { joinChunks } from "../../src/format/bytes.ts";
import { LIMITS } from "../../src/format/limits.ts";

/** The browser's chunks are small, and each message has a cost. */
const MESSAGE_BYTES = 1 << 21;

/** The browser inflates a whole slice at once, so slices are small enough for the size limit to stop it in time. */
const SLICE_BYTES = 1 << 16;

type Message = Uint8Array | "end" | "damaged";

/** Safari cannot iterate over a stream. */
async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

const gunzipped = (packed: ReadableStream<Uint8Array<ArrayBuffer>>): AsyncGenerator<Uint8Array> =>
  chunksOf(packed.pipeThrough(new DecompressionStream("gzip")));

export function inflateHere(packed: Uint8Array): AsyncGenerator<Uint8Array> {
  let at = 0;
  const pull = (controller: ReadableStreamDefaultController<Uint8Array<ArrayBuffer>>): void => {
    if (at < packed.length) controller.enqueue(packed.subarray(at, at + SLICE_BYTES) as Uint8Array<ArrayBuffer>);
    else controller.close();
    at += SLICE_BYTES;
  };
  return gunzipped(new ReadableStream({ pull }));
}

export async function inflateInto(port: MessagePort, file: Blob): Promise<void> {
  const waiting: Uint8Array[] = [];
  let [inflated, sent] = [0, 0];
  const send = (): void => {
    const text = joinChunks(waiting.splice(0));
    sent = inflated;
    port.postMessage(text, [text.buffer]);
  };
  try {
    for await (const chunk of gunzipped(file.stream())) {
      waiting.push(chunk);
      inflated += chunk.length;
      if (inflated - sent >= MESSAGE_BYTES) send();
      if (inflated > LIMITS.bytes) break;
    }
    send();
    port.postMessage("end" satisfies Message);
  } catch {
    port.postMessage("damaged" satisfies Message);
  }
}

export function inflatedFrom(port: MessagePort): AsyncGenerator<Uint8Array> {
  const start = (controller: ReadableStreamDefaultController<Uint8Array>): void => {
    port.onmessage = ({ data }: MessageEvent<Message>) => {
      if (data === "end") controller.close();
      else if (data === "damaged") controller.error(new Error("The gzip stream is damaged."));
      else controller.enqueue(data);
    };
  };
  return chunksOf(new ReadableStream({ start, cancel: () => port.close() }));
}
