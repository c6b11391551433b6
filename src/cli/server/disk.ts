import { constants, type Stats } from "node:fs";
import { type FileHandle, open, readdir } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { belongsInSeries } from "../../files/file-names.ts";
import { START_BYTES, startOfFile } from "../../files/file-start.ts";
import { isGzip } from "../../format/gzip.ts";
import { checkSize } from "../../format/limits.ts";

/** A FITS file is made of blocks of this size. */
const FITS_BLOCK_BYTES = 2880;

/** A file as it is at one moment. */
export interface FileStamp {
  size: number;
  modified: number;
  /** Differs whenever the file is written to or replaced. */
  revision: string;
}

export function stampOf({ ino, size, mtimeMs }: Stats): FileStamp {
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

export interface FileContent {
  bytes: Uint8Array;
  /** The file's revision when reading began. */
  revision: string;
}

/** `isSteady` says that the file did not change while it was read. */
export function readWhole(path: string): Promise<(FileContent & { isSteady: boolean }) | null> {
  return withFile(path, async (file, stats) => {
    checkSize(stats.size);
    const { revision } = stampOf(stats);
    const bytes = await file.readFile();
    return { bytes, revision, isSteady: stampOf(await file.stat()).revision === revision };
  });
}

async function bytesAt(file: FileHandle, offset: number, length: number): Promise<Uint8Array> {
  const { buffer, bytesRead } = await file.read(new Uint8Array(length), 0, length, offset);
  return buffer.subarray(0, bytesRead);
}

export async function readStart(path: string): Promise<string> {
  return (await withFile(path, async (file) => startOfFile(await bytesAt(file, 0, START_BYTES)))) ?? "";
}

/** The paths of a folder's arenas. */
export async function listFolder(folder: string): Promise<string[]> {
  const names = await readdir(folder);
  return names.filter(belongsInSeries).map((name) => join(folder, name));
}

/** Whether a file is a complete gzip stream, whole FITS blocks, or text that ends in a newline. */
export async function looksWhole(path: string): Promise<boolean> {
  const isWhole = await withFile(path, async (file, { size }) => {
    if (size < 2) return false;
    const first = await bytesAt(file, 0, START_BYTES);
    if (!isGzip(first)) {
      if (startOfFile(first).startsWith("SIMPLE  =")) return size % FITS_BLOCK_BYTES === 0;
      return (await bytesAt(file, size - 1, 1))[0] === "\n".charCodeAt(0);
    }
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
