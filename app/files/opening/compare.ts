import { type Arena, withoutLinks } from "../../../src/arena/arena.ts";
import { colourForNow, useComparison } from "../../store/comparison.ts";
import { currentEditor } from "../../store/document.ts";
import { useLayout } from "../../store/page/layout.ts";
import { runTask } from "../../store/page/notices.ts";
import { readInWorker } from "../../worker/in-worker.ts";
import { askForFiles } from "./intake.ts";

function compareWith(file: string, arena: Arena, name = file): void {
  useComparison.setState({ reference: { name, file, arena: withoutLinks(arena) } });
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
  compareWith(name, structuredClone(withoutLinks(arena)), `${name} (snapshot)`);
}
