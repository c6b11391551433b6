import { totals } from "../../analysis/measures/totals.ts";
import { countArena } from "../../arena/query.ts";
import { print, printJson, tell } from "../terminal.ts";
import { describeArena } from "./info/describe.ts";
import { loadInput, readFrame } from "./info/read.ts";

export interface InfoOptions {
  json?: boolean;
  csv?: boolean;
}

export async function info(given: string | string[], options: InfoOptions): Promise<void> {
  const files = [given].flat();
  if (files.length > 1 || options.csv) return (await import("./info/series.ts")).printSeries(files, options);
  const { arena, frameCount, messages } = await readFrame(await loadInput(files[0]), 0);
  tell(messages);
  const facts = { ...countArena(arena), frames: frameCount, ...totals(arena), settings: arena.settings };
  if (options.json) printJson(facts);
  else print(describeArena(facts));
}
