import { execFileSync } from "node:child_process";
import { closeSync, existsSync, mkdirSync, openSync, renameSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { hasShared, sharedDirectory } from "../../src/testing/shared.ts";

/** Fluxons, and interior vertices on each. Every vertex has six neighbours. */
const SIZES = { "10k": [500, 20], "100k": [2000, 50], "1M": [10_000, 100] };

export const referenceTool = (name) => (hasShared ? join(sharedDirectory, "tools", name) : null);

/** The path of a benchmark arena, which is made once and kept in the temporary folder. */
export function arenaFile(size) {
  const folder = join(tmpdir(), "flux-arena-bench", hasShared ? "reference" : "own");
  const path = join(folder, `${size}.flux`);
  if (existsSync(path)) return path;
  mkdirSync(folder, { recursive: true });
  const file = openSync(`${path}.part`, "w");
  // In a process of its own, since a child's peak memory starts from its parent's.
  const tool = referenceTool("make-corona.mjs") ?? "e2e/bench/own-corona.mjs";
  execFileSync(process.execPath, [tool, ...SIZES[size].map(String), "6"], { stdio: ["ignore", file, "inherit"] });
  closeSync(file);
  renameSync(`${path}.part`, path);
  return path;
}
