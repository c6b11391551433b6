import { proxy, type Remote, wrap } from "comlink";
import type { TaskControl } from "../store/notices.ts";
import type { Jobs, Loaded } from "./worker.ts";
// Inlined, because a page opened from disk may not load a worker from a file.
import JobWorker from "./worker.ts?worker&inline";

interface Helper {
  worker: Worker;
  jobs: Remote<Jobs>;
}

let idle: Helper | null = null;

function startWorker(): Helper {
  const worker = new JobWorker();
  return { worker, jobs: wrap<Jobs>(worker) };
}

/** Starts a worker ahead of need. */
export function warmWorker(): void {
  idle ??= startWorker();
}

/** Runs a job off the main thread. The jobs are tight loops that read no messages, so cancelling ends the worker. */
export async function inWorker<T>(signal: AbortSignal, job: (jobs: Remote<Jobs>) => Promise<T>): Promise<T> {
  signal.throwIfAborted();
  const helper = idle ?? startWorker();
  idle = null;
  const done = new AbortController();
  const stopped = new Promise<never>((_, reject) => {
    const options = { signal: done.signal };
    signal.addEventListener("abort", () => reject(signal.reason), options);
    helper.worker.addEventListener(
      "error",
      () => reject(new Error("The worker stopped, perhaps for lack of memory.")),
      options,
    );
  });
  try {
    const result = await Promise.race([job(helper.jobs), stopped]);
    if (idle) helper.worker.terminate();
    else idle = helper;
    return result;
  } catch (error) {
    helper.worker.terminate();
    throw error;
  } finally {
    done.abort();
  }
}

export function readInWorker(file: Blob, frame: number, { signal, progress }: TaskControl): Promise<Loaded> {
  return inWorker(signal, (jobs) => jobs.read(file, frame, proxy(progress)));
}
