// The program of each extra thread. It works until the pool ends it.
import { parentPort, workerData } from "node:worker_threads";
import { FileQueue } from "./file-queue.ts";
import { type FileJob, runJob } from "./job.ts";

const { url, files, options, memory } = workerData;
const job: FileJob<unknown, unknown> = (await import(url)).fileJob;
const queue = new FileQueue(memory);
for (;;) parentPort?.postMessage(await runJob(job, files, options, queue.take()));
