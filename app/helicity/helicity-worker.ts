import { expose } from "comlink";
import { type FluxPath, type Helicity, helicityOf } from "../../src/analysis/topology/helicity.ts";
import { throttled } from "../worker/progress.ts";

const jobs = {
  helicity: (paths: FluxPath[], onProgress: (fraction: number) => void): Helicity =>
    helicityOf(paths, throttled(onProgress)),
};

export type HelicityJobs = typeof jobs;

expose(jobs);
