// The browser's gunzip runs on the thread that calls it, so a large file is inflated by a second worker, which sends
// the text to the reading one through a port. A few buffers go back and forth, as fresh memory is slow.

/** The browser's chunks are small, and each message has a cost. */
const MESSAGE_BYTES = 1 << 20;
/** The inflating worker waits when it is this many messages ahead. */
const BUFFERS = 16;

/** The browser inflates a whole slice at once, so slices are small enough for the size limit to stop it in time. */
const SLICE_BYTES = 1 << 16;

type Bytes = Uint8Array<ArrayBuffer>;
/** Some text; or after all of it, a copy of the file that will not change as one on disk may. */
type Message = Bytes | Blob | "damaged";

/** Safari cannot iterate over a stream. */
async function* chunksOf<T>(stream: ReadableStream<T>): AsyncGenerator<T> {
  const reader = stream.getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

/** Inflates a gzip file that comes in parts. */
export function inflateHere(parts: Iterable<Bytes> | AsyncIterable<Bytes>): AsyncGenerator<Uint8Array> {
  const slices = (async function* () {
    for await (const part of parts) {
      for (let at = 0; at < part.length; at += SLICE_BYTES) yield part.subarray(at, at + SLICE_BYTES);
    }
  })();
  const pull = async (controller: ReadableStreamDefaultController<Bytes>): Promise<void> => {
    const { done, value } = await slices.next();
    if (done) controller.close();
    else controller.enqueue(value);
  };
  return chunksOf(new ReadableStream({ pull }).pipeThrough(new DecompressionStream("gzip")));
}

function messagesAt<T>(port: MessagePort): ReadableStream<T> {
  const start = (controller: ReadableStreamDefaultController<T>): void => {
    port.onmessage = ({ data }) => controller.enqueue(data);
  };
  return new ReadableStream({ start, cancel: () => port.close() });
}

async function* emptyBuffers(port: MessagePort): AsyncGenerator<Bytes> {
  for (let made = 0; made < BUFFERS; made++) yield new Uint8Array(MESSAGE_BYTES);
  for await (const returned of chunksOf(messagesAt<ArrayBuffer>(port))) yield new Uint8Array(returned);
}

/** Sends a file's text to `inflatedFrom` at the other end of the port. */
export async function inflateInto(port: MessagePort, file: Blob): Promise<void> {
  const send = (message: Message): void =>
    port.postMessage(message, message instanceof Uint8Array ? [message.buffer] : []);
  const parts: Bytes[] = [];
  async function* keptParts(): AsyncGenerator<Bytes> {
    for await (const part of chunksOf(file.stream())) {
      parts.push(part);
      yield part;
    }
  }
  const buffers = emptyBuffers(port);
  let buffer: Bytes = (await buffers.next()).value;
  let filled = 0;
  try {
    for await (const chunk of inflateHere(keptParts())) {
      for (let at = 0; at < chunk.length; ) {
        const part = chunk.subarray(at, at + MESSAGE_BYTES - filled);
        buffer.set(part, filled);
        at += part.length;
        filled += part.length;
        if (filled < MESSAGE_BYTES) continue;
        send(buffer);
        buffer = (await buffers.next()).value;
        filled = 0;
      }
    }
    send(buffer.subarray(0, filled));
    send(file instanceof File ? new Blob(parts) : file);
  } catch {
    send("damaged");
  }
}

/** Each chunk is handed back when the next is asked for. `onEnd` gets a lasting copy of the file. */
export async function* inflatedFrom(port: MessagePort, onEnd: (copy: Blob) => void): AsyncGenerator<Uint8Array> {
  for await (const message of chunksOf(messagesAt<Message>(port))) {
    if (message instanceof Blob) return onEnd(message);
    if (message === "damaged") throw new Error("The gzip stream is damaged.");
    yield message;
    port.postMessage(message.buffer, [message.buffer]);
  }
}
