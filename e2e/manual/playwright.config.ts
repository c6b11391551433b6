import { defineConfig } from "@playwright/test";
import base from "../../playwright.config.ts";

export default defineConfig({
  ...base,
  testDir: ".",
  testMatch: "pictures.ts",
  outputDir: "../../test-results/manual",
  webServer: { ...base.webServer, cwd: "../.." },
});
