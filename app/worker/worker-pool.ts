import { type Remote, wrap } from "comlink";
import { perPage } from "../store/scope.ts";

interface Running<Jobs> {
  worker: Worker;
  jobs: Remote<Jobs>;
}

export interface WorkerPool<Jobs> {
  /** Runs a job off the main thread. The jobs are tight loops that read no messages, so cancelling ends the worker. */
  run: <T>(signal: AbortSignal, job: (jobs: Remote<Jobs>) => Promise<T>) => Promise<T>;
  /** Starts a worker ahead of need. */
  warm: () => Promise<void>;
}

/** More than this many idle workers would only hold memory. */
const MOST_IDLE = 2;

/**
 * Workers for one script, which `load` imports with `?worker&inline`. It is inlined because a page opened from disk
 * may not load a worker from a file, and so that a worker can start after the server has stopped.
 */
export function workerPool<Jobs>(load: () => Promise<{ default: new () => Worker }>): WorkerPool<Jobs> {
  const idle = perPage((): Running<Jobs>[] => []);

  async function take(): Promise<Running<Jobs>> {
    const { default: JobWorker } = await load();
    const waiting = idle().pop();
    if (waiting) return waiting;
    const worker = new JobWorker();
    return { worker, jobs: wrap<Jobs>(worker) };
  }

  function giveBack(running: Running<Jobs>): void {
    if (idle().length < MOST_IDLE) idle().push(running);
    else running.worker.terminate();
  }

  async function run<T>(signal: AbortSignal, job: (jobs: Remote<Jobs>) => Promise<T>): Promise<T> {
    const running = await take();
    if (signal.aborted) giveBack(running);
    signal.throwIfAborted();
    const done = new AbortController();
    const stopped = new Promise<never>((_, reject) => {
      const options = { signal: done.signal };
      signal.addEventListener("abort", () => reject(signal.reason), options);
      const crash = (): void => reject(new Error("The worker stopped, perhaps for lack of memory."));
      running.worker.addEventListener("error", crash, options);
    });
    try {
      const result = await Promise.race([job(running.jobs), stopped]);
      giveBack(running);
      return result;
    } catch (error) {
      running.worker.terminate();
      throw error;
    } finally {
      done.abort();
    }
  }

  return { run, warm: () => take().then(giveBack) };
}
