import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";

/** The one-file build goes beside the site's index.html, where "Share as HTML" looks for it. */
const renamePage: Plugin = {
  name: "rename-page",
  enforce: "post",
  generateBundle(_, bundle) {
    const page = bundle["index.html"];
    if (page.type !== "asset") return;
    this.emitFile({ type: "asset", fileName: "flux-arena.html", source: page.source });
    delete bundle["index.html"];
  },
};

export default defineConfig(({ mode }) => {
  const standalone = mode === "standalone";
  return {
    base: "./",
    plugins: [react(), standalone && [viteSingleFile(), renamePage]],
    build: {
      outDir: "dist/app",
      emptyOutDir: !standalone,
      chunkSizeWarningLimit: 2000,
      license: !standalone && { fileName: "third-party-licences.md" },
    },
  };
});
