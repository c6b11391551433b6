import { createReadStream, createWriteStream, existsSync, renameSync } from "node:fs";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { arenaFile } from "./arenas.ts";

async function gzipOnce(path, source) {
  if (existsSync(path)) return path;
  await pipeline(source(), createGzip(), createWriteStream(`${path}.part`));
  renameSync(`${path}.part`, path);
  return path;
}

/** A benchmark arena at gzip's default level, which is the one that FLUX writes. */
export const gzippedArena = (size) => gzipOnce(`${arenaFile(size)}.gz`, () => createReadStream(arenaFile(size)));

/** A file that unzips to 1.5 GB. */
export function hugeGzip() {
  const rows = Buffer.from("VNEIGHBOR 31 32\n".repeat(62_500));
  return gzipOnce(join(dirname(arenaFile("10k")), "huge.flux.gz"), () => Array(1500).fill(rows));
}
