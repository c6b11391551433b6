import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { LOOP, run, runShell, scratch } from "../testing/cli-run.ts";

const save = (cwd, ...args) => run(cwd, ["convert", "a.flux", "--to", "flux", ...args]);

it("gzips on request, or for a name that ends in .gz", () => {
  const cwd = scratch({ "a.flux": LOOP });
  expect(gunzipSync(save(cwd, "--gzip").bytes).toString()).toBe(LOOP);
  save(cwd, "-o", "b.flux.gz");
  expect(gunzipSync(readFileSync(join(cwd, "b.flux.gz"))).toString()).toBe(LOOP);
});

it("replaces the input itself, keeping its mode", () => {
  const cwd = scratch({ "a.flux": LOOP.replace("LINE", "line") });
  chmodSync(join(cwd, "a.flux"), 0o640);
  expect(save(cwd, "-o", "a.flux")).toMatchObject({ status: 0, out: "" });
  expect(readFileSync(join(cwd, "a.flux"), "utf8")).toBe(LOOP);
  expect(statSync(join(cwd, "a.flux")).mode & 0o777).toBe(0o640);
  expect(readdirSync(cwd)).toEqual(["a.flux"]);
});

it.each(["old.flux", "new.flux"])("writes through a symbolic link to %s", (target) => {
  const cwd = scratch({ "a.flux": LOOP, "old.flux": "old" });
  symlinkSync(target, join(cwd, "link"));
  save(cwd, "-o", "link");
  expect(lstatSync(join(cwd, "link")).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(cwd, target), "utf8")).toBe(LOOP);
});

it("leaves the old file, and nothing else, when the write fails half way", () => {
  const cwd = scratch({ "a.flux": LOOP });
  const { status, err } = runShell(cwd, "ulimit -f 8; flux-arena generate rope -o a.flux");
  expect({ status, err }).toEqual({ status: 2, err: "flux-arena: Cannot write a.flux: File too large.\n" });
  expect(readFileSync(join(cwd, "a.flux"), "utf8")).toBe(LOOP);
  expect(readdirSync(cwd)).toEqual(["a.flux"]);
});

it("writes to standard output and pipes by name, without replacing them", () => {
  const cwd = scratch({ "a.flux": LOOP, log: "first\n" });
  const convert = "flux-arena convert <(cat a.flux) --to flux -o";
  expect(runShell(cwd, `${convert} /dev/stdout >> log; cat log`).out).toBe(`first\n${LOOP}`);
  expect(runShell(cwd, `mkfifo pipe; cat pipe & ${convert} pipe; wait; test -p pipe`)).toMatchObject({
    status: 0,
    out: LOOP,
  });
});

it("is quiet when the reader stops early", () => {
  expect(runShell(scratch(), "flux-arena generate corona | head -c 5")).toEqual({ status: 0, out: "FRAME", err: "" });
});
