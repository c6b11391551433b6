import { START_BYTES, startOfFile } from "../../../src/files/file-start.ts";
import { checkSize } from "../../../src/format/limits.ts";
import { isArenaName, naturalOrder } from "../../../src/series/names.ts";
import { notify, runTask } from "../../store/page/notices.ts";
import type { Frame } from "../../store/series.ts";
import { type LocalFile, revisionOf } from "../file-handles.ts";
import type { FileKind, IncomingFile } from "../kinds/file-kind.ts";
import { FILE_KINDS, kindOf } from "../kinds/kinds.ts";
import { beginOpening, frameOf, openFrames } from "./open.ts";
import { remoteFrame } from "./remote.ts";

/** A file from this computer, with the browser's handles to it if there are any. */
export interface ChosenFile extends Partial<Pick<LocalFile, "handle" | "folder">> {
  file: File;
  /** Within the folder that was chosen. */
  path?: string;
}

const STARTS_AS_ARENA = /^\s*(#|(FRAME|GLOBAL|NEW|MOVE|LINE)\s)/i;

/** A file that cannot be read has no start. Reading it as an arena then names the cause. */
async function startOf(content: Blob): Promise<string> {
  const bytes = await content
    .slice(0, START_BYTES)
    .arrayBuffer()
    .catch(() => new ArrayBuffer());
  return startOfFile(new Uint8Array(bytes));
}

/** Says whether the file could be fetched. Its kind tells the user of any fault in it. */
export async function openAs(kind: FileKind, { name, fetch }: Frame): Promise<boolean> {
  const bytes = await runTask(`Reading ${name}`, async ({ signal }) => {
    const content = await fetch(signal);
    checkSize(content.size);
    return new Uint8Array(await content.arrayBuffer());
  });
  if (bytes) await kind.open({ name, bytes });
  return bytes !== null;
}

/** Opens what is not an arena, such as a map. One file of each kind can be open. */
export async function openCompanions(files: IncomingFile[]): Promise<void> {
  for (const kind of FILE_KINDS) {
    const [first, ...others] = files.filter(({ start }) => kindOf(start) === kind);
    if (!first) continue;
    const { name } = first.frame;
    if (!(await openAs(kind, first.frame))) continue;
    if (others.length > 0) notify("warning", `Only one ${kind.noun} can be open, so ${name} was taken, as the first.`);
  }
}

/** Opens the arenas, several as a series, and then what came along with them. */
async function openIncoming(files: IncomingFile[]): Promise<void> {
  const arenas = files.filter(({ start }) => !kindOf(start)).map(({ frame }) => frame);
  if (arenas.length === 0 || (await openFrames(arenas))) await openCompanions(files);
}

/** Leaves out the notes and logs that were selected along with arenas or a map. */
function withoutStrays(files: IncomingFile[]): IncomingFile[] {
  const known = files.filter(({ start }) => kindOf(start));
  const rest = files.filter((file) => !known.includes(file));
  const byName = rest.filter(({ frame }) => isArenaName(frame.name));
  const likely = known.length > 0 ? rest.filter(({ start }) => STARTS_AS_ARENA.test(start)) : rest;
  return [...(byName.length > 0 ? byName : likely), ...known];
}

export async function openChosenFiles(chosen: ChosenFile[]): Promise<void> {
  const sorted = chosen.toSorted((a, b) => naturalOrder(a.path || a.file.name, b.path || b.file.name));
  const files = sorted.map(async ({ file, handle, folder }) => ({
    frame: { ...frameOf(file.name, file), local: handle && { handle, folder, revision: revisionOf(file) } },
    start: await startOf(file),
  }));
  await openIncoming(withoutStrays(await Promise.all(files)));
}

/** The files of a long series are fetched only when they are shown, so there an arena's name is taken on trust. */
export async function openAddresses(addresses: string[]): Promise<void> {
  beginOpening();
  const frames = addresses.map((address) => remoteFrame(address));
  const isSeries = frames.filter(({ name }) => isArenaName(name)).length > 1;
  const files: IncomingFile[] = [];
  for (const frame of frames) {
    const { name } = frame;
    if (isSeries && isArenaName(name)) files.push({ frame, start: "" });
    else {
      const content = await runTask(`Reading ${name}`, ({ signal }) => frame.fetch(signal));
      if (content) files.push({ frame: frameOf(name, content), start: await startOf(content) });
    }
  }
  await openIncoming(files);
}
