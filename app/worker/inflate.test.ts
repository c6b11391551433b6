import { randomBytes } from "node:crypto";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { inflatedFrom, inflateInto } from "./inflate.ts";

async function throughPort(packed) {
  const { port1, port2 } = new MessageChannel();
  void inflateInto(port1, new Blob([packed]));
  const copies = [];
  for await (const chunk of inflatedFrom(port2, (copy) => expect(copy.size).toBe(packed.length)))
    copies.push(Buffer.from(chunk));
  return Buffer.concat(copies);
}

test("a text passes whole through buffers that are used again, and damage is told", async () => {
  const text = Buffer.alloc(20_000_003, randomBytes(1001));
  const packed = gzipSync(text, { level: 1 });
  expect((await throughPort(packed)).equals(text)).toBe(true);
  await expect(throughPort(packed.subarray(0, 5000))).rejects.toThrow("damaged");
});
