import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { cpus } from "node:os";
import { expect, test } from "@playwright/test";
import { range, transpose } from "d3-array";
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

/** Five runs of each, turn and turn about, so that a machine whose speed drifts favours none. */
const inTurns = (runs) => transpose(range(5).map(() => runs.map((run) => run())));
const info = (file) => () => runNode(COMMAND, "info", file, "--json");
const middle = (runs, key) => median(runs.map((run) => run[key]));

test("in Node", () => {
  note("Machine", `${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
  const plain = referenceTool("plain-reader.mjs");
  const [small, large, plainRuns] = inTurns([
    info(arenaFile("100k")),
    info(arenaFile("1M")),
    () => plain && runNode(plain, arenaFile("1M")),
  ]);
  expect(JSON.parse(large[0].stdout)).toMatchObject({ vertices: 1_000_000 });
  if (plain) ratio("Plain reader / info, 1M", [middle(plainRuns, "time"), middle(large, "time")], "ms", { atLeast: 6 });
  else note("Plain reader / info, 1M", "skipped: FLUX_SHARED is not set");
  ratio(
    "Peak memory of info / file size, 1M",
    [middle(large, "megabytes"), statSync(arenaFile("1M")).size / 1e6],
    "MB",
    { atMost: 3 },
  );
  ratio("Time of info, 1M / 100k", [middle(large, "time"), middle(small, "time")], "ms", { atMost: 12 });
  ratio("Memory of info, 1M / 100k", [middle(large, "megabytes"), middle(small, "megabytes")], "MB", { atMost: 12 });

  const [times] = inTurns([() => JSON.parse(runNode("e2e/bench/library-times.mjs", arenaFile("1M")).stdout)]);
  ratio("Save after one edit / read, 1M", [middle(times, "save"), middle(times, "read")], "ms", { atMost: 1 });
  ratio("Normalised export / read, 1M", [middle(times, "normal"), middle(times, "read")], "ms", { atMost: 2 });
  ratio("Check / read, 1M", [middle(times, "check"), middle(times, "read")], "ms", { atMost: 1 });
});

test("gzip in Node", async () => {
  const [zipped, plain] = inTurns([await gzippedArena("1M"), arenaFile("1M")].map(info));
  expect(zipped[0].stdout).toBe(plain[0].stdout);
  ratio("info gzipped / plain, 1M", [middle(zipped, "time"), middle(plain, "time")], "ms", { atMost: 1.5 });

  const huge = await hugeGzip();
  const [refusals, small] = inTurns([() => runExpecting(2, [COMMAND, "info", huge]), info(arenaFile("10k"))]);
  ratio("Refusing 1.5 GB of gzip / info, 10k", [middle(refusals, "time"), middle(small, "time")], "ms", {
    atMost: 1.5,
  });
  ratio("Its memory / that of info, 10k", [middle(refusals, "megabytes"), middle(small, "megabytes")], "MB", {
    atMost: 1.5,
  });
});
