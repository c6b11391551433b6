import { expose } from "comlink";
import { figureJobs } from "./jobs.ts";

expose(figureJobs());
