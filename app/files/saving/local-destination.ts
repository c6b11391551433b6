import { nameOfOriginal } from "../../../src/files/file-names.ts";
import type { DiskState } from "../../../src/files/served-protocol.ts";
import { messageOf } from "../../store/page/notices.ts";
import type { Frame } from "../../store/series.ts";
import { type LocalFile, revisionOf } from "../file-handles.ts";
import { ChangedOnDisk, type Destination } from "./destination.ts";
import { download } from "./download.ts";

const CAUSES: Record<string, string> = {
  QuotaExceededError: "The disk is full.",
  NoModificationAllowedError: "The file or its folder is read-only.",
  NotAllowedError: "The browser did not allow it.",
  NotFoundError: "The file or its folder is no longer there.",
};

const nameOfError = (error: unknown): string => (error instanceof DOMException ? error.name : "");

function explain(error: unknown): never {
  throw new Error(CAUSES[nameOfError(error)] ?? messageOf(error));
}

const nullIfMissing = (error: unknown): null => (nameOfError(error) === "NotFoundError" ? null : explain(error));

/** The browser writes to a temporary file, and puts it in place only when the stream closes. */
async function writeTo(handle: FileSystemFileHandle, content: Blob, signal: AbortSignal): Promise<void> {
  await content.stream().pipeTo(await handle.createWritable(), { signal });
}

async function freeNameForOriginal({ handle, folder }: LocalFile): Promise<string> {
  const taken = new Set<string>();
  for await (const name of folder?.keys() ?? []) taken.add(name);
  let nth = 1;
  while (taken.has(nameOfOriginal(handle.name, nth))) nth++;
  return nameOfOriginal(handle.name, nth);
}

async function keepOriginal({ folder }: LocalFile, file: File, name: string, signal: AbortSignal): Promise<void> {
  // A File is only a view of the disk, and could no longer be downloaded once it is overwritten.
  if (!folder) return download(name, await new Response(file.stream()).blob());
  await writeTo(await folder.getFileHandle(name, { create: true }), file, signal).catch(async (error) => {
    await folder.removeEntry(name).catch(() => {});
    throw error;
  });
}

/** Writes the file, and makes the frame stand for it. */
export async function saveToHandle(
  frame: Frame,
  { handle, folder }: Pick<LocalFile, "handle" | "folder">,
  content: Blob,
  signal: AbortSignal,
): Promise<void> {
  await writeTo(handle, content, signal).catch(explain);
  const file = await handle.getFile();
  const local = { handle, folder, revision: revisionOf(file), isOwnSave: true };
  Object.assign(frame, { name: handle.name, fetch: async () => file, frameInFile: 0, local, served: undefined });
}

export function localDestination(frame: Frame, local: LocalFile): Destination {
  const fileNow = (): Promise<File | null> => local.handle.getFile().catch(nullIfMissing);
  return {
    revision: local.revision,
    downloadsOriginal: !local.folder,
    async inspect(): Promise<DiskState> {
      const file = await fileNow();
      const revision = file && revisionOf(file);
      const hasOriginal = file && !(local.isOwnSave && revision === local.revision);
      return { revision, originalName: hasOriginal ? await freeNameForOriginal(local) : null };
    },
    async write(content, { revision, originalName }, signal) {
      const file = await fileNow();
      if ((file && revisionOf(file)) !== revision) throw new ChangedOnDisk();
      if (file && originalName) await keepOriginal(local, file, originalName, signal).catch(explain);
      if (!file) await local.folder?.getFileHandle(local.handle.name, { create: true }).catch(explain);
      await saveToHandle(frame, local, content, signal);
      return originalName;
    },
  };
}

/** The browser asks the user, but only just after a click or a key press. `getClick` provides one if need be. */
export async function mayWrite(
  { handle, folder }: LocalFile,
  getClick: () => Promise<boolean>,
): Promise<boolean | null> {
  const guarded = folder ?? handle;
  const state = await guarded.queryPermission({ mode: "readwrite" });
  if (state !== "prompt") return state === "granted";
  if (!navigator.userActivation.isActive && !(await getClick())) return null;
  return (await guarded.requestPermission({ mode: "readwrite" }).catch(() => "denied")) === "granted";
}
