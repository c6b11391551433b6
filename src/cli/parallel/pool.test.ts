import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { range } from "d3-array";
import { expect, it } from "vitest";
import { PROJECT, scratch } from "../../testing/cli-run.ts";

// Threads load JavaScript, so this tests the built pool.
const built = (path) => pathToFileURL(join(PROJECT, "dist/lib/cli", path)).href;
const { runOnFiles } = await import(built("parallel/pool.js"));

/** A job with this body. The main thread stays on its first file until another thread has begun one. */
async function jobWith(body) {
  const source = `
    import { setTimeout as sleep } from "node:timers/promises";
    import { isMainThread } from "node:worker_threads";
    import { CommandError } from "${built("failure.js")}";
    export const fileJob = { url: import.meta.url, async run(file, { begun }, index) {
      Atomics.add(begun, isMainThread ? 0 : 1, 1);
      while (Atomics.load(begun, 1) === 0) await sleep(2);
      ${body}
    } };`;
  const { fileJob } = await import(pathToFileURL(join(scratch({ "job.mjs": source }), "job.mjs")).href);
  return { job: fileJob, options: { begun: new Int32Array(new SharedArrayBuffer(8)) } };
}

const FILES = range(40).map((i) => `file-${i}`);

it("gives every file's result or failure once and in order, and never runs far ahead", async () => {
  const { job, options } = await jobWith(`
    await sleep(index % 3);
    if (index % 7 === 3) throw new CommandError("No " + file);
    return file + "!";`);
  const outcomes = [];
  for await (const outcome of runOnFiles(job, FILES, options, 3)) {
    if (outcomes.length === 0) await new Promise((resume) => setTimeout(resume, 100));
    expect(options.begun[0] + options.begun[1] - outcomes.length).toBeLessThanOrEqual(12);
    outcomes.push(outcome);
  }
  expect(outcomes).toEqual(
    FILES.map((file, index) => ({
      index,
      file,
      ...(index % 7 === 3 ? { failure: `No ${file}` } : { result: `${file}!` }),
    })),
  );
  expect(options.begun[0] + options.begun[1]).toBe(FILES.length);
  expect(options.begun[1]).toBeGreaterThan(0);
});

it("passes on a crash in another thread", async () => {
  const { job, options } = await jobWith(`if (!isMainThread) throw new TypeError("A bug");`);
  const drain = async () => {
    for await (const _ of runOnFiles(job, FILES, options, 2));
  };
  await expect(drain()).rejects.toThrow("A bug");
});
