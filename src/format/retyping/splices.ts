import { joinChunks, rawText } from "../bytes.ts";
import { ChunkWriter } from "../chunk-writer.ts";
import type { Splice } from "./text-version.ts";

export function spliced(bytes: Uint8Array, splices: readonly Splice[]): Uint8Array {
  const writer = new ChunkWriter();
  let copied = 0;
  for (const { offset, length, text } of splices) {
    writer.bytes(bytes.subarray(copied, offset));
    writer.text(text);
    copied = offset + length;
  }
  writer.bytes(bytes.subarray(copied));
  return joinChunks(writer.finish());
}

/** The splices that turn `spliced(bytes, splices)` back into `bytes`. */
export function inverseSplices(bytes: Uint8Array, splices: readonly Splice[]): Splice[] {
  let growth = 0;
  return splices.map(({ offset, length, text }) => {
    const inverse = {
      offset: offset + growth,
      length: text.length,
      text: rawText(bytes.subarray(offset, offset + length)),
    };
    growth += text.length - length;
    return inverse;
  });
}
