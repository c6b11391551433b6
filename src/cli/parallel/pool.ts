import { statSync } from "node:fs";
import { availableParallelism, freemem, totalmem } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import { FileQueue } from "./file-queue.ts";
import { type FileJob, type Outcome, runJob } from "./job.ts";

/** A login node may have hundreds of cores, and they are shared. */
const MOST_THREADS = 16;
/** How many results each thread may have ready before the caller has taken them. */
const RESULTS_AHEAD = 4;
const THREAD_BYTES = 2 ** 26;
/** Roughly the memory that working on a file takes, for each byte of it. */
const GROWTH = { plain: 3, gzipped: 16 };

function memoryFor(file: string): number {
  try {
    return statSync(file).size * (/\.gz$/i.test(file) ? GROWTH.gzipped : GROWTH.plain);
  } catch {
    // The job will say what is wrong with the file.
    return 0;
  }
}

/** One thread for each core, as far as there are files and memory for them. Only the main thread has standard input. */
function threadsFor(files: readonly string[]): number {
  if (files.length < 2 || files.includes("-")) return 1;
  const each = THREAD_BYTES + files.reduce((most, file) => Math.max(most, memoryFor(file)), 0);
  // macOS counts its file cache as used, so it reports almost nothing free.
  const free = Math.min(Math.max(freemem(), totalmem() / 8), process.constrainedMemory() || Infinity);
  return Math.max(1, Math.min(availableParallelism(), MOST_THREADS, files.length, Math.floor(free / each)));
}

/** Runs a job on every file, on all cores, and yields the outcomes in the order of the files. */
export async function* runOnFiles<Options, Result>(
  job: FileJob<Options, Result>,
  files: readonly string[],
  options: Options,
  threads = threadsFor(files),
): AsyncGenerator<Outcome<Result>> {
  if (threads > 1) return yield* runOnThreads(job, files, options, threads);
  for (let index = 0; index < files.length; index++) yield await runJob(job, files, options, index);
}

/** The main thread is one of the threads, so a few small files are done before the others have even started. */
async function* runOnThreads<Options, Result>(
  job: FileJob<Options, Result>,
  files: readonly string[],
  options: Options,
  threads: number,
): AsyncGenerator<Outcome<Result>> {
  const { Worker } = await import("node:worker_threads");
  const queue = new FileQueue();
  const ready = new Map<number, Outcome<Result>>();
  const crashes: unknown[] = [];
  let wake = (): void => {};

  const workerData = { url: job.url, files, options, memory: queue.memory };
  const workers = Array.from({ length: threads - 1 }, () =>
    new Worker(new URL("./thread.js", import.meta.url), { workerData })
      .on("message", (outcome: Outcome<Result>) => {
        ready.set(outcome.index, outcome);
        wake();
      })
      .on("error", (error) => {
        crashes.push(error);
        wake();
      }),
  );

  const outcomeOf = async (wanted: number): Promise<Outcome<Result>> => {
    for (;;) {
      if (crashes.length > 0) throw crashes[0];
      const outcome = ready.get(wanted);
      if (outcome && ready.delete(wanted)) return outcome;
      const index = queue.tryTake();
      if (index === null) {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      } else {
        ready.set(index, await runJob(job, files, options, index));
        // The other threads' messages arrive only between turns of the event loop.
        await nextTurn();
      }
    }
  };

  try {
    for (let index = 0; index < files.length; index++) {
      queue.allow(Math.min(files.length, index + RESULTS_AHEAD * threads));
      yield await outcomeOf(index);
    }
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
