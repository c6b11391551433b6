import { defineConfig } from "@playwright/test";
import base from "../../playwright.config.ts";

export default defineConfig({
  ...base,
  testDir: ".",
  testMatch: "*.check.ts",
  outputDir: "../../test-results/firefox",
  webServer: undefined,
});
