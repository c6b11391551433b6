import { belongsInSeries } from "../../../src/files/file-names.ts";
import type { ChosenFile } from "./incoming.ts";

/** The arenas in or under a handle. They can be saved in place. */
export async function arenasUnderHandle(
  handle: FileSystemHandle,
  folder?: FileSystemDirectoryHandle,
  parentPath = "",
): Promise<ChosenFile[]> {
  const path = `${parentPath}/${handle.name}`;
  if (handle.kind === "file") {
    const file = handle as FileSystemFileHandle;
    return belongsInSeries(handle.name) ? [{ file: await file.getFile(), handle: file, folder, path }] : [];
  }
  const inner = handle as FileSystemDirectoryHandle;
  const found: Promise<ChosenFile[]>[] = [];
  for await (const child of inner.values()) found.push(arenasUnderHandle(child, inner, path));
  return (await Promise.all(found)).flat();
}

/** The same for a browser without handles, where they can only be read. */
export async function arenasUnderEntry(entry: FileSystemEntry): Promise<ChosenFile[]> {
  if (entry.isFile) {
    if (!belongsInSeries(entry.name)) return [];
    const file = await new Promise<File>((found, failed) => (entry as FileSystemFileEntry).file(found, failed));
    return [{ file, path: entry.fullPath }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const batches: ChosenFile[][] = [];
  // A reader gives a hundred entries at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((found, failed) => reader.readEntries(found, failed));
    if (batch.length === 0) return batches.flat();
    batches.push(...(await Promise.all(batch.map(arenasUnderEntry))));
  }
}
