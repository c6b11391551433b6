import { existsSync } from "node:fs";
import { chromium } from "@playwright/test";
import which from "which";

// The headless shell comes first: it opens a page in half the time, since it builds no browser window round it.
const NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
];

/**
 * The Chromium that the tests drive: the CHROMIUM setting, else one on PATH, else Playwright's own.
 * @returns {string | undefined}
 */
export function findChromium() {
  const chosen = process.env.CHROMIUM;
  if (chosen) {
    const path = which.sync(chosen, { nothrow: true });
    if (!path) throw new Error(`CHROMIUM is set to "${chosen}", which is not a program.`);
    return path;
  }
  const candidates = [...NAMES.map((name) => which.sync(name, { nothrow: true })), chromium.executablePath()];
  return candidates.find((path) => path !== null && existsSync(path)) ?? undefined;
}
