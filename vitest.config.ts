import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vitest/config";

const IN_PROCESS = "\0in-process:";
const inProcessComlink = fileURLToPath(new URL("app/testing/in-process-comlink.ts", import.meta.url));

/** Runs a worker's real jobs in the test's own process, so that the app's logic is tested without a browser. */
const inProcessWorkers: Plugin = {
  name: "in-process-workers",
  enforce: "pre",
  async resolveId(source, importer) {
    const [script, query] = source.split("?");
    if (query === "worker&inline") return `${IN_PROCESS}${(await this.resolve(script, importer))?.id}`;
  },
  load(id) {
    if (!id.startsWith(IN_PROCESS)) return;
    return `import { workerClassOf } from "comlink";
      export default await workerClassOf(() => import(${JSON.stringify(id.slice(IN_PROCESS.length))}));`;
  },
};

export default defineConfig({
  plugins: [inProcessWorkers],
  resolve: { alias: { comlink: inProcessComlink } },
  test: {
    testTimeout: 120_000,
    maxWorkers: "100%",
    projects: [
      // The library keeps no state between calls, so its tests can share loaded modules. The app's stores cannot.
      { extends: true, test: { name: "library", include: ["{src,scripts}/**/*.test.ts"], isolate: false } },
      { extends: true, test: { name: "app", include: ["app/**/*.test.ts"] } },
    ],
  },
});
