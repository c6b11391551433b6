import { randomBytes } from "node:crypto";
import { constants, rmSync, type Stats } from "node:fs";
import { access, open, readlink, realpath, rename, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Where a chain of symbolic links ends, whether or not a file is there yet. */
export async function targetOf(path: string): Promise<string> {
  const folder = await realpath(dirname(path));
  const link = await readlink(path).catch(() => null);
  return link === null ? join(folder, basename(path)) : targetOf(resolve(folder, link));
}

/**
 * Leaves either the whole new file or the whole old one, whose `existing` mode and owner the new one keeps.
 * `putInPlace` is the last step, taken once the temporary file is safely on disk.
 */
export async function writeAtomically(
  path: string,
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  existing: Stats | undefined,
  putInPlace: (temporary: string, target: string) => Promise<void> = rename,
): Promise<void> {
  const target = await targetOf(path);
  // Renaming would get round a file's being read-only.
  if (existing) await access(target, constants.W_OK);
  const temporary = join(dirname(target), `.flux-arena-${randomBytes(6).toString("hex")}.tmp`);
  const discard = (): void => rmSync(temporary, { force: true });
  const interrupt = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    const file = await open(temporary, "wx", existing ? 0o600 : 0o666);
    try {
      await writeFile(file, chunks);
      if (existing) {
        // Only root may give a file away, but anyone in its group may keep that.
        await file.chown(existing.uid, existing.gid).catch(() => file.chown(-1, existing.gid).catch(() => {}));
        await file.chmod(existing.mode & 0o7777);
      }
      await file.sync();
    } finally {
      await file.close();
    }
    await putInPlace(temporary, target);
  } finally {
    discard();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
