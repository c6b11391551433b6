import { readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { LIMITS } from "../format/limits.ts";
import { GENERATORS } from "../generate/generators.ts";
import { LOOP, PROJECT, run, runShell, scratch } from "../testing/cli-run.ts";

const BROKEN = `${LOOP}VERTEX 201 303 3 0.7 oops 1\n`;
const HOPF = `LINE 7 -3 -4 1
VERTEX 7 11 1 1 1 0
VERTEX 7 12 2 -1 1 0
VERTEX 7 13 3 0 -1 0
LINE -20 -3 -4 1
VERTEX -20 21 1 0 0 -1
VERTEX -20 22 2 0 0 1
VERTEX -20 23 3 5 0 0
`;
const folder = () => scratch({ "a.flux": LOOP, "bad.flux": BROKEN, "hopf.flux": HOPF, "note.txt": "Dear diary\n" });

describe("info", () => {
  it("counts a file, a gzipped file and standard input alike", () => {
    const cwd = scratch({ "a.flux": LOOP, "a.flux.gz": gzipSync(LOOP) });
    for (const file of ["a.flux", "a.flux.gz", "-"]) {
      const { status, out, err } = run(cwd, ["info", file, "--json"], gzipSync(LOOP));
      expect({ status, err }).toEqual({ status: 0, err: "" });
      expect(JSON.parse(out)).toMatchObject({ concentrations: 2, fluxons: 1, vertices: 2, neighbors: 0 });
    }
  });

  it("gives a result despite a bad row, which goes to standard error", () => {
    const { status, out, err } = run(folder(), ["info", "bad.flux"]);
    expect(status).toBe(0);
    expect(out).toMatch(/^Fluxons +1 \(1 closed\)$/m);
    expect(err).toMatch(/^bad\.flux:7: error: .*"oops"/);
  });
});

describe("check", () => {
  it("exits 0 when sound, 1 on an error, and 2 without an arena, having checked the other files", () => {
    const cwd = folder();
    expect(run(cwd, ["check", "a.flux"])).toMatchObject({ status: 0, out: "", err: "" });
    const bad = { out: expect.stringMatching(/^bad\.flux:7: error: .*oops/m), err: "" };
    expect(run(cwd, ["check", "a.flux", "bad.flux"])).toMatchObject({ status: 1, ...bad });
    expect(run(cwd, ["check", "note.txt", "bad.flux"])).toMatchObject({ status: 2, ...bad });
  });

  it("counts every problem but lists only the first of a kind", () => {
    const input = LOOP + "VERTEX oops\n".repeat(5000);
    const [report] = JSON.parse(run(folder(), ["check", "-", "--json"], input).out);
    expect(report).toMatchObject({ file: "<stdin>", errors: 5000, warnings: 0 });
    expect(report.problems[0]).toMatchObject({ line: 7, severity: "error", text: "VERTEX oops" });
    expect(run(folder(), ["check", "-"], input).out).toContain(`: ${5000 - report.problems.length} more.`);
  });

  it("never prints a control character from a file or its name", () => {
    const name = "a\u001b[2J\n.flux";
    const cwd = scratch({
      [name]: `GLOBAL FORCES \u001b]0;x\u0007\n${LOOP}VERTEX 201 303 3 \u001b[31m\u009b\u202e 0 1\n`,
    });
    for (const args of [["check", name], ["check", name, "--json"], ["info", name], ["--\u001b[2J"]]) {
      const { out, err } = run(cwd, args);
      expect(out + err).toContain("\\u001b");
      expect((out + err).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
    }
    expect(JSON.parse(run(cwd, ["check", name, "--json"]).out)[0].file).toBe(name);
  });
});

describe("convert", () => {
  it("saves byte for byte, and tells of repairs", () => {
    const cwd = folder();
    expect(run(cwd, ["convert", "a.flux", "--to", "flux"])).toMatchObject({ status: 0, out: LOOP, err: "" });
    const { status, out, err } = run(cwd, ["convert", "bad.flux", "--to", "flux"]);
    expect(status).toBe(0);
    expect(out).toContain("# VERTEX 201 303");
    expect(err).toMatch(/^bad\.flux: repaired: .*\(line 7\)/m);
  });

  it.each([
    ["normal", /^LINE(\t\S+){12}$/m],
    ["json", /"vertexLabels":\[-502,301,302,-501\]/],
    ["csv", /^201,1,301,-0\.5,0,1,/m],
    ["fluxon-csv", /^201,closed,1,101,102,2,/m],
    ["vtk", /^LINES 1 5\n4 0 1 2 3$/m],
  ])("writes %s", (format, pattern) => {
    expect(run(folder(), ["convert", "a.flux", "--to", format]).out).toMatch(pattern);
  });
});

it("tells that the normalised export keeps a label that Python readers cannot take", () => {
  const { err } = run(folder(), ["convert", "-", "--to", "normal"], LOOP.replaceAll(" 201 ", " -201 "));
  expect(err).toMatch(/^<stdin>:4: note: The fluxon label -201 .* Python/);
});

it("reads every byte of a file that is large enough to be read in parts", () => {
  const text = LOOP + Array.from({ length: 18_001 }, (_, i) => `# ${i} ${"x".repeat(980)}\n`).join("");
  expect(run(scratch({ "a.flux": text }), ["convert", "a.flux", "--to", "flux"]).out === text).toBe(true);
});

it.each(Object.keys(GENERATORS))("generates a sound %s with the options given", (kind) => {
  const { out } = run(folder(), ["generate", kind, "--vertices", "40"]);
  const { fluxons, vertices } = JSON.parse(run(folder(), ["info", "-", "--json"], out).out);
  expect(vertices).toBe(40 * fluxons);
  expect(run(folder(), ["check", "-"], out)).toMatchObject({ status: 0, out: "" });
});

it("lists differences, and exits 0 either way", () => {
  const cwd = folder();
  const other = LOOP.replaceAll(" 1.0", " 2.0") + HOPF;
  expect(run(cwd, ["diff", "-", "-"], LOOP)).toMatchObject({ status: 0, out: "No differences.\n" });
  const { status, out } = run(cwd, ["diff", "a.flux", "-"], other);
  expect(status).toBe(0);
  expect(out).toMatch(/fluxon 7: added\nfluxon 201: moved up to 1\.\d+, mean/);
  expect(JSON.parse(run(cwd, ["diff", "-", "a.flux", "--json"], other).out).fluxons.removed).toEqual([-20, 7]);
});

it("prints linking as one number, for negative labels too", () => {
  expect(run(folder(), ["linking", "hopf.flux", "7", "-20"])).toMatchObject({ status: 0, out: "1\n" });
});

it.each([
  ["info", /missing required argument/],
  ["info note.txt", /note\.txt: There is no FLUX arena/],
  ["info missing.flux", /missing\.flux: No such file/],
  ["info .", /folder/],
  ["convert a.flux", /--to/],
  ["convert a.flux --to obj", /Allowed choices/],
  ["convert a.flux --to flux -o nowhere/b.flux", /Cannot write nowhere\/b\.flux: No such file/],
  ["convert a.flux --to flux -o results/", /names a folder/],
  ["generate", /Usage/],
  ["generate teapot", /unknown command/],
  ["generate rope --turns -9", /from -4 to 4/],
  ["generate rope --turns many", /not a number/],
  ["linking hopf.flux 7 8", /no fluxon 8/],
  ["linking hopf.flux 7 x", /whole number/],
  ["inof a.flux", /inof: There is no such file, folder or command/],
  ["--port 99999", /0 to 65535/],
  ["--watch", /needs a file/],
])("exits 2 with a reason on: %s", (line, reason) => {
  expect(run(folder(), line.split(" "))).toMatchObject({ status: 2, out: "", err: expect.stringMatching(reason) });
});

it("refuses an oversize file", () => {
  const cwd = folder();
  truncateSync(join(cwd, "a.flux"), 5 * LIMITS.bytes);
  expect(run(cwd, ["info", "a.flux"])).toMatchObject({
    status: 2,
    err: expect.stringMatching(/larger than the limit/),
  });
});

it("runs every example in the manual that ends by itself", () => {
  const page = readFileSync(join(PROJECT, "docs/command-line.md"), "utf8");
  const examples = [...page.matchAll(/```console\n([\s\S]*?)```/g)].flatMap(([, block]) =>
    block.split(/^\$ /m).slice(1),
  );
  const cwd = scratch();
  expect(examples.length).toBeGreaterThan(4);
  for (const example of examples) {
    const [line, ...output] = example.split("\n");
    expect(runShell(cwd, line), line).toMatchObject({ out: output.join("\n"), err: "" });
  }
});
