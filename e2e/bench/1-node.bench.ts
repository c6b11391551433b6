import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { cpus } from "node:os";
import { expect, test } from "@playwright/test";
import { COMMAND } from "../../src/testing/cli-run.ts";
import { arenaFile, referenceTool } from "./arenas.ts";
import { gzippedArena, hugeGzip } from "./gzipped-arenas.ts";
import { median, note, ratio } from "./report.ts";

const REPORT_PEAK = "data:text/javascript,process.on('exit',()=>console.error(String(process.resourceUsage().maxRSS)))";

const runNode = (...args) => runExpecting(0, args);

function runExpecting(exitCode, args) {
  const started = performance.now();
  const { stdout, stderr, status } = spawnSync(process.execPath, ["--import", REPORT_PEAK, ...args], {
    encoding: "utf8",
  });
  expect(status, stderr).toBe(exitCode);
  return { time: performance.now() - started, megabytes: Number(stderr.trim().split("\n").at(-1)) * 1.024e-3, stdout };
}

const thrice = (run) => [run(), run(), run()];
const middle = (runs, key) => median(runs.map((run) => run[key]));

test("in Node", () => {
  note("Machine", `${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
  const [small, large] = ["100k", "1M"].map((size) =>
    thrice(() => runNode(COMMAND, "info", arenaFile(size), "--json")),
  );
  expect(JSON.parse(large[0].stdout)).toMatchObject({ vertices: 1_000_000 });
  const plain = referenceTool("plain-reader.mjs");
  if (plain)
    ratio(
      "Plain reader / info, 1M",
      [
        middle(
          thrice(() => runNode(plain, arenaFile("1M"))),
          "time",
        ),
        middle(large, "time"),
      ],
      "ms",
      { atLeast: 6 },
    );
  else note("Plain reader / info, 1M", "skipped: FLUX_SHARED is not set");
  ratio(
    "Peak memory of info / file size, 1M",
    [middle(large, "megabytes"), statSync(arenaFile("1M")).size / 1e6],
    "MB",
    { atMost: 3 },
  );
  ratio("Time of info, 1M / 100k", [middle(large, "time"), middle(small, "time")], "ms", { atMost: 12 });
  ratio("Memory of info, 1M / 100k", [middle(large, "megabytes"), middle(small, "megabytes")], "MB", { atMost: 12 });

  const times = thrice(() => JSON.parse(runNode("e2e/bench/library-times.mjs", arenaFile("1M")).stdout));
  ratio("Save after one edit / read, 1M", [middle(times, "save"), middle(times, "read")], "ms", { atMost: 1 });
  ratio("Normalised export / read, 1M", [middle(times, "normal"), middle(times, "read")], "ms", { atMost: 2 });
  ratio("Check / read, 1M", [middle(times, "check"), middle(times, "read")], "ms", { atMost: 1 });
});

test("gzip in Node", async () => {
  const info = (file) => thrice(() => runNode(COMMAND, "info", file, "--json"));
  const [zipped, plain] = [await gzippedArena("1M"), arenaFile("1M")].map(info);
  expect(zipped[0].stdout).toBe(plain[0].stdout);
  ratio("info gzipped / plain, 1M", [middle(zipped, "time"), middle(plain, "time")], "ms", { atMost: 1.5 });

  const huge = await hugeGzip();
  const [refusals, small] = [thrice(() => runExpecting(2, [COMMAND, "info", huge])), info(arenaFile("10k"))];
  ratio("Refusing 1.5 GB of gzip / info, 10k", [middle(refusals, "time"), middle(small, "time")], "ms", {
    atMost: 1.5,
  });
  ratio("Its memory / that of info, 10k", [middle(refusals, "megabytes"), middle(small, "megabytes")], "MB", {
    atMost: 1.5,
  });
});
