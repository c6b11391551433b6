// This runs before anything is installed, so it imports only Node's own modules.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { nodeVersionProblem } from "./node-version.mjs";

/** @typedef {{ version?: string, optional?: boolean, dev?: boolean }} Locked */

/**
 * @param {string} command
 * @returns {boolean} whether it succeeded
 */
export function run(command) {
  console.log(`> ${command}`);
  return spawnSync(command, { shell: true, stdio: "inherit", timeout: 15 * 60_000 }).status === 0;
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}

/**
 * @param {string} lockFile
 * @returns {Record<string, Locked>} by folder
 */
export function packagesIn(lockFile) {
  return existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, "utf8")).packages : {};
}

/**
 * @param {Record<string, Locked>} wanted
 * @param {Record<string, Locked>} installed
 * @returns {boolean}
 */
function isComplete(wanted, installed) {
  return Object.entries(wanted).every(
    ([path, { version, optional }]) => path === "" || optional || installed[path]?.version === version,
  );
}

/** npm leaves out the bundler's native part under a Node that is too old, and does not add it after a switch. */
function bundlerLoads() {
  return spawnSync(process.execPath, ["--input-type=module", "--eval", 'import "rolldown"']).status === 0;
}

/** Checks Node's version, then installs the packages if they are missing, out of date or broken. */
export function installPackages() {
  const problem = nodeVersionProblem(process.versions.node);
  if (problem) fail(problem);
  if (isComplete(packagesIn("package-lock.json"), packagesIn("node_modules/.package-lock.json")) && bundlerLoads())
    return;
  // The flags overrule those of an `npm install --global` or `npm pack` that this may be part of.
  if (!run("npm ci --include=dev --ignore-scripts --global=false --location=project --dry-run=false"))
    fail("The packages could not be installed.");
}
