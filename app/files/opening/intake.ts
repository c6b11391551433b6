import { belongsInSeries } from "../../../src/files/file-names.ts";
import { isTyping } from "../../panels/widgets/focus.ts";
import { messageOf, notify } from "../../store/page/notices.ts";
import { unsavedFrames } from "../../store/series.ts";
import { picked } from "../file-handles.ts";
import { arenasUnderEntry, arenasUnderHandle } from "./folders.ts";
import { type ChosenFile, openChosenFiles } from "./incoming.ts";

export const FILE_INPUT_ID = "file-input";

const tellUnreadable = (error: unknown): void => notify("error", `Could not read that. ${messageOf(error)}`);

/** For the page's file input. Its files come with no handles, so they cannot be saved in place. */
export const openFiles = (files: File[]): Promise<void> => openChosenFiles(files.map((file) => ({ file })));

export async function chooseFiles(): Promise<void> {
  const handles = await picked(window.showOpenFilePicker?.({ multiple: true }));
  if (handles === "unavailable") return document.getElementById(FILE_INPUT_ID)?.click();
  if (handles === "cancelled") return;
  const files = handles.map(async (handle) => ({ file: await handle.getFile(), handle }));
  await Promise.all(files).then(openChosenFiles).catch(tellUnreadable);
}

/** Shows the browser's file dialog for some other purpose than opening. */
export function askForFiles(options: { webkitdirectory?: boolean }, use: (files: File[]) => void): void {
  const input = Object.assign(document.createElement("input"), { type: "file", ...options });
  input.addEventListener("change", () => use([...(input.files ?? [])]));
  input.click();
}

async function openFolder(files: ChosenFile[]): Promise<void> {
  if (files.length > 0) await openChosenFiles(files);
  else notify("warning", "That folder has no .flux or .flux.gz files.", { topic: "task" });
}

export async function chooseFolder(): Promise<void> {
  const folder = await picked(window.showDirectoryPicker?.());
  if (folder === "cancelled") return;
  if (folder !== "unavailable") return arenasUnderHandle(folder).then(openFolder).catch(tellUnreadable);
  askForFiles({ webkitdirectory: true }, (files) =>
    openFolder(files.flatMap((file) => (belongsInSeries(file.name) ? { file, path: file.webkitRelativePath } : []))),
  );
}

/** One dropped or pasted file or folder. The browser empties an item when its event is over, so this starts at once. */
async function filesOfItem(item: DataTransferItem): Promise<ChosenFile[]> {
  const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
  // Handles are for secure pages, and for files that are on disk.
  const handle = entry && isSecureContext ? await item.getAsFileSystemHandle?.().catch(() => null) : null;
  if (entry?.isDirectory) return handle ? arenasUnderHandle(handle) : arenasUnderEntry(entry);
  return file ? [{ file, handle: (handle as FileSystemFileHandle | null) ?? undefined, path: entry?.fullPath }] : [];
}

async function receive(transfer: DataTransfer): Promise<void> {
  const items = [...transfer.items].filter(({ kind }) => kind === "file");
  const text = transfer.getData("text/plain");
  if (items.length > 0) await openFolder((await Promise.all(items.map(filesOfItem))).flat());
  else if (text.trim()) await openFiles([new File([text], "pasted.flux")]);
}

/** Takes files by drop and paste anywhere on the page, and asks before the page closes on unsaved work. */
export function listenForFiles(): void {
  const take = (transfer: DataTransfer | null): void => {
    if (transfer) receive(transfer).catch(tellUnreadable);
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
