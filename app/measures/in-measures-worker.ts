import { type Remote, transfer } from "comlink";
import { copyInSlices } from "../worker/copy-in-slices.ts";
import { workerPool } from "../worker/worker-pool.ts";
import type { MeasureJobs } from "./measures-worker.ts";

const pool = workerPool<MeasureJobs>(() => import("./measures-worker.ts?worker&inline"));

/** Runs a job on a copy of an arena, or of an object that holds some. Abort `signal` if they change meanwhile. */
export async function inMeasuresWorker<Data, T>(
  data: Data,
  signal: AbortSignal,
  job: (jobs: Remote<MeasureJobs>, copy: Data) => Promise<T>,
): Promise<T> {
  const { copy, buffers } = await copyInSlices(data, signal);
  return pool.run(signal, (jobs) => job(jobs, transfer(copy, buffers)));
}
