import { isArenaName } from "../../../src/series/names.ts";
import { messageOf, notify } from "../../store/notices.ts";
import { unsavedFrames } from "../../store/series.ts";
import { frameOf, openFiles, openFrames } from "./open.ts";

export const FILE_INPUT_ID = "file-input";

export const chooseFiles = (): void => document.getElementById(FILE_INPUT_ID)?.click();

/** Shows the browser's file dialog for some other purpose than opening. */
export function askForFiles(options: { webkitdirectory?: boolean }, use: (files: File[]) => void): void {
  const input = Object.assign(document.createElement("input"), { type: "file", ...options });
  input.addEventListener("change", () => use([...(input.files ?? [])]));
  input.click();
}

/** Hidden files are what editors and copiers leave, such as the "._" twins that macOS makes. */
const belongsInSeries = ({ name }: { name: string }): boolean => isArenaName(name) && !name.startsWith(".");

async function openFolder(files: File[], pathOf?: (file: File) => string): Promise<void> {
  if (files.length > 0) await openFiles(files, pathOf);
  else notify("warning", "That folder has no .flux or .flux.gz files.", { topic: "task" });
}

export const chooseFolder = (): void =>
  askForFiles({ webkitdirectory: true }, (files) => openFolder(files.filter(belongsInSeries)));

/** The arenas in or under an entry, each with its path. */
async function arenasIn(entry: FileSystemEntry): Promise<[File, string][]> {
  if (entry.isFile) {
    if (!belongsInSeries(entry)) return [];
    const file = await new Promise<File>((found, failed) => (entry as FileSystemFileEntry).file(found, failed));
    return [[file, entry.fullPath]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const batches: [File, string][][] = [];
  // A reader gives a hundred entries at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((found, failed) => reader.readEntries(found, failed));
    if (batch.length === 0) return batches.flat();
    batches.push(...(await Promise.all(batch.map(arenasIn))));
  }
}

async function receive(transfer: DataTransfer): Promise<void> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  const text = transfer.getData("text/plain");
  if (entries.some(({ isDirectory }) => isDirectory)) {
    const paths = new Map((await Promise.all(entries.map(arenasIn))).flat());
    await openFolder([...paths.keys()], (file) => paths.get(file) ?? "");
  } else if (transfer.files.length > 0) await openFiles([...transfer.files]);
  else if (text.trim()) await openFrames([frameOf("pasted.flux", new Blob([text]))]);
}

export const isTyping = (target: EventTarget | null): boolean =>
  target instanceof Element &&
  target.matches("textarea, select, input:not([type=checkbox], [type=radio], [type=range], [type=color])");

/** Takes files by drop and paste anywhere on the page, and asks before the page closes on unsaved work. */
export function listenForFiles(): void {
  const take = (transfer: DataTransfer | null): void => {
    if (transfer) receive(transfer).catch((error) => notify("error", `Could not read that. ${messageOf(error)}`));
  };
  const carriesFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes("Files") ?? false;
  const markDropTarget = (shown: boolean): boolean => document.body.classList.toggle("dropping", shown);
  addEventListener("dragover", (event) => markDropTarget(carriesFiles(event)) && event.preventDefault());
  addEventListener("dragleave", ({ relatedTarget }) =>
    markDropTarget(relatedTarget !== null && document.body.classList.contains("dropping")),
  );
  addEventListener("drop", (event) => {
    markDropTarget(false);
    if (!carriesFiles(event)) return;
    event.preventDefault();
    take(event.dataTransfer);
  });
  addEventListener("paste", (event) => isTyping(event.target) || take(event.clipboardData));
  addEventListener("beforeunload", (event) => unsavedFrames().length > 0 && event.preventDefault());
}
