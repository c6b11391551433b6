import { expose } from "comlink";
import type { Arena } from "../../../src/arena/arena.ts";
import { changeBetween, type SeriesPoint, summariseFrame } from "../../../src/series/summary.ts";

const jobs = {
  summarise: ({ before, arena }: { before: Arena | null; arena: Arena }): SeriesPoint => ({
    summary: summariseFrame(arena),
    change: before && changeBetween(before, arena),
  }),
};

export type Jobs = typeof jobs;

expose(jobs);
