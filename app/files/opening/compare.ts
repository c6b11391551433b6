import { proxy } from "comlink";
import { type Arena, createArena } from "../../../src/arena/arena.ts";
import { liveRows } from "../../../src/arena/query.ts";
import { colourForNow, useComparison } from "../../store/comparison.ts";
import { currentEditor } from "../../store/document.ts";
import { useLayout } from "../../store/layout.ts";
import { runTask } from "../../store/notices.ts";
import { inWorker, readInWorker } from "../../worker/in-worker.ts";
import { askForFiles } from "./intake.ts";

/** The neighbour links are most of an arena's memory, and neither comparing nor linking needs them. */
export function withoutLinks(arena: Arena): Arena {
  const { neighbors, mirrorLinks } = createArena();
  return { ...arena, neighbors, mirrorLinks };
}

function compareWith(name: string, arena: Arena): void {
  useComparison.setState({ reference: { name, arena: withoutLinks(arena) } });
  colourForNow("displacement");
  useLayout.setState({ drawer: "compare" });
}

export function compareWithFile(): void {
  askForFiles({}, async ([file]) => {
    const loaded = file && (await runTask(`Reading ${file.name}`, (control) => readInWorker(file, 0, control)));
    if (loaded) compareWith(file.name, loaded.document.arena);
  });
}

/** Keeps a copy of the arena as it is now, to set later edits or other frames against. */
export function compareWithSnapshot(): void {
  const { name, arena } = currentEditor();
  compareWith(`${name} (snapshot)`, structuredClone(withoutLinks(arena)));
}

export async function colourByLinking(fluxon: number): Promise<void> {
  const { arena } = currentEditor();
  const label = arena.fluxons.label[fluxon];
  const rows = liveRows(arena.fluxons).map((row) => [arena.fluxons.label[row], row]);
  const found = await runTask(`Linking with fluxon ${label}`, ({ signal, progress }) =>
    inWorker(signal, (jobs) => jobs.linkingWithAll(withoutLinks(arena), fluxon, proxy(progress))),
  );
  if (!found) return;
  useComparison.setState({ linking: { label, values: new Map(rows.map(([other, row]) => [other, found[row]])) } });
  colourForNow("linking");
}
