import { readFileSync } from "node:fs";
import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";

const LICENCES_FILE = "third-party-licences.md";

/**
 * The one-file build goes beside the site's index.html, where "Share as HTML" looks for it.
 * It travels alone, so it carries its icon and the licences that the site's build listed.
 */
const finishPage: Plugin = {
  name: "finish-page",
  enforce: "post",
  generateBundle({ dir }, bundle) {
    const page = bundle["index.html"];
    if (page.type !== "asset") return;
    const licences = readFileSync(`${dir}/${LICENCES_FILE}`, "utf8").replaceAll("&", "&amp;").replaceAll("<", "&lt;");
    const icon = `data:image/svg+xml,${encodeURIComponent(readFileSync("public/icon.svg", "utf8"))}`;
    const source = String(page.source)
      .replace('href="./icon.svg"', `href="${icon}"`)
      .replace(/<link rel="manifest"[^>]*>/, "")
      .replace(/<\/body>\s*<\/html>\s*$/, (end) => `<template id="licences">${licences}</template>${end}`);
    this.emitFile({ type: "asset", fileName: "flux-arena.html", source });
    delete bundle["index.html"];
  },
};

export default defineConfig(({ mode }) => {
  const standalone = mode === "standalone";
  return {
    base: "./",
    plugins: [react(), standalone && [viteSingleFile(), finishPage]],
    build: {
      outDir: "dist/app",
      emptyOutDir: !standalone,
      rolldownOptions: { checks: { pluginTimings: false } },
      chunkSizeWarningLimit: 2000,
      license: !standalone && { fileName: LICENCES_FILE },
    },
  };
});
