import { totals } from "../../analysis/measures/totals.ts";
import { countArena } from "../../arena/query.ts";
import { print, printJson, tell } from "../terminal.ts";
import { describeArena, namedLines } from "./info/describe.ts";
import { inMaxwells } from "./info/maxwells.ts";
import { readOnce } from "./info/read.ts";

export interface InfoOptions {
  json?: boolean;
  csv?: boolean;
}

export async function info(files: string[], options: InfoOptions): Promise<void> {
  if (files.length > 1 || options.csv) return (await import("./info/series.ts")).printSeries(files, options);
  const read = await readOnce(files[0]);
  tell(read.messages);
  if ("map" in read) return options.json ? printJson(read.map) : print(namedLines(read.description));
  const { arena, frameCount, unitFlux } = read;
  const sums = totals(arena);
  const maxwells = unitFlux === null ? undefined : inMaxwells(sums, unitFlux);
  const facts = { ...countArena(arena), frames: frameCount, ...sums, maxwells, settings: arena.settings };
  return options.json ? printJson(facts) : print(describeArena(facts));
}
