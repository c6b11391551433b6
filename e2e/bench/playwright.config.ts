import { defineConfig } from "@playwright/test";
import base from "../../playwright.config.ts";

// Node would read this file at every start, which adds a tenth of a second to commands that use no network.
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  ...base,
  testDir: ".",
  testMatch: "*.bench.ts",
  workers: 1,
  timeout: 15 * 60_000,
  expect: { timeout: 120_000 },
  reporter: "dot",
  outputDir: "../../test-results/bench",
  use: { ...base.use, viewport: { width: 1280, height: 800 } },
  webServer: { ...base.webServer, cwd: "../.." },
});
