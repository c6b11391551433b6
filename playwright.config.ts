import { defineConfig } from "@playwright/test";
import { findChromium } from "./scripts/find-chromium.mjs";

const port = Number(process.env.E2E_PORT ?? 4173);
const site = process.env.E2E_SITE ?? "dist/app";

export default defineConfig({
  testDir: "e2e",
  testMatch: "*.spec.ts",
  // A page waits much of its time, so a second fills the gaps. More would starve the software renderer.
  workers: 2,
  // Two pages share the cores, so a test can lose a race. One that passes only on its second try is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: !!process.env.CI,
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1280, height: 720 },
    colorScheme: "dark",
    actionTimeout: 30_000,
    launchOptions: { executablePath: findChromium(), args: ["--enable-unsafe-swiftshader"] },
  },
  webServer: { command: `node e2e/support/serve-site.mjs ${site} ${port}`, port },
});
