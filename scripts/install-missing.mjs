// Installs the packages if they are missing or out of date; with --browser, Chromium too.
import { fail, installPackages, run } from "./packages.mjs";

installPackages();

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
