import { defineConfig } from "@playwright/test";
import base from "../../playwright.config.ts";

export default defineConfig({
  ...base,
  testDir: ".",
  testMatch: "*.check.ts",
  timeout: 15 * 60_000,
  outputDir: "../../test-results/package",
  webServer: undefined,
});
