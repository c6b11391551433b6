// The browser copies a stored value in one task, and Chromium refuses one above 127 MB. So a large step's arrays go in blobs.

import { type Change, changeBytes, type Patch } from "../../../src/edit/change.ts";
import { blobInSlices } from "../../worker/copy-in-slices.ts";

const MOST_PLAIN_BYTES = 4_000_000;

type BlobPatch = Pick<Patch, "table" | "column"> & Record<"rows" | "before" | "after", Blob>;
export type StoredStep = Omit<Change, "patches"> & { patches: (Patch | BlobPatch)[] };

const blobOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Promise<Blob> =>
  blobInSlices(new Uint8Array(buffer, byteOffset, byteLength));

export async function toStored(change: Change): Promise<StoredStep> {
  if (changeBytes(change) <= MOST_PLAIN_BYTES) return change;
  const patches: BlobPatch[] = [];
  for (const { table, column, rows, before, after } of change.patches) {
    patches.push({ table, column, rows: await blobOf(rows), before: await blobOf(before), after: await blobOf(after) });
  }
  const { name, counts, settings, text } = change;
  return { name, patches, counts, settings, ...(text && { text }) };
}

const isInBlobs = (patch: Patch | BlobPatch): patch is BlobPatch => patch.rows instanceof Blob;

async function readPatch({ table, column, rows, before, after }: BlobPatch): Promise<Patch> {
  return {
    table,
    column,
    rows: new Int32Array(await rows.arrayBuffer()),
    before: new Float64Array(await before.arrayBuffer()),
    after: new Float64Array(await after.arrayBuffer()),
  };
}

export async function fromStored(step: StoredStep): Promise<Change> {
  const patches = await Promise.all(step.patches.map((patch) => (isInBlobs(patch) ? readPatch(patch) : patch)));
  return { ...step, patches };
}
