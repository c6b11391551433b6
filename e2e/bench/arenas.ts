import { spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdirSync, openSync, renameSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeNormal } from "../../src/format/normal.ts";
import { generate } from "../../src/generate/generators.ts";
import { hasShared, sharedDirectory } from "../../src/testing/shared.ts";

/** Fluxons, and interior vertices on each. Every vertex has six neighbours. */
const SIZES = { "10k": [500, 20], "100k": [2000, 50], "1M": [10_000, 100] };

export const referenceTool = (name) => (hasShared ? join(sharedDirectory, "tools", name) : null);

/** Our own corona, with its coordinates padded to the 17 decimals that FLUX writes. */
function writeOwn(file, fluxons, vertices) {
  const text = Buffer.concat(writeNormal(generate("corona", { fluxons, vertices, neighbors: 6 }))).toString("latin1");
  writeSync(
    file,
    text.replace(/-?\d+\.\d+(e-\d+)?/g, (number) => Number(number).toFixed(17)),
  );
}

/** The path of a benchmark arena, which is made once and kept in the temporary folder. */
export function arenaFile(size) {
  const folder = join(tmpdir(), "flux-arena-bench", hasShared ? "reference" : "own");
  const path = join(folder, `${size}.flux`);
  if (existsSync(path)) return path;
  mkdirSync(folder, { recursive: true });
  const file = openSync(`${path}.part`, "w");
  const tool = referenceTool("make-corona.mjs");
  if (tool)
    spawnSync(process.execPath, [tool, ...SIZES[size].map(String), "6"], { stdio: ["ignore", file, "inherit"] });
  else writeOwn(file, ...SIZES[size]);
  closeSync(file);
  renameSync(`${path}.part`, path);
  return path;
}
