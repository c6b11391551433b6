// Builds the package when npm packs it or installs it from a git URL.
import { cpSync, existsSync, lstatSync, mkdirSync, realpathSync, rmSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { fail, installPackages, packagesIn, run } from "./packages.mjs";

/**
 * To build from a git URL, npm runs `npm install` in a temporary clone. Under --global that inner install is global
 * too, by a fault of npm: it installs no build tools, and replaces the half-made global folder, dependencies and all,
 * with a link to the clone that it is about to delete.
 * @returns {string | null} the global folder, if it is such a link
 */
function folderLinkedToClone() {
  const { _PACOTE_NO_PREPARE_: isGitInstall, npm_config_global_prefix: prefix } = process.env;
  if (!isGitInstall || !prefix) return null;
  const folder = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "flux-arena");
  const isLink = existsSync(folder) && lstatSync(folder).isSymbolicLink();
  return isLink && realpathSync(folder) === realpathSync(".") ? folder : null;
}

/** @param {string} folder */
function copyDependenciesTo(folder) {
  rmSync(join(folder, "node_modules"), { recursive: true, force: true });
  for (const [path, { dev }] of Object.entries(packagesIn("node_modules/.package-lock.json"))) {
    if (!dev) cpSync(path, join(folder, path), { recursive: true });
  }
}

const globalFolder = folderLinkedToClone();
if (globalFolder) {
  unlinkSync(globalFolder);
  mkdirSync(globalFolder);
}
installPackages();
// npm prepares the clone once more just before it packs it, so the build can wait for that.
if (globalFolder) copyDependenciesTo(globalFolder);
else if (!run("npm run build --global=false")) fail("The build failed.");
