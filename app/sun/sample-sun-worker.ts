import { expose } from "comlink";
import { sampleSun } from "../../src/generate/sample-sun.ts";

const jobs = { sampleSun };

export type SampleSunJobs = typeof jobs;

expose(jobs);
