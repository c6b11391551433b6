import { constants, type Stats } from "node:fs";
import { access, copyFile, link, lstat, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { belongsInSeries, faultInNewName, nameOfOriginal } from "../../files/file-names.ts";
import { CHANGED_ON_DISK, type DiskState, type SavedFile } from "../../files/served-protocol.ts";
import { targetOf, writeAtomically } from "../atomic-write.ts";
import { explain } from "../failure.ts";
import type { Catalogue } from "./catalogue.ts";
import { readStamp, stampOf } from "./disk.ts";
import { Refusal } from "./refusal.ts";

type Content = AsyncIterable<Uint8Array>;

const CAUSES: Record<string, [status: number, message: string]> = {
  ENOSPC: [507, "The disk is full."],
  EDQUOT: [507, "Your disk quota is used up."],
  EFBIG: [507, "The file would be larger than this disk or account allows."],
  EROFS: [403, "The disk is read-only."],
  EACCES: [403, "You may not write in the file's folder."],
  EPERM: [403, "You may not replace the file."],
  ENOENT: [404, "The file's folder is no longer there."],
};

/** A failure to write, in words for the user. */
export function asWriteRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const [status, message] = CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? [500, explain(error)];
  return new Refusal(status, message);
}

const isTaken = async (path: string): Promise<boolean> => (await lstat(path).catch(() => null)) !== null;

async function freePathForOriginal(target: string): Promise<string> {
  for (let nth = 1; ; nth++) {
    const path = nameOfOriginal(target, nth);
    if (!(await isTaken(path))) return path;
  }
}

/** Gives a file a second name, which must be free. A hard link takes no time or room, but not every disk has them. */
async function duplicate(from: string, to: string): Promise<void> {
  await link(from, to).catch(() => copyFile(from, to, constants.COPYFILE_EXCL));
}

/** The file's state if it is there. Root could write to any file, but one with no write permission at all is meant to stay. */
async function requireWritable(target: string): Promise<Stats | undefined> {
  const stats = await stat(target).catch(() => undefined);
  if (!stats) return undefined;
  if (!stats.isFile()) throw new Refusal(409, "Something other than a file has taken its name.");
  const isPermitted = await access(target, constants.W_OK).then(
    () => (stats.mode & 0o222) !== 0,
    () => false,
  );
  if (!isPermitted) throw new Refusal(403, "The file is read-only.");
  return stats;
}

/** Writes the catalogue's files, and new arena files beside them. It never destroys content that it did not write. */
export class FileSaver {
  private readonly catalogue: Catalogue;
  /** The revision that this server last gave each file. */
  private readonly written = new Map<string, string>();
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(catalogue: Catalogue) {
    this.catalogue = catalogue;
  }

  async stateOf(url: string): Promise<DiskState> {
    const { target } = await this.resolve(url);
    await requireWritable(target);
    const revision = (await readStamp(target))?.revision ?? null;
    const original = await this.pathForOriginal(target, revision);
    return { revision, originalName: original && basename(original) };
  }

  /** Replaces a file that is at the `expected` revision, or writes it again if that is null and it has gone. */
  async overwrite(url: string, expected: string | null, content: Content): Promise<SavedFile> {
    const { path, target } = await this.resolve(url);
    const requireUnchanged = async (): Promise<void> => {
      if (((await readStamp(target))?.revision ?? null) === expected) return;
      throw new Refusal(CHANGED_ON_DISK, "The file has changed on disk since it was read.");
    };
    await requireUnchanged();
    return this.write(path, target, content, await requireWritable(target), async (temporary) => {
      // Again, since the content may have taken minutes to arrive.
      await requireUnchanged();
      const original = await this.pathForOriginal(target, expected);
      if (original) await duplicate(target, original);
      await rename(temporary, target).catch(async (error) => {
        if (original) await rm(original, { force: true });
        throw error;
      });
      return original && basename(original);
    });
  }

  /** Writes a new arena file in the folder of a listed one, and lists it. */
  async createBeside(url: string, name: string, content: Content): Promise<SavedFile> {
    const fault = faultInNewName(name);
    if (fault) throw new Refusal(400, fault);
    const path = join(dirname(this.catalogue.locate(url).path), name);
    const target = join(await realpath(dirname(path)), name);
    const requireFree = async (): Promise<void> => {
      if (await isTaken(target)) throw new Refusal(409, "A file of that name is already there. Choose another name.");
    };
    await requireFree();
    return this.write(path, target, content, undefined, async (temporary) => {
      // A link fails if the name has been taken meanwhile, where renaming would replace the file.
      await link(temporary, target).catch(() => requireFree().then(() => rename(temporary, target)));
      return null;
    });
  }

  /** `putInPlace` gives the name of the original that it kept. Saves take turns at it, so that none undoes another. */
  private async write(
    path: string,
    target: string,
    content: Content,
    existing: Stats | undefined,
    putInPlace: (temporary: string) => Promise<string | null>,
  ): Promise<SavedFile> {
    let saved!: SavedFile;
    await writeAtomically(target, content, existing, (temporary) => {
      const turn = this.lastTurn.then(async () => {
        const stamp = stampOf(await stat(temporary));
        const originalName = await putInPlace(temporary);
        this.written.set(target, stamp.revision);
        saved = { file: this.catalogue.announceSaved(path, stamp), serial: this.catalogue.serial, originalName };
      });
      this.lastTurn = turn.catch(() => {});
      return turn;
    });
    return saved;
  }

  private async pathForOriginal(target: string, revision: string | null): Promise<string | null> {
    return revision === null || revision === this.written.get(target) ? null : freePathForOriginal(target);
  }

  /** A symbolic link that the user named is followed. One that was merely found in a folder may not lead out of it. */
  private async resolve(url: string): Promise<{ path: string; target: string }> {
    const { path, isNamed } = this.catalogue.locate(url);
    // This refuses a loop of links, which following them one by one would never leave.
    await stat(path).catch((error) => (error.code === "ENOENT" ? null : Promise.reject(error)));
    const target = await targetOf(path);
    const isInFolder = dirname(target) === (await realpath(dirname(path))) && belongsInSeries(basename(target));
    if (isNamed || isInFolder) return { path, target };
    throw new Refusal(403, "It is a link to a file that flux-arena was not started with.");
  }
}
