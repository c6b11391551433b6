import { proxy, transfer } from "comlink";
import { isGzip } from "../../src/format/gzip.ts";
import type { TaskControl } from "../store/page/notices.ts";
import type { Jobs, Loaded } from "./worker.ts";
import { workerPool } from "./worker-pool.ts";

export const { run: inWorker, warm: warmWorker } = workerPool<Jobs>(() => import("./worker.ts?worker&inline"));

/** A smaller file is read too quickly to be worth a second worker, or reports of progress. */
const LARGE_BYTES = 1 << 21;

async function isGzipped(file: Blob): Promise<boolean> {
  // The reading worker explains a file that cannot be read.
  return isGzip(
    new Uint8Array(
      await file
        .slice(0, 2)
        .arrayBuffer()
        .catch(() => new ArrayBuffer(0)),
    ),
  );
}

export async function readInWorker(file: Blob, frame: number, { signal, progress }: TaskControl): Promise<Loaded> {
  if (file.size < LARGE_BYTES) return inWorker(signal, (jobs) => jobs.read(file, frame));
  if (!(await isGzipped(file))) return inWorker(signal, (jobs) => jobs.read(file, frame, proxy(progress)));
  const { port1, port2 } = new MessageChannel();
  // Whichever worker ends early, the other must not be left waiting or working.
  const over = new AbortController();
  const both = AbortSignal.any([signal, over.signal]);
  inWorker(both, (jobs) => jobs.inflateInto(transfer(port1, [port1]), file)).catch((error) => over.abort(error));
  try {
    return await inWorker(both, (jobs) => jobs.read(file, frame, proxy(progress), transfer(port2, [port2])));
  } finally {
    over.abort();
  }
}
