// Installs the packages if they are missing or out of date; with --browser, Chromium too.
// It runs before anything is installed, so it imports only Node's own modules at first.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/**
 * @param {string} command
 * @returns {boolean} whether it succeeded
 */
function run(command) {
  console.log(`> ${command}`);
  return spawnSync(command, { shell: true, stdio: "inherit", timeout: 15 * 60_000 }).status === 0;
}

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(message);
  process.exit(1);
}

/** @returns {boolean} */
function hasPackages() {
  /** @type {(path: string) => Record<string, { version?: string, optional?: boolean }>} */
  const packagesIn = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {});
  const installed = packagesIn("node_modules/.package-lock.json");
  return Object.entries(packagesIn("package-lock.json")).every(
    ([path, { version, optional }]) => path === "" || optional || installed[path]?.version === version,
  );
}

if (!hasPackages() && !run("npm ci --include=dev --ignore-scripts")) fail("The packages could not be installed.");

if (process.argv.includes("--browser")) {
  const { findChromium } = await import("./find-chromium.mjs");
  if (!findChromium() && process.getuid?.() === 0)
    run("apt-get update && (apt-get install -y chromium-headless-shell || apt-get install -y chromium)");
  if (!findChromium()) run("npx playwright install --no-shell chromium");
  if (!findChromium()) {
    fail(`The browser tests need Chromium. Do one of these, then run them again:
  npx playwright install chromium
  sudo apt-get install chromium-headless-shell
  export CHROMIUM=/path/to/chromium-or-chrome`);
  }
}
