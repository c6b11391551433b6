import { constants, type Stats } from "node:fs";
import { type FileHandle, open, readdir } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { isGzip } from "../../format/gzip.ts";
import { checkSize } from "../../format/limits.ts";
import { isArenaName } from "../../series/names.ts";

/** A file as it is at one moment. */
export interface FileStamp {
  size: number;
  modified: number;
  /** Differs whenever the file is written to or replaced. */
  revision: string;
}

function stampOf({ ino, size, mtimeMs }: Stats): FileStamp {
  return { size, modified: mtimeMs, revision: `${ino}-${size}-${mtimeMs}` };
}

/** Null if there is no ordinary file to be read. Opening it, unlike `stat`, makes NFS refresh what it has cached. */
async function withFile<T>(path: string, use: (file: FileHandle, stats: Stats) => Promise<T>): Promise<T | null> {
  const file = await open(path, constants.O_RDONLY | constants.O_NONBLOCK).catch(() => null);
  try {
    const stats = await file?.stat();
    return file && stats?.isFile() ? await use(file, stats) : null;
  } catch {
    return null;
  } finally {
    await file?.close().catch(() => {});
  }
}

export function readStamp(path: string): Promise<FileStamp | null> {
  return withFile(path, async (_, stats) => stampOf(stats));
}

/** A file's bytes, and its revision once they were all read. */
export function readWhole(path: string): Promise<{ bytes: Uint8Array; revision: string } | null> {
  return withFile(path, async (file, { size }) => {
    checkSize(size);
    return { bytes: await file.readFile(), revision: stampOf(await file.stat()).revision };
  });
}

/** The paths of a folder's arenas, without the hidden files that editors and copiers leave. */
export async function listFolder(folder: string): Promise<string[]> {
  const names = await readdir(folder);
  return names.filter((name) => isArenaName(name) && !name.startsWith(".")).map((name) => join(folder, name));
}

/** Whether a file is a complete gzip stream, or text that ends in a newline. */
export async function looksWhole(path: string): Promise<boolean> {
  const isWhole = await withFile(path, async (file, { size }) => {
    const bytesAt = async (position: number): Promise<Uint8Array> =>
      (await file.read(new Uint8Array(2), 0, 2, position)).buffer;
    if (size < 2) return false;
    if (!isGzip(await bytesAt(0))) return (await bytesAt(size - 2))[1] === "\n".charCodeAt(0);
    const packed = file.createReadStream({ start: 0, autoClose: false });
    await pipeline(packed, createGunzip({ chunkSize: 1 << 20 }), async (chunks: AsyncIterable<Buffer>) => {
      let inflated = 0;
      for await (const chunk of chunks) {
        inflated += chunk.length;
        checkSize(inflated);
      }
    }).finally(() => packed.destroy());
    return true;
  });
  return isWhole ?? false;
}
