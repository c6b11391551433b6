import { proxy } from "comlink";
import type { TaskControl } from "../store/notices.ts";
import type { Jobs, Loaded } from "./worker.ts";
import { workerPool } from "./worker-pool.ts";

export const { run: inWorker, warm: warmWorker } = workerPool<Jobs>(() => import("./worker.ts?worker&inline"));

export function readInWorker(file: Blob, frame: number, { signal, progress }: TaskControl): Promise<Loaded> {
  return inWorker(signal, (jobs) => jobs.read(file, frame, proxy(progress)));
}
