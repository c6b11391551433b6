import { expect, test } from "vitest";
import { blobInSlices, copyInSlices } from "./copy-in-slices.ts";

const large = () => new Float64Array(1_200_001).map((_, i) => i);
const sameBytes = (a, b) => Buffer.from(a).equals(Buffer.from(b));

test("a copy is equal, has buffers of its own, and lets other tasks run", async () => {
  const column = large();
  const value = { table: { column, again: column, part: Int32Array.of(1, 2, 3).subarray(1) }, names: ["a"], no: null };
  const fractions = [];
  const { copy, buffers } = await copyInSlices(value, new AbortController().signal, (part) => fractions.push(part));
  expect(sameBytes(copy.table.column.buffer, column.buffer)).toBe(true);
  expect([copy.table.part, copy.names, copy.no]).toEqual([Int32Array.of(2, 3), ["a"], null]);
  expect(fractions).toHaveLength(2);
  structuredClone(copy, { transfer: buffers });
  expect([copy.table.again.length, column.length]).toEqual([0, 1_200_001]);
});

test("copying can be cancelled", async () => {
  const controller = new AbortController();
  await expect(copyInSlices(large(), controller.signal, () => controller.abort())).rejects.toThrow(/abort/);
});

test("a blob made in slices holds every byte", async () => {
  const { buffer } = large();
  expect(sameBytes(await (await blobInSlices(new Uint8Array(buffer))).arrayBuffer(), buffer)).toBe(true);
});
