import { expose } from "comlink";
import { writePdf } from "../../../src/figure/writers/pdf.ts";
import { figureJobs } from "./jobs.ts";

expose(figureJobs(writePdf));
