import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
/** The built command, so run `npm run build:lib` first. */
export const COMMAND = join(PROJECT, "dist/lib/cli/main.js");

export const LOOP = `# One loop
NEW 101 -1 0 0 1
NEW 102 1 0 0 -1
LINE 201 101 102 1
VERTEX 201 301 1 -0.5 0 1.0
VERTEX 201 302 2 0.5 0 1.0
`;

/** A folder with these files, removed after the test. */
export function scratch(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), "flux-arena-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export function run(cwd: string, args: string[], input: string | Uint8Array = "") {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], {
    cwd,
    input,
    maxBuffer: 2 ** 28,
  });
  return { status, bytes: stdout, out: stdout.toString(), err: stderr.toString() };
}

/** Runs a shell line in which `flux-arena` is the built command. */
export function runShell(cwd: string, line: string) {
  const script = `flux-arena() { "$NODE" "$COMMAND" "$@"; }; set -o pipefail; ${line}`;
  const env = { ...process.env, NODE: process.execPath, COMMAND };
  const { status, stdout, stderr } = spawnSync("bash", ["-c", script], { cwd, env, encoding: "utf8" });
  return { status, out: stdout, err: stderr };
}
