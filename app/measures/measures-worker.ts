import { expose, transfer } from "comlink";
import { type ArenaDiff, diffArenas } from "../../src/analysis/compare/diff.ts";
import { COSTLY_MEASURES, measureAll } from "../../src/analysis/measures/measures.ts";
import { linking } from "../../src/analysis/topology/linking.ts";
import type { Arena } from "../../src/arena/arena.ts";
import { linkingWithLabel } from "../../src/figure/colouring/arena-values.ts";
import { throttled } from "../worker/progress.ts";

type OnProgress = (fraction: number) => void;

const jobs = {
  /** All at once, since they share the search for cells. */
  costlyMeasures(arena: Arena, onProgress: OnProgress): Float64Array[] {
    const columns = measureAll(arena, COSTLY_MEASURES, throttled(onProgress));
    return transfer(
      columns,
      columns.map(({ buffer }) => buffer),
    );
  },
  linkingWithLabel: (arena: Arena, label: number, onProgress: OnProgress): Float64Array =>
    linkingWithLabel(arena, label, throttled(onProgress)),
  linking,
  diff: ({ before, after }: Record<"before" | "after", Arena>): ArenaDiff => diffArenas(before, after),
};

export type MeasureJobs = typeof jobs;

expose(jobs);
